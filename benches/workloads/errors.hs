import Control.Monad (forM_)
import Control.Monad.Except (ExceptT, catchError, runExceptT, throwError)
import Control.Monad.State.Strict (State, execState, modify')

type Run = ExceptT String (State Integer)

check :: Integer -> Run Integer
check i = if i `mod` 3 == 0 then throwError "a multiple of three" else return (i `mod` 10)

total :: Integer -> Run ()
total n = forM_ [0 .. n - 1] $ \i -> do
  score <- check i `catchError` const (return 100)
  modify' (+ score)

main :: IO ()
main = do
  n <- readLn
  print (execState (runExceptT (total n)) 0)
