import Control.Monad (forM_)
import Control.Monad.State.Strict (State, execState, modify')

rounds :: Integer -> State Integer ()
rounds n = forM_ [0 .. n - 1] $ \start -> do
  let squares = map (\x -> x * x) [start .. start + 999]
  modify' (+ (sum (filter (\x -> x `mod` 3 == 1) squares) + toInteger (length squares)))

main :: IO ()
main = do
  n <- readLn
  print (execState (rounds n) 0)
