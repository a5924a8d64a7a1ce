-- | The monads that have input and output, and running one on the console.
module Textbook.MyStream (WithIO, MyStream (..), write, console) where

import Control.Monad (forM_, unless)
import System.IO (hIsTerminalDevice, hSetEncoding, mkTextEncoding, stdin, stdout)
import System.Info (os)

type WithIO s = (s, String, String)

class MyStream m where
  readChar :: m Char
  eof :: m Bool
  writeStr :: String -> m ()

write :: (Show v, MyStream m) => v -> m ()
write = writeStr . show

console :: Show a => (WithIO s -> (a, WithIO s)) -> s -> IO ()
console run start = do
  forM_ [stdin, stdout] $ \h -> hIsTerminalDevice h >>= \isTerminal -> -- Windows has code pages.
    unless (isTerminal && os == "mingw32") (mkTextEncoding "UTF-8//TRANSLIT" >>= hSetEncoding h)
  interact $ \i -> case run (start, dropWhile (== '\xFEFF') i, "") of -- Skips a byte-order mark.
    (answer, (_, _, o)) -> if show answer == "()" then o else unlines (lines o ++ [show answer])
