import Control.Monad (forM_)
import Control.Monad.Trans.Cont (Cont, evalCont, shift)

data Stream = Done | Item Integer (() -> Stream)

yield :: Integer -> Cont Stream ()
yield n = shift (return . Item n)

residues :: Integer -> Stream
residues n = evalCont (Done <$ forM_ [0 .. n - 1] (\i -> yield (i * i `mod` 7)))

total :: Integer -> Stream -> Integer
total sofar Done = sofar
total sofar (Item n rest) = (total $! sofar + n) (rest ())

main :: IO ()
main = readLn >>= print . total 0 . residues
