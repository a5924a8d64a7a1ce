{-# LANGUAGE RankNTypes #-}
{- HLINT ignore "Avoid lambda" -}

-- | The layer @nondeterminism@, where no @try@ or jump further in has to pass through it. A
-- computation is handed what to do with an answer, and what to do when it has no more.
module Tuned.Layer.Search (ChoiceT, runChoiceT, failChoices, ambChoices) where

import Control.Monad (ap, liftM)
import Control.Monad.Trans.Class (MonadTrans, lift)
import GHC.Exts (oneShot)
import Util.Layer (Branching)

newtype ChoiceT m a = ChoiceT {searchChoices :: forall r. (a -> m r -> m r) -> m r -> m r}

data Finding m a = Exhausted | Finding a (m (Finding m a))

-- | Telling GHC that each step runs once lets it compile a loop to a loop.
searching :: Monad m => (forall r. (a -> m r -> m r) -> m r -> m r) -> ChoiceT m a
{-# INLINE searching #-}
searching step = ChoiceT (oneShot (\found -> oneShot (\next -> delayed (step found next))))

-- | The same computation, written to take the arguments of the inner monad in the same call.
delayed :: Monad m => m r -> m r
{-# INLINE delayed #-}
delayed m = pure () >>= oneShot (const m)

instance Monad m => Functor (ChoiceT m) where
  fmap = liftM

instance Monad m => Applicative (ChoiceT m) where
  {-# INLINE pure #-}
  pure a = searching (\found -> found a)
  (<*>) = ap

instance Monad m => Monad (ChoiceT m) where
  {-# INLINE (>>=) #-}
  m >>= k = searching $ \found ->
    searchChoices m (oneShot (\a -> oneShot (\next -> delayed (searchChoices (k a) found next))))

instance MonadTrans ChoiceT where
  {-# INLINE lift #-}
  lift m = ChoiceT (\found next -> m >>= \a -> found a next)

runChoiceT :: Monad m => Int -> ChoiceT m a -> m [a]
runChoiceT most m = go [] most (searchChoices m (\a -> pure . Finding a) (pure Exhausted))
  where
    go found 0 _ = pure (reverse found)
    go found wanted next = next >>= gather found wanted
    gather found _ Exhausted = pure (reverse found)
    gather found wanted (Finding a next) = go (a : found) (wanted - 1) next

failChoices :: ChoiceT m a
failChoices = ChoiceT (\_ next -> next)

ambChoices :: Monad m => Branching (ChoiceT m) a
{-# INLINE ambChoices #-}
ambChoices m n =
  searching (\found next -> searchChoices m found (delayed (searchChoices n found next)))
