-- | Continuations, state, input and output. A computation is handed its continuation, the rest
-- of the program, and a jump is a computation that ignores it.
module Util.KST
  ( KST (..), WithIO, unKST, evalKST, evalKSTIO, printKST, interactKST, abort, callcc
  , get, set, write, writeStr, scanning, readChar, readLine, readInt, eof
  ) where

import Control.Monad (ap, liftM)
import Data.IORef (newIORef, readIORef, writeIORef)
import System.IO
  (BufferMode (NoBuffering), hSetBuffering, hSetNewlineMode, noNewlineTranslation, stdout)
import System.IO.Unsafe (unsafePerformIO)
import Util.Console (withConsole)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine)
import Util.Output (announce, announcement, emit, isUnit)
import Util.Pos (Pos, store)

-- | A state, the input, and the output.
type WithIO s = (s, String, String)

-- | @v@ is the answer of the whole program.
newtype KST v s a = KST ((a -> WithIO s -> (v, WithIO s)) -> WithIO s -> (v, WithIO s))

unKST :: KST v s a -> (a -> WithIO s -> (v, WithIO s)) -> WithIO s -> (v, WithIO s)
unKST (KST m) = m

-- | The answer of a run without input.
evalKST :: KST a s a -> s -> a
evalKST m s = fst (unKST m (,) (s, "", ""))

-- | The output of a run without input.
evalKSTIO :: KST a s a -> s -> String
evalKSTIO m s = outputKST (unKST m (,) (s, "", ""))

-- | Runs on a state and an input, and prints the output and the answer. The last continuation puts
-- the answer aside, since holding on to the result would keep all the output in memory.
printKST :: Show a => KST a s a -> s -> String -> IO ()
printKST m s input = do
  hSetNewlineMode stdout noNewlineTranslation
  -- All the output is one lazy text, so there is no end of a write at which to flush.
  hSetBuffering stdout NoBuffering
  aside <- newIORef ""
  let finish a end = unsafePerformIO ((a, end) <$ writeIORef aside (announcement isUnit a))
  isEmpty <- emit True (outputKST (unKST m finish (s, input, "")))
  readIORef aside >>= announce isEmpty

-- | Runs on standard input and output.
interactKST :: Show a => KST a s a -> s -> IO ()
interactKST m s = withConsole (printKST m s)

outputKST :: (v, WithIO s) -> String
outputKST (_, (_, _, o)) = o

instance Functor (KST v s) where
  fmap = liftM

instance Applicative (KST v s) where
  pure a = KST (\c -> c a)
  (<*>) = ap

instance Monad (KST v s) where
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = KST (\c -> unKST m (\a -> unKST (k a) c))

-- | Goes on with the given rest of a program, in place of its own.
abort :: (WithIO s -> (v, WithIO s)) -> KST v s a
abort rest = KST (const rest)

callcc :: ((a -> KST v s b) -> KST v s a) -> KST v s a
callcc f = KST (\c -> unKST (f (abort . c)) c)

get :: Pos s a -> KST v s a
{-# NOINLINE [~0] get #-}
get p = KST (\c (s, i, o) -> case p s of (a, _) -> c a (s, i, o))

set :: Pos s a -> a -> KST v s ()
{-# NOINLINE [~0] set #-}
set p v = KST (\c (s, i, o) -> let s' = store p v s in s' `seq` c () (s', i, o))

-- | Puts the text in front of what the rest writes, so it can be seen before the rest has run.
writeStr :: String -> KST v s ()
{-# NOINLINE [~0] writeStr #-}
writeStr text = KST $ \c (s, i, o) ->
  let (v, (s', i', later)) = c () (s, i, "") in (v, (s', i', o ++ text ++ later))

write :: Show a => a -> KST v s ()
write = writeStr . show

scanning :: Scan a -> KST v s a
scanning scan = KST (\c (s, i, o) -> case scan i of (a, rest) -> c a (s, rest, o))

readChar :: KST v s Char
readChar = scanning scanChar

readLine :: KST v s String
readLine = scanning scanLine

readInt :: KST v s Integer
readInt = scanning scanInt

eof :: KST v s Bool
eof = scanning scanEnd
