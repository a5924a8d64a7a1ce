-- | The layer @streams@, which is @IO@ itself.
module Tuned.Layer.Streams (Streams, interactStreams, writeStreams, scanStreams, isUnit) where

import Tuned.Console (isUnit, putText, runConsole, scanInput)
import Util.Input (Scan)

type Streams = IO

interactStreams :: Show a => (a -> Bool) -> Streams a -> IO ()
interactStreams = runConsole

writeStreams :: String -> Streams ()
writeStreams = putText

scanStreams :: Scan a -> Streams a
scanStreams = scanInput
