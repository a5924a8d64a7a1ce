-- | The functions of Util's library that Haskell has outside Prelude, and its composition.
module Util.Library
  ( filterM, foldM, foldrM, fromMaybe, guard, intercalate, isDigit, isJust, isPrefixOf, nub
  , partition, sort, sortOn, transpose, zipWithM, (<=<)
  ) where

import Control.Monad (filterM, foldM, guard, zipWithM, (<=<))
import Data.Char (isDigit)
import Data.Foldable (foldrM)
import Data.List (intercalate, isPrefixOf, nub, partition, sort, sortOn, transpose)
import Data.Maybe (fromMaybe, isJust)
