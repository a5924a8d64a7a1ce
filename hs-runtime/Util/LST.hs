-- | State and choice. Each answer comes with a state of its own.
module Util.LST (LST (..), unLST, evalLST, get, set, mzero, mplus) where

import Control.Applicative (Alternative, empty, (<|>))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import Util.Each ((>>-))
import Util.Pos (Pos, store)

newtype LST s a = LST (s -> [(a, s)])

unLST :: LST s a -> s -> [(a, s)]
unLST (LST m) = m

evalLST :: LST s a -> s -> [a]
evalLST m = map fst . unLST m

instance Functor (LST s) where
  fmap = liftM

instance Applicative (LST s) where
  pure a = LST (\s -> [(a, s)])
  (<*>) = ap

instance Monad (LST s) where
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = LST (\s -> unLST m s >>- \(a, s') -> unLST (k a) s')

instance Alternative (LST s) where
  empty = LST (const [])
  m <|> n = LST (\s -> unLST m s ++ unLST n s)

instance MonadPlus (LST s)

get :: Pos s a -> LST s a
{-# NOINLINE [~0] get #-}
get p = LST (\s -> case p s of (a, _) -> [(a, s)])

set :: Pos s a -> a -> LST s ()
{-# NOINLINE [~0] set #-}
set p v = LST (\s -> let s' = store p v s in s' `seq` [((), s')])
