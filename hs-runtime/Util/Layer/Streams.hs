-- | The layer @streams@: input and output. It is always the innermost.
module Util.Layer.Streams
  ( Streams, printStreams, interactStreams, writeStreams, scanStreams, isUnit
  , scanChar, scanLine, scanInt, scanRest, scanEnd
  ) where

import Control.Monad.Trans.State.Strict (StateT (StateT), runStateT)
import System.IO (hSetNewlineMode, noNewlineTranslation, stdout)
import Util.Console (withConsole)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine, scanRest)
import Util.Output (announce, announcement, emit, isUnit)

-- | Its state is the input that is left, and whether the line of output is empty so far.
type Streams = StateT (String, Bool) IO

-- | Runs on an input, and prints the answer unless the test finds it quiet.
printStreams :: Show a => (a -> Bool) -> Streams a -> String -> IO ()
printStreams isQuiet m input = do
  hSetNewlineMode stdout noNewlineTranslation
  (a, (_, isEmpty)) <- runStateT m (input, True)
  announce isEmpty (announcement isQuiet a)

-- | Runs on standard input and output.
interactStreams :: Show a => (a -> Bool) -> Streams a -> IO ()
interactStreams isQuiet m = withConsole (printStreams isQuiet m)

writeStreams :: String -> Streams ()
writeStreams text = StateT $ \(input, wasEmpty) -> do
  isEmpty <- emit wasEmpty text
  return ((), (input, isEmpty))

scanStreams :: Scan a -> Streams a
scanStreams scan = StateT $ \(input, isEmpty) ->
  case scan input of (a, rest) -> return (a, (rest, isEmpty))
