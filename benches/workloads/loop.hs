import Control.Monad (when)
import Control.Monad.State.Strict (State, execState, get, put)

data Vars = Vars {index :: !Integer, hash :: !Integer}

loop :: Integer -> State Vars ()
loop n = do
  Vars i h <- get
  when (i < n) $ do
    put $! Vars (i + 1) ((h * 31 + i) `mod` 1000003)
    loop n

main :: IO ()
main = do
  n <- readLn
  print (hash (execState (loop n) (Vars 0 0)))
