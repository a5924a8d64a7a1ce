{- HLINT ignore "Use tuple-section" -}

-- | The state monad: a computation takes a state, and gives a value and the next state.
module Textbook.ST (ST (..), unST, evalST, MyState, get, set) where

import Control.Monad (ap, liftM)
import Textbook.MyState (MyState (..))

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
  m >>= k = ST (\s -> case unST m s of (a, s') -> unST (k a) s')

instance MyState ST where
  get p = ST (\s -> let (a, _) = p s in (a, s))
  set p v = ST (\s -> let (_, put) = p s in ((), put v))
