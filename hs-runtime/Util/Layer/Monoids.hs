-- | The layer @monoids@: @m (a, String)@. This @WriterT@ hands the log along, so that a loop is a
-- tail call.
module Util.Layer.Monoids
  ( WriterT, runWriterT, Log, runLog, tellMonoids
  , branchMonoids, handleMonoids, callccMonoids, fromMonoids, quietMonoids
  ) where

import Control.Monad.Trans.Writer.CPS (WriterT, runWriterT, writerT)
import Util.Layer (Branching, CallCC, Handling)
import Util.Log (Log, fromLog, toLog)

runLog :: Monad m => WriterT Log m a -> m (a, String)
runLog = fmap (fromMonoids id) . runWriterT

tellMonoids :: Monad m => String -> WriterT Log m ()
tellMonoids text = writerT (return ((), toLog text))

branchMonoids :: Monad m => Branching m (a, Log) -> Branching (WriterT Log m) a
branchMonoids op a b = writerT (op (runWriterT a) (runWriterT b))

handleMonoids :: Monad m => Handling m (a, Log) -> Handling (WriterT Log m) a
handleMonoids op m h = writerT (op (runWriterT m) (runWriterT . h))

-- | A jump drops what was logged since the capture.
callccMonoids :: Monad m => CallCC m (a, Log) (b, Log) -> CallCC (WriterT Log m) a b
callccMonoids capture f =
  writerT (capture (\k -> runWriterT (f (\a -> writerT (k (a, mempty))))))

fromMonoids :: (a -> b) -> (a, Log) -> (b, String)
fromMonoids f (a, written) = (f a, fromLog written)

quietMonoids :: (a -> Bool) -> (a, String) -> Bool
quietMonoids isQuiet (a, "") = isQuiet a
quietMonoids _ _ = False
