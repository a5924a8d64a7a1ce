-- | The layer @exp-environments@: @e -> m a@, where @e@ holds a computation for each name.
module Util.Layer.Expressions
  ( ReaderT, runReaderT, eletExpressions, evarExpressions, unbound
  , branchExpressions, handleExpressions, callccExpressions, mapReaderT, shiftExpressions
  ) where

import Control.Monad.Trans.Reader (ReaderT (ReaderT), mapReaderT, runReaderT)
import Util.Layer (Branching, CallCC, Handling, Shift)
import Util.Pos (Pos)

eletExpressions :: Pos e (ReaderT e m a) -> ReaderT e m a -> ReaderT e m b -> ReaderT e m b
eletExpressions name expression body = ReaderT (\e -> runReaderT body $! snd (name e) expression)

-- | Runs what a name stands for, under the bindings that are current here.
evarExpressions :: Pos e (ReaderT e m a) -> ReaderT e m a
evarExpressions name = ReaderT (\e -> runReaderT (fst (name e)) e)

unbound :: String -> a
unbound name = errorWithoutStackTrace ("evar " ++ name ++ ": no elet has bound it")

branchExpressions :: Branching m a -> Branching (ReaderT e m) a
branchExpressions op a b = ReaderT (\e -> op (runReaderT a e) (runReaderT b e))

handleExpressions :: Handling m a -> Handling (ReaderT e m) a
handleExpressions op m h = ReaderT (\e -> op (runReaderT m e) (\text -> runReaderT (h text) e))

callccExpressions :: CallCC m a b -> CallCC (ReaderT e m) a b
callccExpressions capture f = ReaderT (\e -> capture (\k -> runReaderT (f (ReaderT . const . k)) e))

shiftExpressions :: Shift m d a -> Shift (ReaderT e m) d a
shiftExpressions capture f = ReaderT (\e -> capture (\k -> runReaderT (f (ReaderT . const . k)) e))
