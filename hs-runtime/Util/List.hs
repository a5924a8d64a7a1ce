-- | Choice: Prelude's list of all answers. Failure is @mzero@, and @amb@ is @mplus@.
module Util.List (mzero, mplus) where

import Control.Monad (mplus, mzero)
