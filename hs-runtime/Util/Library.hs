-- | The functions of Util's library that Haskell has outside Prelude.
module Util.Library (filterM, foldM, foldrM, guard, isDigit, sort, sortOn, zipWithM) where

import Control.Monad (filterM, foldM, guard, zipWithM)
import Data.Char (isDigit)
import Data.Foldable (foldrM)
import Data.List (sort, sortOn)
