-- | The layer @lifting2@: @m (() -> a)@. It adds no effect.
module Util.Layer.Lifting2
  (ThunkT, runThunkT, evalThunkT, branchThunk, handleThunk, callccThunk, fromThunk) where

import Control.Monad (ap, liftM)
import Control.Monad.Trans.Class (MonadTrans, lift)
import Util.Layer (Branching, CallCC, Handling)

-- | Only the value waits for @()@.
newtype ThunkT m a = ThunkT {runThunkT :: m (() -> a)}

instance Monad m => Functor (ThunkT m) where
  fmap = liftM

instance Monad m => Applicative (ThunkT m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (ThunkT m) where
  m >>= k = ThunkT (runThunkT m >>= runThunkT . fromThunk k)

instance MonadTrans ThunkT where
  lift = ThunkT . fmap const

evalThunkT :: Monad m => ThunkT m a -> m a
evalThunkT = fmap (fromThunk id) . runThunkT

branchThunk :: Branching m (() -> a) -> Branching (ThunkT m) a
branchThunk op a b = ThunkT (op (runThunkT a) (runThunkT b))

handleThunk :: Handling m (() -> a) -> Handling (ThunkT m) a
handleThunk op m h = ThunkT (op (runThunkT m) (runThunkT . h))

callccThunk :: CallCC m (() -> a) (() -> b) -> CallCC (ThunkT m) a b
callccThunk capture f = ThunkT (capture (\k -> runThunkT (f (ThunkT . k . const))))

fromThunk :: (a -> b) -> (() -> a) -> b
fromThunk f thunk = f (thunk ())
