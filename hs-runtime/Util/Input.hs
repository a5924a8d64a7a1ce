-- | Taking things off the front of the input.
module Util.Input (Scan, scanChar, scanLine, scanInt, scanRest, scanEnd) where

import Data.Char (isControl, isDigit, isSpace, showLitChar)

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
scanInt input = case start of
  [] -> errorWithoutStackTrace "readInt: the input has ended"
  '-' : rest -> digits negate rest
  '+' : rest -> digits id rest
  rest -> digits id rest
  where
    start = dropWhile isSpace input
    digits sign text = case span isDigit text of
      ([], _) -> errorWithoutStackTrace ("readInt: the input is not a number: " ++ nextWord start)
      (number, rest) -> rest `seq` (sign (read number), rest)

-- | The word at the front of a text, quoted for a message.
nextWord :: String -> String
nextWord text = case splitAt 20 (takeWhile (not . isSpace) text) of
  (word, "") -> "`" ++ concatMap visible word ++ "`"
  (start, _) -> "`" ++ concatMap visible start ++ "...`"
  where
    visible c = if isControl c then showLitChar c "" else [c]

scanRest :: Scan String
scanRest input = length input `seq` (input, [])

scanEnd :: Scan Bool
scanEnd [] = (True, [])
scanEnd input = (False, input)
