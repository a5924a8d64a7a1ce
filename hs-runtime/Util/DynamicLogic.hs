{-# LANGUAGE FlexibleInstances #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Terms among the values of an untyped program.
module Util.DynamicLogic (fromTerm, asTerm, toTerm) where

import Util.Dynamic (Checked (..), Dynamic (..))
import Util.Term (Logical (..), Term (..))

fromTerm :: Term -> Dynamic f Term
fromTerm t = Other (show t) t

asTerm :: Checked m => Dynamic f Term -> m Term
asTerm (Other _ t) = return t
asTerm _ = misuse "Term expected"

toTerm :: Checked m => Dynamic f Term -> m Term
toTerm value = if canBeTerm value then return (term value) else misuse "Term expected"
  where
    canBeTerm (Function _) = False
    canBeTerm (Tuple _) = False
    canBeTerm Data {} = False
    canBeTerm (List items) = all canBeTerm items
    canBeTerm (Pair (a, b)) = canBeTerm a && canBeTerm b
    canBeTerm _ = True

instance Logical (Dynamic f Term) where
  term value = case value of
    Int n -> term n
    Double x -> term x
    Bool b -> term b
    Char c -> term c
    List items -> term items
    Pair parts -> term parts
    Tuple parts -> term parts
    Data _ _ _ fields -> term fields
    Other _ t -> t
    _ -> TUnit
  mapTerms f value = case value of
    List items -> List (mapTerms f items)
    Pair parts -> Pair (mapTerms f parts)
    Tuple parts -> Tuple (mapTerms f parts)
    Data kind rank name fields -> Data kind rank name (mapTerms f fields)
    Other _ t -> fromTerm (f t)
    _ -> value
