-- | Logic terms, and the values that can become one.
module Util.Term
  (Term (..), Logical (term, mapTerms), cons, nil, mapVariables, variablesOf) where

import Data.List (intercalate)

data Term
  = TVariable Int
  | TInteger Integer
  | TDouble Double
  | TChar Char
  | TBool Bool
  | TUnit
  | TNil
  | TCons Term Term
  | TPair Term Term
  deriving (Eq)

cons :: Term -> Term -> Term
cons = TCons

nil :: Term
nil = TNil

-- | Puts a term in place of each variable.
mapVariables :: (Int -> Term) -> Term -> Term
mapVariables f (TVariable v) = f v
mapVariables f (TCons a b) = TCons (mapVariables f a) (mapVariables f b)
mapVariables f (TPair a b) = TPair (mapVariables f a) (mapVariables f b)
mapVariables _ t = t

-- | The variables of a term from left to right, in front of the given ones.
variablesOf :: Term -> [Int] -> [Int]
variablesOf (TVariable v) = (v :)
variablesOf (TCons a b) = variablesOf a . variablesOf b
variablesOf (TPair a b) = variablesOf a . variablesOf b
variablesOf _ = id

instance Show Term where
  showsPrec d t = case t of
    TVariable v -> showChar '_' . shows v
    TInteger n -> showsPrec d n
    TDouble x -> showsPrec d x
    TChar c -> shows c
    TBool b -> shows b
    TUnit -> shows ()
    TPair a b -> shows (a, b)
    TNil -> showString "[]"
    TCons _ _ -> showString (list [] t)
    where
      list items (TCons item rest) = list (item : items) rest
      list items TNil = maybe (show (reverse items)) show (mapM letter (reverse items))
      list items rest = "(" ++ intercalate " : " (map show (reverse (rest : items))) ++ ")"
      letter (TChar c) = Just c
      letter _ = Nothing

class Logical a where
  term :: a -> Term

  -- | Changes the terms inside a value.
  mapTerms :: (Term -> Term) -> a -> a
  mapTerms _ = id

instance Logical Term where
  term = id
  mapTerms = id

instance Logical Integer where
  term = TInteger

instance Logical Double where
  term = TDouble

instance Logical Char where
  term = TChar

instance Logical Bool where
  term = TBool

instance Logical () where
  term _ = TUnit

instance Logical a => Logical [a] where
  term = foldr (TCons . term) TNil
  mapTerms = map . mapTerms

instance (Logical a, Logical b) => Logical (a, b) where
  term (a, b) = TPair (term a) (term b)
  mapTerms f (a, b) = (mapTerms f a, mapTerms f b)
