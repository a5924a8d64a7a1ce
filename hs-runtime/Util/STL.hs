{-# LANGUAGE RankNTypes #-}
{- HLINT ignore "Use tuple-section" -}

-- | Choice over one shared state, depth first. A computation is handed what to do with an
-- answer, and what to do when it has no more.
module Util.STL (STL, unSTL, evalSTL, get, set, mzero, mplus) where

import Control.Applicative (Alternative, empty, (<|>))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import Util.Pos (Pos, store)

newtype STL s a = STL (forall r. (a -> (s -> r) -> s -> r) -> (s -> r) -> s -> r)

searchSTL :: STL s a -> (a -> (s -> r) -> s -> r) -> (s -> r) -> s -> r
searchSTL (STL m) = m

-- | All the answers, and the state after the last.
unSTL :: STL s a -> s -> ([a], s)
unSTL m = searchSTL m found (\s -> ([], s))
  where found a next s = let (rest, s') = next s in (a : rest, s')

evalSTL :: STL s a -> s -> [a]
evalSTL m = searchSTL m (\a next s -> a : next s) (const [])

instance Functor (STL s) where
  fmap = liftM

instance Applicative (STL s) where
  pure a = STL (\found -> found a)
  (<*>) = ap

instance Monad (STL s) where
  {-# NOINLINE [~0] (>>=) #-}
  m >>= k = STL (\found -> searchSTL m (\a -> searchSTL (k a) found))

instance Alternative (STL s) where
  empty = STL (\_ next -> next)
  m <|> n = STL (\found next -> searchSTL m found (searchSTL n found next))

instance MonadPlus (STL s)

get :: Pos s a -> STL s a
{-# NOINLINE [~0] get #-}
get p = STL (\found next s -> case p s of (a, _) -> found a next s)

set :: Pos s a -> a -> STL s ()
{-# NOINLINE [~0] set #-}
set p v = STL (\found next s -> found () next $! store p v s)
