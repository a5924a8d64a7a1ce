-- | The monads that have input and output, and running one on the console.
module Textbook.MyStream (WithIO, MyStream (..), write, console) where

import System.IO (hSetEncoding, mkTextEncoding, stdin, stdout)

type WithIO s = (s, String, String)

class MyStream m where
  readChar :: m Char
  eof :: m Bool
  writeStr :: String -> m ()

write :: (Show v, MyStream m) => v -> m ()
write = writeStr . show

console :: Show a => (WithIO s -> (a, WithIO s)) -> s -> IO ()
console run start = do
  mkTextEncoding "UTF-8//TRANSLIT" >>= \code -> mapM_ (`hSetEncoding` code) [stdin, stdout]
  input <- dropWhile (== '\xFEFF') <$> getContents -- A byte-order mark is not input.
  let (answer, (_, _, output)) = run (start, input, "")
  putStr (if show answer == "()" then output else unlines (lines output ++ [show answer]))
