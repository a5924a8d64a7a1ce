-- | The layer @stores@: @s -> m (a, s)@.
module Util.Layer.Stores
  ( StateT, runStateT, evalStateT, getStores, setStores, branchStores, handleStores
  , callccStores, fromStores, mapStateT, shiftStores
  ) where

import Control.Monad.Trans.State.Strict (StateT (StateT), evalStateT, mapStateT, runStateT, modify')
import Util.Layer (Branching, CallCC, Handling, Shift)
import Util.Pos (Pos, store)

getStores :: Monad m => Pos s a -> StateT s m a
getStores p = StateT (\s -> case p s of (a, _) -> return (a, s))

setStores :: Monad m => Pos s a -> a -> StateT s m ()
setStores p = modify' . store p

-- | Both branches start from the same state.
branchStores :: Branching m (a, s) -> Branching (StateT s m) a
branchStores op a b = StateT (\s -> op (runStateT a s) (runStateT b s))

handleStores :: Handling m (a, s) -> Handling (StateT s m) a
handleStores op m h = StateT (\s -> op (runStateT m s) (\e -> runStateT (h e) s))

-- | A jump takes the current state along.
callccStores :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
callccStores capture f = StateT $ \s ->
  capture (\k -> runStateT (f (\a -> StateT (\now -> k (a, now)))) s)

-- | So does a call of the continuation.
shiftStores :: Shift m (d, s) (a, s) -> Shift (StateT s m) d a
shiftStores capture f = StateT $ \s ->
  capture (\k -> runStateT (f (\a -> StateT (\now -> k (a, now)))) s)

fromStores :: (a -> b) -> (a, s) -> b
fromStores f = f . fst
