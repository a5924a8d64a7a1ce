-- | The layer @resumptions@: a computation runs until it ends or pauses.
module Util.Layer.Resumptions
  ( PauseT, Progress, runPauseT, settlePauses, pausePauses, parPauses
  , branchPauses, catchPauses, handlePauses, callccPauses, fromPauses
  ) where

import Control.Monad (ap, liftM)
import Control.Monad.Trans.Class (MonadTrans, lift)
import Util.Layer (Branching, CallCC, Handling)

newtype PauseT m a = PauseT {resume :: m (Progress m a)}

data Progress m a = Done a | Paused (PauseT m a)

instance Monad m => Functor (PauseT m) where
  fmap = liftM

instance Monad m => Applicative (PauseT m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (PauseT m) where
  m >>= k = PauseT (resume m >>= next)
    where
      next (Done a) = resume (k a)
      next (Paused rest) = return (Paused (rest >>= k))

instance MonadTrans PauseT where
  lift = PauseT . fmap Done

-- | Runs to the end, through every pause.
runPauseT :: Monad m => PauseT m a -> m a
runPauseT m = resume m >>= next
  where
    next (Done a) = return a
    next (Paused rest) = runPauseT rest

settlePauses :: Monad m => PauseT m a -> m (Progress m a)
settlePauses = fmap Done . runPauseT

pausePauses :: Monad m => PauseT m ()
pausePauses = PauseT (return (Paused (return ())))

-- | Chooses again at every pause which of two computations takes the next step.
parPauses :: Monad m => Branching (PauseT m) a -> Branching (PauseT m) a
parPauses choose a b = choose (step b a) (step a b)
  where
    step p q = PauseT (Paused . after q <$> resume p)
    after q (Done _) = q
    after q (Paused rest) = parPauses choose rest q

branchPauses :: Branching m (Progress m a) -> Branching (PauseT m) a
branchPauses op a b = PauseT (op (resume a) (resume b))

-- | The handler covers every step, not only the first.
catchPauses :: Monad m => Branching m (Progress m a) -> Branching (PauseT m) a
catchPauses op m handler = PauseT (op (cover <$> resume m) (resume handler))
  where
    cover (Paused rest) = Paused (catchPauses op rest handler)
    cover done = done

handlePauses :: Monad m => Handling m (Progress m a) -> Handling (PauseT m) a
handlePauses op m h = PauseT (op (cover <$> resume m) (resume . h))
  where
    cover (Paused rest) = Paused (handlePauses op rest h)
    cover done = done

callccPauses :: CallCC m (Progress m a) (Progress m b) -> CallCC (PauseT m) a b
callccPauses capture f = PauseT (capture (\k -> resume (f (PauseT . k . Done))))

fromPauses :: (a -> b) -> Progress m a -> b
fromPauses f (Done a) = f a
fromPauses _ (Paused _) = errorWithoutStackTrace "a jump ended the program during a pause"
