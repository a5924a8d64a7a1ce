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
toTerm value = if isData value then return (term value) else misuse "Term expected"
  where
    isData (Function _) = False
    isData (List items) = all isData items
    isData (Pair (a, b)) = isData a && isData b
    isData _ = True

instance Logical (Dynamic f Term) where
  term value = case value of
    Int n -> term n
    Double x -> term x
    Bool b -> term b
    Char c -> term c
    List items -> term items
    Pair parts -> term parts
    Other _ t -> t
    _ -> TUnit
  mapTerms f value = case value of
    List items -> List (mapTerms f items)
    Pair parts -> Pair (mapTerms f parts)
    Other _ t -> fromTerm (f t)
    _ -> value
