-- | The layer @errors@: @m (Either String a)@.
module Util.Layer.Errors
  ( ExceptT, runExceptT, throwErrors, catchErrors, handleErrors, branchErrors, callccErrors
  , quietErrors, mapExceptT, shiftErrors
  ) where

import Control.Monad.Trans.Except (ExceptT (ExceptT), catchE, mapExceptT, runExceptT, throwE)
import Util.Layer (Branching, CallCC, Handling, Shift)
import Util.Message (message)

throwErrors :: (Monad m, Show e) => e -> ExceptT String m a
throwErrors = throwE . message

catchErrors :: Monad m => Branching (ExceptT String m) a
catchErrors m = catchE m . const

handleErrors :: Monad m => Handling (ExceptT String m) a
handleErrors = catchE

branchErrors :: Branching m (Either String a) -> Branching (ExceptT String m) a
branchErrors op a b = ExceptT (op (runExceptT a) (runExceptT b))

callccErrors :: CallCC m (Either String a) (Either String b) -> CallCC (ExceptT String m) a b
callccErrors capture f = ExceptT (capture (\k -> runExceptT (f (ExceptT . k . Right))))

shiftErrors :: Shift m (Either String d) (Either String a) -> Shift (ExceptT String m) d a
shiftErrors capture f = ExceptT (capture (\k -> runExceptT (f (ExceptT . k . Right))))

quietErrors :: (a -> Bool) -> Either String a -> Bool
quietErrors = either (const False)
