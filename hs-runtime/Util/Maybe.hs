-- | Errors without messages: Prelude's @Maybe@. Failure is @mzero@, and @try@ is @mplus@.
module Util.Maybe (mzero, mplus) where

import Control.Monad (mplus, mzero)
