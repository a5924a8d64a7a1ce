{-# LANGUAGE RankNTypes #-}

-- | Logic variables and breadth-first choice.
module Util.Logic (Logic, runLogic, fresh, (===), mzero, mplus) where

import Control.Applicative (Alternative, empty, (<|>))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import qualified Data.IntMap.Strict as IntMap
import Util.Term (Logical (..), Term (..), mapVariables, variablesOf)

-- | A computation is handed what follows it, the number of variables made, and their values.
newtype Logic a = Logic (forall r. (a -> Int -> Bindings -> Tree r) -> Int -> Bindings -> Tree r)

type Bindings = IntMap.IntMap Term

-- | All the ways that a run can go.
data Tree r = Failed | Found r | Fork (Tree r) (Tree r)

grow :: Logic a -> (a -> Int -> Bindings -> Tree r) -> Int -> Bindings -> Tree r
grow (Logic m) = m

-- | The answers with their terms resolved, those with the fewest choices first.
runLogic :: Logical a => Logic a -> [a]
runLogic m = search [grow m (\a _ bound -> Found (reify bound a)) 0 IntMap.empty] []
  where
    search [] [] = []
    search [] deeper = search (reverse deeper) []
    search (Failed : level) deeper = search level deeper
    search (Found a : level) deeper = a : search level deeper
    search (Fork left right : level) deeper = search level (right : left : deeper)

-- | Resolves the terms in an answer, and numbers the variables that are left from 0.
reify :: Logical a => Bindings -> a -> a
reify bound a = mapTerms (mapVariables (TVariable . (numbers IntMap.!)) . resolved bound) a
  where
    (_, numbers) = foldl number (0, IntMap.empty) (variablesOf (resolved bound (term a)) [])
    number (next, known) v
      | IntMap.member v known = (next, known)
      | otherwise = (next + 1, IntMap.insert v next known)

resolved :: Bindings -> Term -> Term
resolved bound = mapVariables (\v -> maybe (TVariable v) (resolved bound) (IntMap.lookup v bound))

instance Functor Logic where
  fmap = liftM

instance Applicative Logic where
  pure a = Logic (\c -> c a)
  (<*>) = ap

instance Monad Logic where
  m >>= k = Logic (\c -> grow m (\a -> grow (k a) c))

instance Alternative Logic where
  empty = Logic (\_ _ _ -> Failed)
  m <|> n = Logic (\c made bound -> Fork (grow m c made bound) (grow n c made bound))

instance MonadPlus Logic

fresh :: Logic Term
fresh = Logic (\c made -> c (TVariable made) $! made + 1)

infix 4 ===

(===) :: Term -> Term -> Logic ()
a === b = Logic (\c made -> maybe Failed (c () made) . unify a b)

unify :: Term -> Term -> Bindings -> Maybe Bindings
unify left right bound = case (walk left, walk right) of
  (TCons a b, TCons c d) -> unify a c bound >>= unify b d
  (TPair a b, TPair c d) -> unify a c bound >>= unify b d
  (a, b) | a == b -> Just bound
  (TVariable v, t) -> bind v t
  (t, TVariable v) -> bind v t
  _ -> Nothing
  where
    walk t@(TVariable v) = maybe t walk (IntMap.lookup v bound)
    walk t = t
    bind v t
      | v `elem` variablesOf (resolved bound t) [] = Nothing
      | otherwise = Just (IntMap.insert v t bound)
