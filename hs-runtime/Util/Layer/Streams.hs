-- | The layer @streams@: input and output. It is always the innermost.
module Util.Layer.Streams
  ( Streams, interactStreams, writeStreams, scanStreams, isUnit
  , scanChar, scanLine, scanInt, scanEnd
  ) where

import Control.Monad.Trans.State.Strict (StateT (StateT), runStateT)
import Util.Console (announce, announcement, emit, isUnit, withConsole)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine)

-- | Its state is the input that is left, and whether the line of output is empty so far.
type Streams = StateT (String, Bool) IO

-- | Runs on standard input and output, and prints the answer unless the test finds it quiet.
interactStreams :: Show a => (a -> Bool) -> Streams a -> IO ()
interactStreams isQuiet m = withConsole $ \input -> do
  (a, (_, isEmpty)) <- runStateT m (input, True)
  announce isEmpty (announcement isQuiet a)

writeStreams :: String -> Streams ()
writeStreams text = StateT $ \(input, wasEmpty) -> do
  isEmpty <- emit wasEmpty text
  return ((), (input, isEmpty))

scanStreams :: Scan a -> Streams a
scanStreams scan = StateT $ \(input, isEmpty) ->
  case scan input of (a, rest) -> return (a, (rest, isEmpty))
