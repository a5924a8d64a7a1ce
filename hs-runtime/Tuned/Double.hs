{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Doubles whose literals the optimiser cannot see. It would do sums on them as on fractions,
-- which have no negative zero and no infinity.
module Tuned.Double (Double, plainDouble) where

import GHC.Magic (noinline)
import Prelude hiding (Double)
import qualified Prelude

newtype Double = Opaque {plainDouble :: Prelude.Double}
  deriving (Eq, Ord, Real, RealFrac, Floating, RealFloat)

instance Num Double where
  Opaque a + Opaque b = Opaque (a + b)
  Opaque a - Opaque b = Opaque (a - b)
  Opaque a * Opaque b = Opaque (a * b)
  negate (Opaque a) = Opaque (negate a)
  abs (Opaque a) = Opaque (abs a)
  signum (Opaque a) = Opaque (signum a)
  {-# INLINE fromInteger #-}
  fromInteger n = Opaque (noinline (nearest n))

-- | Some versions of GHC would cut a large integer short instead.
nearest :: Prelude.Integer -> Prelude.Double
{-# INLINE nearest #-}
nearest n
  | -0x20000000000000 < n && n < 0x20000000000000 = fromInteger n
  | otherwise = fromRational (toRational n)

instance Fractional Double where
  Opaque a / Opaque b = Opaque (a / b)
  {-# INLINE fromRational #-}
  fromRational r = Opaque (noinline (fromRational r))

instance Show Double where
  showsPrec level (Opaque a) = showsPrec level a
