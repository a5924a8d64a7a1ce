-- | The layer @shifts@: @(a -> m r) -> m r@. The answer @r@ is a newtype around a sum: @Left@ of
-- what a @reset@ gives, or @Right@ of what the whole program gives.
module Util.Layer.Shifts
  ( ContT, runShifts, resetShifts, shiftShifts, branchContinuations, handleContinuations
  , callccShifts
  ) where

import Control.Monad (join)
import Control.Monad.Trans.Class (lift)
import Util.Layer (CallCC, Reset, Shift)
import Util.Layer.Continuations (ContT (ContT), runContT, branchContinuations, handleContinuations)

runShifts :: Monad m => (Either d a -> r) -> (r -> Either d a) -> ContT r m a -> m a
runShifts wrap unwrap m = runContT m (return . wrap . Right) >>= either noReset return . unwrap

resetShifts :: Monad m => (Either d p -> r) -> (r -> Either d p) -> Reset (ContT r m) d
resetShifts wrap unwrap = fromReset unwrap . toReset wrap

shiftShifts :: Monad m => (Either d p -> r) -> (r -> Either d p) -> Shift (ContT r m) d a
shiftShifts wrap unwrap f = ContT (\k -> toReset wrap (f (fromReset unwrap . k)))

-- | Runs with the continuation that ends at a @reset@.
toReset :: Monad m => (Either d p -> r) -> ContT r m d -> m r
toReset wrap m = runContT m (return . wrap . Left)

-- | Goes on with the value that has reached a @reset@.
fromReset :: Monad m => (r -> Either d p) -> m r -> ContT r m d
fromReset unwrap m = lift (m >>= either return noReset . unwrap)

noReset :: a -> b
noReset _ = errorWithoutStackTrace "shift: no reset is around it"

-- | A jump leaves first and runs @k@ afterwards, so that a loop of jumps does not grow.
callccShifts :: Monad m => CallCC m (m r) r -> CallCC (ContT r m) a b
callccShifts capture f = ContT $ \k ->
  join (capture (\leave -> return (runContT (f (ContT . const . leave . k)) k)))
