-- | State and errors. An error loses the state, so the handler starts where @try@ did.
module Util.EST (EST (..), unEST, evalEST, get, set, mzero, mplus) where

import Control.Applicative (Alternative, empty, (<|>))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import Util.Pos (Pos, store)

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
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = EST (\s -> case unEST m s of
    Just (a, s') -> unEST (k a) s'
    Nothing -> Nothing)

instance Alternative (EST s) where
  empty = EST (const Nothing)
  m <|> handler = EST (\s -> unEST m s <|> unEST handler s)

instance MonadPlus (EST s)

get :: Pos s a -> EST s a
{-# NOINLINE [~0] get #-}
get p = EST (\s -> case p s of (a, _) -> Just (a, s))

set :: Pos s a -> a -> EST s ()
{-# NOINLINE [~0] set #-}
set p v = EST (\s -> let s' = store p v s in s' `seq` Just ((), s'))
