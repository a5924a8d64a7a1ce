-- | The identity monad: a computation is just its value.
module Util.I (I (..), unI) where

import Control.Monad (ap, liftM)

newtype I a = I a

unI :: I a -> a
unI (I a) = a

instance Functor I where
  fmap = liftM

instance Applicative I where
  pure = I
  (<*>) = ap

instance Monad I where
  I a >>= k = k a
