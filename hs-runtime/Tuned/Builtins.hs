-- | The builtins that make or take an integer, and those that must leave no work for later.
module Tuned.Builtins
  ( return, (+++), length, null, (!!), ord, chr, fromIntegral, floor, showFixed
  ) where

import Numeric (showFFloat)
import Prelude hiding (Double, Integer, floor, fromIntegral, length, null, return, (!!))
import qualified Prelude
import Tuned.Double (Double, plainDouble)
import Tuned.Integer (Integer, fromInt)

-- | Util is strict, so this evaluates nothing that the program does not.
return :: Monad m => a -> m a
{-# INLINE return #-}
return a = a `seq` pure a

infixr 5 +++

-- | Joins two lists at once, and evaluates the items of the first.
(+++) :: [a] -> [a] -> [a]
[] +++ ys = ys
(x : xs) +++ ys = x `seq` ((x :) $! xs +++ ys)

length :: [a] -> Integer
length = fromInt . Prelude.length

null :: [a] -> Bool
null = Prelude.null

infixl 9 !!

-- | The item at a position, counted from 0.
(!!) :: [a] -> Integer -> a
items !! index = case drop (fromEnum (min index (fromInt maxBound))) items of
  item : _ | index >= 0 -> item
  _ -> errorWithoutStackTrace
    ("the index " ++ show index ++ " is outside a list of length " ++ show (length items))

ord :: Char -> Integer
ord = fromInt . fromEnum

chr :: Integer -> Char
chr n
  | 0 <= n && n <= 0x10FFFF = toEnum (fromEnum n)
  | otherwise = errorWithoutStackTrace ("there is no character with the code " ++ show n)

fromIntegral :: Integer -> Double
fromIntegral = fromInteger . toInteger

floor :: Double -> Integer
floor x
  | abs (plainDouble x) < Prelude.fromIntegral (maxBound :: Int) = fromInt (Prelude.floor (plainDouble x))
  | otherwise = fromInteger (Prelude.floor x)

showFixed :: Integer -> Double -> String
showFixed places x = showFFloat (Just (fromEnum (max 0 places))) (plainDouble x) ""
