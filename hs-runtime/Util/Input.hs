-- | Taking things off the front of the input.
module Util.Input (Scan, scanChar, scanLine, scanInt, scanEnd) where

import Data.Char (isDigit, isSpace)

-- | Gives what it read and the input that is left, but not before it has read it all.
type Scan a = String -> (a, String)

scanChar :: Scan Char
scanChar (c : rest) = (c, rest)
scanChar [] = errorWithoutStackTrace "readChar: the input has ended"

scanLine :: Scan String
scanLine [] = errorWithoutStackTrace "readLine: the input has ended"
scanLine input = go [] input
  where
    go line [] = (reverse line, [])
    go line ('\n' : rest) = (reverse line, rest)
    go line ('\r' : '\n' : rest) = (reverse line, rest)
    go line (c : rest) = go (c : line) rest

scanInt :: Scan Integer
scanInt input = case dropWhile isSpace input of
  [] -> errorWithoutStackTrace "readInt: the input has ended"
  '-' : rest -> digits negate rest
  rest -> digits id rest
  where
    digits sign text = case span isDigit text of
      ([], _) -> errorWithoutStackTrace "readInt: the input is not a number"
      (number, rest) -> rest `seq` (sign (read number), rest)

scanEnd :: Scan Bool
scanEnd [] = (True, [])
scanEnd input = (False, input)
