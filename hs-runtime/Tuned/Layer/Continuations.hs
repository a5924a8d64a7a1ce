{- HLINT ignore "Avoid lambda" -}

-- | The layers @continuations2@ and @continuations@, over a @ContT@ that tells GHC that each step
-- runs once. That lets it compile a loop to a loop.
module Tuned.Layer.Continuations
  ( ContT (ContT), runContT, evalContT, callCC, branchContinuations, handleContinuations
  , runDelimited, branchDelimited, handleDelimited
  ) where

import Control.Monad (ap, liftM)
import Control.Monad.Trans.Class (MonadTrans, lift)
import GHC.Exts (oneShot)
import Util.Layer (Branching, CallCC, Handling)

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

instance Functor (ContT r m) where
  fmap = liftM

instance Applicative (ContT r m) where
  {-# INLINE pure #-}
  pure a = ContT (oneShot (\k -> k a))
  (<*>) = ap

instance Monad (ContT r m) where
  {-# INLINE (>>=) #-}
  m >>= f = ContT (oneShot (\k -> runContT m (oneShot (\a -> runContT (f a) k))))

instance MonadTrans (ContT r) where
  {-# INLINE lift #-}
  lift m = ContT (oneShot (m >>=))

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m pure

callCC :: CallCC (ContT r m) a b
{-# INLINE callCC #-}
callCC f = ContT (oneShot (\k -> runContT (f (ContT . const . k)) k))

-- | Hands the continuation to both branches.
branchContinuations :: Branching m r -> Branching (ContT r m) a
branchContinuations op a b = ContT (\k -> op (runContT a k) (runContT b k))

handleContinuations :: Handling m r -> Handling (ContT r m) a
handleContinuations op m h = ContT (\k -> op (runContT m k) (\e -> runContT (h e) k))

-- | Runs with the identity continuation, give or take the newtype around the answer.
runDelimited :: Monad m => (a -> r) -> (r -> a) -> ContT r m a -> m a
runDelimited wrap unwrap = fmap unwrap . evalContT . fmap wrap

-- | Runs both branches to their ends, and only then continues.
branchDelimited :: Monad m => (a -> r) -> (r -> a) -> Branching m a -> Branching (ContT r m) a
branchDelimited wrap unwrap op a b = lift (op (run a) (run b))
  where run = runDelimited wrap unwrap

handleDelimited :: Monad m => (a -> r) -> (r -> a) -> Handling m a -> Handling (ContT r m) a
handleDelimited wrap unwrap op m h = lift (op (run m) (run . h))
  where run = runDelimited wrap unwrap
