{- HLINT ignore "Use newtype instead of data" -}

-- | The identity monad, for a program that calls `error`. As a `data` and no `newtype`, it makes
-- `>>=` run the computation on its left, so that `error "stop" >> return 1` does stop.
module Util.StrictI (I (..), unI) where

import Control.Monad (ap, liftM)

data I a = I a

unI :: I a -> a
unI (I a) = a

instance Functor I where
  fmap = liftM

instance Applicative I where
  pure = I
  (<*>) = ap

instance Monad I where
  I a >>= k = k a
