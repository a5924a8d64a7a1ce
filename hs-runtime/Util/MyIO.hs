{-# LANGUAGE RankNTypes #-}

-- | State, input and output. A computation is handed what follows it, so output can come early.
module Util.MyIO
  ( MyIO, unMyIO, printMyIO, interactMyIO
  , get, set, write, writeStr, scanning, readChar, readLine, readInt, eof
  ) where

import Control.Monad (ap, liftM)
import System.IO (hSetNewlineMode, noNewlineTranslation, stdout)
import Util.Console (withConsole)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine)
import Util.Output (announce, announcement, emit, isUnit)
import Util.Pos (Pos, store)

newtype MyIO s a =
  MyIO {continueMyIO :: forall r. (a -> s -> String -> Trace r) -> s -> String -> Trace r}

-- | The texts that a run writes, and then its result.
data Trace r = Wrote String (Trace r) | Ended r

-- | Runs on a state, the input, and the output so far.
unMyIO :: MyIO s a -> (s, String, String) -> (a, (s, String, String))
unMyIO m (start, input, o) = go [o] (continueMyIO m (\a s i -> Ended (a, s, i)) start input)
  where
    go texts (Wrote text rest) = go (text : texts) rest
    go texts (Ended (a, s, i)) = (a, (s, i, concat (reverse texts)))

-- | Runs on a state and an input, and prints the output and the answer.
printMyIO :: Show a => MyIO s a -> s -> String -> IO ()
printMyIO m s input = do
  () <- hSetNewlineMode stdout noNewlineTranslation -- Without "() <-", no output is ever freed.
  output True (continueMyIO m (\a _ _ -> Ended a) s input)
  where
    output wasEmpty (Wrote text rest) = emit wasEmpty text >>= \isEmpty -> output isEmpty rest
    output isEmpty (Ended a) = announce isEmpty (announcement isUnit a)

-- | Runs on standard input and output.
interactMyIO :: Show a => MyIO s a -> s -> IO ()
interactMyIO m s = withConsole (printMyIO m s)

instance Functor (MyIO s) where fmap = liftM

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
