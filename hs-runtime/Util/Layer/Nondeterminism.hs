-- | The layer @nondeterminism@: a lazy stream of answers. Finding each one may have effects in
-- the inner monad, which @m [a]@ would run in the wrong order.
module Util.Layer.Nondeterminism
  ( ChoiceT, Answers, runChoiceT, settleChoices, failChoices, ambChoices
  , catchChoices, handleChoices, callccChoices, fromChoices
  ) where

import Control.Monad (ap, liftM)
import Control.Monad.Trans.Class (MonadTrans, lift)
import Util.Layer (Branching, CallCC, Handling)

newtype ChoiceT m a = ChoiceT {nextAnswers :: m (Answers m a)}

-- | The answers after which no others come, or one answer and the search for more.
data Answers m a = Only [a] | More a (ChoiceT m a)

instance Monad m => Functor (ChoiceT m) where
  fmap = liftM

instance Monad m => Applicative (ChoiceT m) where
  pure = lift . return
  (<*>) = ap

instance Monad m => Monad (ChoiceT m) where
  m >>= k = ChoiceT (nextAnswers m >>= each)
    where
      each (Only []) = return (Only [])
      each (Only [a]) = nextAnswers (k a)
      each (Only (a : rest)) = each (More a (exactly rest))
      each (More a rest) = nextAnswers (ambChoices (k a) (rest >>= k))

instance MonadTrans ChoiceT where
  lift = ChoiceT . fmap (Only . pure)

exactly :: Monad m => [a] -> ChoiceT m a
exactly = ChoiceT . return . Only

-- | Searches until there are enough answers, or no more.
runChoiceT :: Monad m => Int -> ChoiceT m a -> m [a]
runChoiceT = go []
  where
    go found 0 _ = return (reverse found)
    go found wanted m = nextAnswers m >>= gather found wanted
    gather found wanted (Only final) = return (reverse found ++ take wanted final)
    gather found wanted (More a rest) = go (a : found) (wanted - 1) rest

settleChoices :: Monad m => Int -> ChoiceT m a -> m (Answers m a)
settleChoices wanted = fmap Only . runChoiceT wanted

failChoices :: Monad m => ChoiceT m a
failChoices = exactly []

ambChoices :: Monad m => Branching (ChoiceT m) a
ambChoices m n = ChoiceT (nextAnswers m >>= before)
  where
    before (Only []) = nextAnswers n
    before (Only [a]) = return (More a n)
    before (Only (a : rest)) = before (More a (exactly rest))
    before (More a rest) = return (More a (ambChoices rest n))

-- | The handler covers the search for every answer, not only the first.
catchChoices :: Monad m => Branching m (Answers m a) -> Branching (ChoiceT m) a
catchChoices op m handler = ChoiceT (op (cover <$> nextAnswers m) (nextAnswers handler))
  where
    cover (More a rest) = More a (catchChoices op rest handler)
    cover final = final

handleChoices :: Monad m => Handling m (Answers m a) -> Handling (ChoiceT m) a
handleChoices op m h = ChoiceT (op (cover <$> nextAnswers m) (nextAnswers . h))
  where
    cover (More a rest) = More a (handleChoices op rest h)
    cover final = final

-- | A jump drops the answers found since the capture.
callccChoices :: CallCC m (Answers m a) (Answers m b) -> CallCC (ChoiceT m) a b
callccChoices capture f = ChoiceT (capture (\k -> nextAnswers (f (\a -> ChoiceT (k (Only [a]))))))

fromChoices :: (a -> b) -> Answers m a -> [b]
fromChoices f (Only found) = map f found
fromChoices f (More a _) = [f a]
