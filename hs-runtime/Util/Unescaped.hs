-- | Showing a value with its printable characters as they are.
module Util.Unescaped (Unescaped (..), showUnescaped) where

import Data.Char (isDigit)

newtype Unescaped a = Unescaped {escaped :: a}

instance Show a => Show (Unescaped a) where
  show = showUnescaped . escaped
  showList items rest = showUnescaped (map escaped items) ++ rest

showUnescaped :: Show a => a -> String
showUnescaped = unescape . show

-- | Puts each printable character in the place of its number, and of any @\\&@ after that.
unescape :: String -> String
unescape text = case text of
  '\\' : rest -> case span isDigit rest of
    ("", _) -> '\\' : take 1 rest ++ unescape (drop 1 rest)
    (digits, after)
      | isPrintable (read digits) -> toEnum (read digits) : unescape (withoutGap after)
      | otherwise -> '\\' : digits ++ unescape after
  c : rest -> c : unescape rest
  [] -> []
  where
    withoutGap ('\\' : '&' : rest) = rest
    withoutGap rest = rest

-- | Unlike @isPrint@, this is the same in every version of GHC. It leaves out controls, invisible
-- formatting, surrogates, private use and noncharacters.
isPrintable :: Int -> Bool
isPrintable code = all (\(low, high) -> code < low || high < code)
  [ (0x0, 0x9F), (0xAD, 0xAD), (0x61C, 0x61C), (0x180E, 0x180E), (0x200B, 0x200F)
  , (0x2028, 0x202E), (0x2060, 0x206F), (0xD800, 0xF8FF), (0xFDD0, 0xFDEF), (0xFEFF, 0xFEFF)
  , (0xFFF0, 0xFFFB), (0xFFFE, 0xFFFF), (0x1FFFE, 0x1FFFF), (0x2FFFE, 0x2FFFF)
  , (0x3FFFE, 0xE00FF), (0xE01F0, 0x10FFFF)
  ]
