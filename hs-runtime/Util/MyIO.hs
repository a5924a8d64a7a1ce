{-# LANGUAGE RankNTypes #-}

-- | State, input and output. A computation is handed what follows it, so that its output can
-- be seen before it ends.
module Util.MyIO
  ( MyIO, unMyIO, interactMyIO
  , get, set, write, writeStr, scanning, readChar, readLine, readInt, eof
  ) where

import Control.Monad (ap, liftM)
import Util.Console (announce, announcement, emit, isUnit, withConsole)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine)
import Util.Pos (Pos, store)

newtype MyIO s a = MyIO (forall r. (a -> s -> String -> Trace r) -> s -> String -> Trace r)

-- | The texts that a run writes, and then its result.
data Trace r = Wrote String (Trace r) | Ended r

continueMyIO :: MyIO s a -> (a -> s -> String -> Trace r) -> s -> String -> Trace r
continueMyIO (MyIO m) = m

-- | Runs on a state, the input, and the output so far.
unMyIO :: MyIO s a -> (s, String, String) -> (a, (s, String, String))
unMyIO m (start, input, o) = go [o] (continueMyIO m (\a s i -> Ended (a, s, i)) start input)
  where
    go texts (Wrote text rest) = go (text : texts) rest
    go texts (Ended (a, s, i)) = (a, (s, i, concat (reverse texts)))

-- | Runs on standard input and output, and prints the answer.
interactMyIO :: Show a => MyIO s a -> s -> IO ()
interactMyIO m s = withConsole (output True . continueMyIO m (\a _ _ -> Ended a) s)
  where
    output wasEmpty (Wrote text rest) = emit wasEmpty text >>= \isEmpty -> output isEmpty rest
    output isEmpty (Ended a) = announce isEmpty (announcement isUnit a)

instance Functor (MyIO s) where
  fmap = liftM

instance Applicative (MyIO s) where
  pure a = MyIO (\c -> c a)
  (<*>) = ap

instance Monad (MyIO s) where
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = MyIO (\c -> continueMyIO m (\a -> continueMyIO (k a) c))

get :: Pos s a -> MyIO s a
{-# NOINLINE [~0] get #-}
get p = MyIO (\c s -> case p s of (a, _) -> c a s)

set :: Pos s a -> a -> MyIO s ()
{-# NOINLINE [~0] set #-}
set p v = MyIO (\c s -> c () $! store p v s)

writeStr :: String -> MyIO s ()
{-# NOINLINE [~0] writeStr #-}
writeStr text = MyIO (\c s i -> Wrote text (c () s i))

write :: Show a => a -> MyIO s ()
write = writeStr . show

scanning :: Scan a -> MyIO s a
scanning scan = MyIO (\c s i -> case scan i of (a, rest) -> c a s rest)

readChar :: MyIO s Char
readChar = scanning scanChar

readLine :: MyIO s String
readLine = scanning scanLine

readInt :: MyIO s Integer
readInt = scanning scanInt

eof :: MyIO s Bool
eof = scanning scanEnd
