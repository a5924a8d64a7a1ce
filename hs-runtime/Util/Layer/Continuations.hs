-- | The layers @continuations2@ and @continuations@: @(a -> m r) -> m r@. They differ in what an
-- @amb@ or @try@ further in does with the continuation.
module Util.Layer.Continuations
  ( ContT (ContT), runContT, evalContT, callCC, branchContinuations, handleContinuations
  , runDelimited, branchDelimited, handleDelimited
  ) where

import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT (ContT), callCC, evalContT, runContT)
import Util.Layer (Branching, Handling)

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
