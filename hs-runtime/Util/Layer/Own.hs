-- | The classes that a program's own monad is an instance of, and what its instances are made of.
-- A method that programs call is listed apart from its class, whose name a program may have taken.
module Util.Layer.Own
  ( Alternative (empty, (<|>)), MonadPlus, mzero, mplus, MonadTrans, lift, ap, liftM
  ) where

import Control.Applicative (Alternative (empty, (<|>)))
import Control.Monad (MonadPlus, ap, liftM, mplus, mzero)
import Control.Monad.Trans.Class (MonadTrans, lift)
