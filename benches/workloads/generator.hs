import Control.Monad (forM_, replicateM_)
import Control.Monad.Cont (ContT, callCC, runContT)
import Control.Monad.State.Strict (State, execState, gets, modify')

type Run = ContT () (State Turns)

data Turns = Turns {consumer :: Integer -> Run (), producer :: () -> Run (), total :: !Integer}

yield :: Integer -> Run ()
yield n = callCC $ \resume -> do
  modify' (\turns -> turns {producer = resume})
  answer <- gets consumer
  answer n

residues :: Run ()
residues = forM_ [0 ..] (\i -> yield (i * i `mod` 7))

next :: Run Integer
next = callCC $ \answer -> do
  modify' (\turns -> turns {consumer = answer})
  resume <- gets producer
  0 <$ resume ()

main :: IO ()
main = do
  n <- readLn
  let consume = replicateM_ n (next >>= \x -> modify' (\turns -> turns {total = total turns + x}))
  print (total (execState (runContT consume return) (Turns (const (return ())) (const residues) 0)))
