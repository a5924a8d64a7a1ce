{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ViewPatterns #-}

-- | Patterns for the values of an untyped program.
module Util.Patterns
  ( pattern Number, pattern Cons
  , pattern NothingValue, pattern JustValue, pattern LeftValue, pattern RightValue
  ) where

import Util.Dynamic (Dynamic (..))

-- | A whole number of either kind.
pattern Number :: Integer -> Dynamic f o
pattern Number n <- (wholeNumber -> Just n)

wholeNumber :: Dynamic f o -> Maybe Integer
wholeNumber (Int n) = Just n
wholeNumber (Double x) | not (isNaN x || isInfinite x), (n, 0) <- properFraction x = Just n
wholeNumber _ = Nothing

-- | The first item of a list, and the list of the others.
pattern Cons :: Dynamic f o -> Dynamic f o -> Dynamic f o
pattern Cons item rest <- List (item : (List -> rest))

pattern NothingValue :: Dynamic f o
pattern NothingValue = Data "Prelude.Maybe" 0 "Nothing" []

pattern JustValue :: Dynamic f o -> Dynamic f o
pattern JustValue a = Data "Prelude.Maybe" 1 "Just" [a]

pattern LeftValue :: Dynamic f o -> Dynamic f o
pattern LeftValue a = Data "Prelude.Either" 0 "Left" [a]

pattern RightValue :: Dynamic f o -> Dynamic f o
pattern RightValue a = Data "Prelude.Either" 1 "Right" [a]
