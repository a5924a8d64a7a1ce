{-# LANGUAGE MagicHash #-}
{-# LANGUAGE UnboxedTuples #-}
-- GHC inlines a function only where it has all its arguments.
{- HLINT ignore "Eta reduce" -}

-- | Unbounded integers whose arithmetic is inlined. With one constructor, GHC can keep them in
-- registers, which it never does with Prelude's.
module Tuned.Integer (Integer, small) where

import qualified GHC.Exts
import Prelude hiding (Integer)
import qualified Prelude

-- | The first field is the value, unless it is the least @Int@: then the second is. In any other
-- integer the second field is that least @Int@, so a sum that happens to reach it is right too.
data Integer = Integer {-# UNPACK #-} !Int Prelude.Integer

default (Integer, Double)

small :: Int -> Integer
{-# INLINE small #-}
small n = Integer n leastSmall

leastSmall :: Prelude.Integer
{-# NOINLINE leastSmall #-}
leastSmall = toInteger (minBound :: Int)

isSmall :: Int -> Bool
{-# INLINE isSmall #-}
isSmall n = n /= minBound

-- | Does an operation on Prelude's integers. It is out of line, to keep the usual case short.
slowly :: (Prelude.Integer -> Prelude.Integer -> a) -> Integer -> Integer -> a
{-# NOINLINE slowly #-}
slowly op x y = (op $! toInteger x) $! toInteger y

-- | The same, for an operation that gives an integer.
widely :: (Prelude.Integer -> Prelude.Integer -> Prelude.Integer) -> Integer -> Integer -> Integer
{-# NOINLINE widely #-}
widely op x y = fromInteger (slowly op x y)

-- | An operation on machine words that also tells whether it overflowed.
carrying :: (GHC.Exts.Int# -> GHC.Exts.Int# -> (# GHC.Exts.Int#, GHC.Exts.Int# #))
         -> (Prelude.Integer -> Prelude.Integer -> Prelude.Integer) -> Integer -> Integer -> Integer
{-# INLINE carrying #-}
carrying fast op x@(Integer a@(GHC.Exts.I# i) _) y@(Integer b@(GHC.Exts.I# j) _)
  | isSmall a, isSmall b, (# result, 0# #) <- fast i j = small (GHC.Exts.I# result)
  | otherwise = widely op x y

ordering :: (Int -> Int -> a) -> (Prelude.Integer -> Prelude.Integer -> a)
         -> Integer -> Integer -> a
{-# INLINE ordering #-}
ordering fast op x@(Integer a _) y@(Integer b _)
  | isSmall a, isSmall b = fast a b
  | otherwise = slowly op x y

-- | Where neither is negative, rounding down is what the machine does.
dividing :: (GHC.Exts.Int# -> GHC.Exts.Int# -> GHC.Exts.Int#)
         -> (Prelude.Integer -> Prelude.Integer -> Prelude.Integer) -> Integer -> Integer -> Integer
{-# INLINE dividing #-}
dividing fast op x@(Integer a@(GHC.Exts.I# i) _) y@(Integer b@(GHC.Exts.I# j) _)
  | a >= 0, b > 0 = small (GHC.Exts.I# (fast i j))
  | otherwise = widely op x y

instance Eq Integer where
  {-# INLINE (==) #-}
  Integer a as == Integer b bs = a == b && (isSmall b || as == bs)
  {-# INLINE (/=) #-}
  x /= y = not (x == y)

instance Ord Integer where
  {-# INLINE compare #-}
  compare x y = ordering compare compare x y
  {-# INLINE (<) #-}
  x < y = ordering (<) (<) x y
  {-# INLINE (<=) #-}
  x <= y = ordering (<=) (<=) x y
  {-# INLINE (>) #-}
  x > y = y < x
  {-# INLINE (>=) #-}
  x >= y = y <= x

instance Num Integer where
  {-# INLINE (+) #-}
  x + y = carrying GHC.Exts.addIntC# (+) x y
  {-# INLINE (-) #-}
  x - y = carrying GHC.Exts.subIntC# (-) x y
  {-# INLINE (*) #-}
  x * y = carrying (\i j -> (# i GHC.Exts.*# j, GHC.Exts.mulIntMayOflo# i j #)) (*) x y
  {-# INLINE negate #-}
  negate x@(Integer a _) = if isSmall a then small (negate a) else widely (-) 0 x
  {-# INLINE abs #-}
  abs x = if x < 0 then negate x else x
  signum = fromInteger . signum . toInteger
  {-# INLINE fromInteger #-}
  fromInteger n = if toInteger word == n then small word else Integer minBound n
    where word = fromInteger n :: Int

instance Real Integer where
  toRational = toRational . toInteger

instance Enum Integer where
  toEnum = small
  fromEnum = fromInteger . toInteger
  {-# INLINE enumFromTo #-}
  enumFromTo low high = GHC.Exts.build (\link done ->
    let from n = if n > high then done else link n (from $! n + 1) in from low)

instance Integral Integer where
  {-# INLINE div #-}
  div x y = dividing GHC.Exts.quotInt# div x y
  {-# INLINE mod #-}
  mod x y = dividing GHC.Exts.remInt# mod x y
  {-# INLINE quot #-}
  quot x y = dividing GHC.Exts.quotInt# quot x y
  {-# INLINE rem #-}
  rem x y = dividing GHC.Exts.remInt# rem x y
  quotRem x y = (quot x y, rem x y)
  {-# INLINE toInteger #-}
  toInteger (Integer a as) = if isSmall a then toInteger a else as

instance Show Integer where
  showsPrec level (Integer a as) = if isSmall a then showsPrec level a else showsPrec level as

instance Read Integer where
  readsPrec level text = [(fromInteger n, rest) | (n, rest) <- readsPrec level text]
