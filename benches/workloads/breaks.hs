import Control.Monad (forM_, when)
import Control.Monad.Cont (ContT, callCC, runContT)
import Control.Monad.State.Strict (State, execState, modify')

countPrimes :: Integer -> ContT () (State Integer) ()
countPrimes n = forM_ [2 .. n - 1] $ \candidate -> callCC $ \leave -> do
  forM_ (takeWhile (\d -> d * d <= candidate) [2 ..]) $ \divisor ->
    when (candidate `mod` divisor == 0) (leave ())
  modify' (+ 1)

main :: IO ()
main = do
  n <- readLn
  print (execState (runContT (countPrimes n) return) 0)
