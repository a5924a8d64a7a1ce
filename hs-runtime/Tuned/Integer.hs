{-# LANGUAGE MagicHash #-}
{-# LANGUAGE UnboxedTuples #-}
-- GHC inlines a function only where it has all its arguments.
{- HLINT ignore "Eta reduce" -}

-- | Unbounded integers whose arithmetic is inlined. With one constructor, GHC can keep them in
-- registers, which it never does with Prelude's.
module Tuned.Integer (Integer, fromInt, (//!), (%!)) where

import Data.Bits (finiteBitSize, unsafeShiftR, xor, (.|.))
import qualified GHC.Exts
import Prelude hiding (Integer)
import qualified Prelude

-- | An integer that fits in a word with a bit to spare is small, and is the first field. Any other
-- is the second field, and the first is the least @Int@. The spare bit lets one test find both an
-- operand that is not small and a sum that is not.
data Integer = Integer {-# UNPACK #-} !Int Prelude.Integer

default (Integer, Double)

unused :: Prelude.Integer
{-# NOINLINE unused #-}
unused = 0

fits :: Int -> Bool
{-# INLINE fits #-}
fits n = n `xor` (n + n) >= 0

fromInt :: Int -> Integer
{-# INLINE fromInt #-}
fromInt n = if fits n then Integer n unused else Integer minBound (toInteger n)

-- | An operation whose operands and result are taken apart, so that a call allocates nothing.
type Unboxed = GHC.Exts.Int# -> Prelude.Integer -> GHC.Exts.Int# -> Prelude.Integer
            -> (# GHC.Exts.Int#, Prelude.Integer #)

unboxed :: (Integer -> Integer -> Integer) -> Unboxed
{-# INLINE unboxed #-}
unboxed op a as b bs = case op (Integer (GHC.Exts.I# a) as) (Integer (GHC.Exts.I# b) bs) of
  Integer (GHC.Exts.I# c) cs -> (# c, cs #)

-- | The quick result if it is right, and else that of an operation which is out of line. The two
-- meet before the constructor is applied, or GHC would allocate it for each.
choosing :: Bool -> Int -> Unboxed -> Integer -> Integer -> Integer
{-# INLINE choosing #-}
choosing isRight (GHC.Exts.I# quick) op (Integer (GHC.Exts.I# a) as) (Integer (GHC.Exts.I# b) bs) =
  case if isRight then (# quick, unused #) else op a as b bs of
    (# c, cs #) -> Integer (GHC.Exts.I# c) cs

widely :: (Prelude.Integer -> Prelude.Integer -> Prelude.Integer) -> Integer -> Integer -> Integer
{-# INLINE widely #-}
widely op x y = fromInteger ((op $! toInteger x) $! toInteger y)

anySum :: Unboxed
{-# NOINLINE anySum #-}
anySum a as b bs = unboxed (widely (+)) a as b bs

anyDifference :: Unboxed
{-# NOINLINE anyDifference #-}
anyDifference a as b bs = unboxed (widely (-)) a as b bs

anyDistance :: Unboxed
{-# NOINLINE anyDistance #-}
anyDistance a as b bs = unboxed (widely (\m n -> abs (m - n))) a as b bs

-- | The least @Int@ times anything but 0 does not fit, so the operands need no test.
anyProduct :: Unboxed
{-# NOINLINE anyProduct #-}
anyProduct a as b bs
  | 0# <- GHC.Exts.mulIntMayOflo# a b, fits (GHC.Exts.I# (a GHC.Exts.*# b)) = (# a GHC.Exts.*# b, unused #)
  | otherwise = unboxed (widely (*)) a as b bs

anyQuotient :: Unboxed
{-# NOINLINE anyQuotient #-}
anyQuotient a as b bs = unboxed (dividing div div) a as b bs

anyRemainder :: Unboxed
{-# NOINLINE anyRemainder #-}
anyRemainder a as b bs = unboxed (dividing mod mod) a as b bs

dividing :: (Int -> Int -> Int) -> (Prelude.Integer -> Prelude.Integer -> Prelude.Integer)
         -> Integer -> Integer -> Integer
{-# INLINE dividing #-}
dividing narrow wide x@(Integer a _) y@(Integer b _)
  | fits a && fits b = fromInt (narrow a b)
  | otherwise = widely wide x y

anyOrdering :: GHC.Exts.Int# -> Prelude.Integer -> GHC.Exts.Int# -> Prelude.Integer -> Ordering
{-# NOINLINE anyOrdering #-}
anyOrdering a as b bs =
  compare (toInteger (Integer (GHC.Exts.I# a) as)) (toInteger (Integer (GHC.Exts.I# b) bs))

comparing :: (Int -> Int -> a) -> (Ordering -> a) -> Integer -> Integer -> a
{-# INLINE comparing #-}
comparing quick verdict (Integer a@(GHC.Exts.I# i) as) (Integer b@(GHC.Exts.I# j) bs)
  | a > minBound && b > minBound = quick a b
  | otherwise = verdict (anyOrdering i as j bs)

-- | Where neither is negative, rounding down is what the machine does.
byMachine :: (GHC.Exts.Int# -> GHC.Exts.Int# -> GHC.Exts.Int#) -> Unboxed
          -> Integer -> Integer -> Integer
{-# INLINE byMachine #-}
byMachine quick op (Integer a@(GHC.Exts.I# i) as) (Integer b@(GHC.Exts.I# j) bs) =
  case if a >= 0 && b > 0 then (# quick i j, unused #) else op i as j bs of
    (# c, cs #) -> Integer (GHC.Exts.I# c) cs

-- | Divides by multiplying with the reciprocal, which GHC works out if the divisor is a constant.
-- That is rounded up, so the quotient may be one too large: then the remainder is negative.
byReciprocal :: (Int -> Int -> Int) -> Unboxed -> Integer -> Integer -> Integer
{-# INLINE byReciprocal #-}
byReciprocal pick op x@(Integer a _) y@(Integer b _) =
  choosing (b > 1 && a .|. remainder >= 0) (pick quotient remainder) op x y
  where
    reciprocal = maxBound `quot` Prelude.fromIntegral (max b 1) + 1
    quotient = Prelude.fromIntegral (upperHalf (Prelude.fromIntegral a) reciprocal)
    remainder = a - quotient * b

-- | The upper word of a product.
upperHalf :: Word -> Word -> Word
{-# INLINE upperHalf #-}
upperHalf (GHC.Exts.W# a) (GHC.Exts.W# b) =
  case GHC.Exts.timesWord2# a b of (# upper, _ #) -> GHC.Exts.W# upper

-- | @div@ by a constant.
(//!) :: Integer -> Integer -> Integer
{-# INLINE (//!) #-}
x //! y = byReciprocal const anyQuotient x y

-- | @mod@ by a constant.
(%!) :: Integer -> Integer -> Integer
{-# INLINE (%!) #-}
x %! y = byReciprocal (const id) anyRemainder x y

instance Eq Integer where
  {-# INLINE (==) #-}
  Integer a as == Integer b bs = a == b && (b /= minBound || as == bs)
  {-# INLINE (/=) #-}
  x /= y = not (x == y)

instance Ord Integer where
  {-# INLINE compare #-}
  compare x y = comparing compare id x y
  {-# INLINE (<) #-}
  x < y = comparing (<) (== LT) x y
  {-# INLINE (<=) #-}
  x <= y = comparing (<=) (/= GT) x y
  {-# INLINE (>) #-}
  x > y = y < x
  {-# INLINE (>=) #-}
  x >= y = y <= x

instance Num Integer where
  {-# INLINE (+) #-}
  x@(Integer a _) + y@(Integer b _) = choosing (b > minBound && fits (a + b)) (a + b) anySum x y
  {-# INLINE (-) #-}
  x@(Integer a _) - y@(Integer b _) =
    choosing (fits (negate b) && fits (a - b)) (a - b) anyDifference x y
  {-# INLINE (*) #-}
  x@(Integer a _) * y@(Integer b _) =
    choosing (raised a .|. raised b < 0x80000000) (a * b) anyProduct x y
    where raised n = Prelude.fromIntegral n + 0x40000000 :: Word
  {-# INLINE negate #-}
  negate x = fromInt 0 - x
  {-# INLINE abs #-}
  abs x@(Integer a _) = choosing (fits size) size anyDistance x (fromInt 0)
    where
      -- Without a branch, which the processor could not predict.
      size = (a `xor` sign) - sign
      sign = unsafeShiftR a (finiteBitSize a - 1)
  signum = fromInteger . signum . toInteger
  {-# INLINE fromInteger #-}
  fromInteger n = if toInteger word == n && fits word then Integer word unused else Integer minBound n
    where word = fromInteger n :: Int

instance Real Integer where
  toRational = toRational . toInteger

instance Enum Integer where
  toEnum = fromInt
  fromEnum = fromInteger . toInteger
  {-# INLINE enumFromTo #-}
  enumFromTo low high = GHC.Exts.build (\link done ->
    let from n = if n > high then done else link n (from $! n + 1) in from low)

instance Integral Integer where
  {-# INLINE div #-}
  div x y = byMachine GHC.Exts.quotInt# anyQuotient x y
  {-# INLINE mod #-}
  mod x y = byMachine GHC.Exts.remInt# anyRemainder x y
  quot = dividing quot quot
  rem = dividing rem rem
  quotRem x y = (quot x y, rem x y)
  {-# INLINE toInteger #-}
  toInteger (Integer a as) = if a == minBound then as else toInteger a

instance Show Integer where
  showsPrec level (Integer a as) = if a == minBound then showsPrec level as else showsPrec level a

instance Read Integer where
  readsPrec level text = [(fromInteger n, rest) | (n, rest) <- readsPrec level text]
