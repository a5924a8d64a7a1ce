-- | What @tell@ has written.
module Util.Log (Log, toLog, fromLog) where

import Data.Monoid (Endo (Endo), appEndo)

-- | A string, kept as the function that puts it in front of another, so joining takes one step.
type Log = Endo String

toLog :: String -> Log
toLog text = Endo (text ++)

fromLog :: Log -> String
fromLog written = appEndo written ""
