-- | The classes that a program's own monad is an instance of, and what its instances are made of.
module Util.Layer.Own
  ( Alternative (empty, (<|>)), MonadPlus (mzero, mplus), MonadTrans (lift), ap, liftM
  ) where

import Control.Applicative (Alternative (empty, (<|>)))
import Control.Monad (MonadPlus (mplus, mzero), ap, liftM)
import Control.Monad.Trans.Class (MonadTrans (lift))
