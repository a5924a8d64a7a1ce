-- | The layer @streams@, which is @IO@ itself.
module Tuned.Layer.Streams
  ( Streams, interactStreams, writeStreams, scanStreams, isUnit
  , scanChar, scanLine, scanInt, scanEnd
  ) where

import Tuned.Console (isUnit, putText, runConsole, scanInput)
import Util.Input (Scan, scanChar, scanEnd, scanInt, scanLine)

type Streams = IO

interactStreams :: Show a => (a -> Bool) -> Streams a -> IO ()
interactStreams = runConsole

writeStreams :: String -> Streams ()
writeStreams = putText

scanStreams :: Scan a -> Streams a
scanStreams = scanInput
