-- | The monad of a function that has no effects. Such a function is an ordinary one to GHC, which
-- passes it no state or continuation, and lets it give its result in registers.
module Tuned.Pure (Pure, ($?)) where

import Control.Monad (ap, liftM)
import GHC.Exts (oneShot)

newtype Pure a = Pure a

instance Functor Pure where
  fmap = liftM

instance Applicative Pure where
  pure = Pure
  (<*>) = ap

instance Monad Pure where
  {-# INLINE (>>=) #-}
  Pure a >>= k = a `seq` k a

-- | Calls such a function from another monad, when its turn comes and no sooner.
($?) :: Monad m => (a -> Pure b) -> a -> m b
{-# INLINE ($?) #-}
f $? a = pure () >>= oneShot (\_ -> case f a of Pure b -> b `seq` pure b)
