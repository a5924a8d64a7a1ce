-- | State and errors. An error loses the state, so the handler starts where @try@ did.
module Textbook.EST (EST (..), unEST, evalEST, MyState, get, set, mzero, mplus) where

import Control.Applicative (Alternative, empty, (<|>))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import Textbook.MyState (MyState (..))

newtype EST s a = EST (s -> Maybe (a, s))

unEST :: EST s a -> s -> Maybe (a, s)
unEST (EST m) = m

evalEST :: EST s a -> s -> Maybe a
evalEST m = fmap fst . unEST m

instance Functor (EST s) where
  fmap = liftM

instance Applicative (EST s) where
  pure a = EST (\s -> Just (a, s))
  (<*>) = ap

instance Monad (EST s) where
  m >>= k = EST (\s -> case unEST m s of
    Just (a, s') -> unEST (k a) s'
    Nothing -> Nothing)

instance Alternative (EST s) where
  empty = EST (const Nothing)
  m <|> handler = EST (\s -> unEST m s <|> unEST handler s)

instance MonadPlus (EST s)

instance MyState EST where
  get p = EST (\s -> let (a, _) = p s in Just (a, s))
  set p v = EST (\s -> let (_, put) = p s in Just ((), put v))
