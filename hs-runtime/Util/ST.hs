{- HLINT ignore "Use tuple-section" -}

-- | The state monad: a computation takes a state, and gives a value and the next state.
module Util.ST (ST (..), unST, evalST, get, set) where

import Control.Monad (ap, liftM)
import Util.Pos (Pos, store)

newtype ST s a = ST (s -> (a, s))

unST :: ST s a -> s -> (a, s)
unST (ST m) = m

evalST :: ST s a -> s -> a
evalST m = fst . unST m

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure a = ST (\s -> (a, s))
  (<*>) = ap

instance Monad (ST s) where
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = ST (\s -> case unST m s of (a, s') -> unST (k a) s')

get :: Pos s a -> ST s a
{-# NOINLINE [~0] get #-}
get p = ST (\s -> case p s of (a, _) -> (a, s))

set :: Pos s a -> a -> ST s ()
{-# NOINLINE [~0] set #-}
set p v = ST (\s -> (,) () $! store p v s)
