-- | Writing text and answers.
module Util.Output (emit, writable, announce, announcement, showWhole, isUnit) where

import Control.Monad (foldM, unless)
import System.IO (hFlush, stdout)

-- | Writes text at once, given whether the line is empty so far. Tells whether it is afterwards.
emit :: Bool -> String -> IO Bool
emit before text = foldM (\_ c -> (c == '\n') <$ putChar (writable c)) before text <* hFlush stdout

-- | The same character, if UTF-8 can hold it.
writable :: Char -> Char
writable c
  | c < '\xD800' || '\xDFFF' < c = c
  | otherwise = errorWithoutStackTrace (show c ++ " is a surrogate, which UTF-8 cannot hold")

-- | Writes any announcement on a line of its own, given whether the line is empty so far.
announce :: Bool -> String -> IO ()
announce isEmpty text = unless (isEmpty || text == "") (putChar '\n') >> putStr text

-- | The answer as a line, unless the test finds that it says nothing.
announcement :: Show a => (a -> Bool) -> a -> String
announcement isQuiet a = if isQuiet a then "" else showWhole a ++ "\n"

-- | Shows all of a value, or none of it if an error lurks inside.
showWhole :: Show a => a -> String
showWhole a = foldr seq text text where text = show a

-- | Whether a value is @()@, which says nothing.
isUnit :: Show a => a -> Bool
isUnit a = show a == "()"
