-- | The layer @lifting1@: @() -> m a@. It adds no effect.
module Util.Layer.Lifting1 (DelayT, runDelayT, branchDelay, handleDelay, callccDelay) where

import Control.Monad.Trans.Reader (ReaderT (ReaderT), runReaderT)
import Util.Layer (Branching, CallCC, Handling)

-- | The whole computation waits for @()@.
type DelayT = ReaderT ()

runDelayT :: DelayT m a -> m a
runDelayT m = runReaderT m ()

branchDelay :: Branching m a -> Branching (DelayT m) a
branchDelay op a b = ReaderT (\() -> op (runDelayT a) (runDelayT b))

handleDelay :: Handling m a -> Handling (DelayT m) a
handleDelay op m h = ReaderT (\() -> op (runDelayT m) (runDelayT . h))

callccDelay :: CallCC m a b -> CallCC (DelayT m) a b
callccDelay capture f = ReaderT (\() -> capture (\k -> runDelayT (f (ReaderT . const . k))))
