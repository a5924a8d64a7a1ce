-- | The builtins whose Haskell namesakes work on @Int@ or on any container.
module Util.Builtins (length, null, (!!), ord, chr, fromIntegral, showFixed) where

import Data.List (genericDrop)
import Numeric (showFFloat)
import Prelude hiding (fromIntegral, length, null, (!!))
import qualified Prelude

length :: [a] -> Integer
length = toInteger . Prelude.length

null :: [a] -> Bool
null = Prelude.null

infixl 9 !!

-- | The item at a position, counted from 0.
(!!) :: [a] -> Integer -> a
items !! index = case genericDrop index items of
  item : _ | index >= 0 -> item
  _ -> errorWithoutStackTrace
    ("the index " ++ show index ++ " is outside a list of length " ++ show (length items))

ord :: Char -> Integer
ord = toInteger . fromEnum

chr :: Integer -> Char
chr n
  | 0 <= n && n <= 0x10FFFF = toEnum (fromInteger n)
  | otherwise = errorWithoutStackTrace ("there is no character with the code " ++ show n)

-- | The nearest Double. Some versions of GHC would cut a large integer short instead.
fromIntegral :: Integer -> Double
fromIntegral n
  | abs n < 0x20000000000000 = fromInteger n
  | otherwise = fromRational (toRational n)

-- | A number with so many digits after the point.
showFixed :: Integer -> Double -> String
showFixed places x = showFFloat (Just (fromInteger (max 0 places))) x ""
