-- | What @tell@ has written. Joining takes one step, and an empty text takes no room.
module Tuned.Log (Log, toLog, fromLog) where

data Log = EmptyLog | Entry String | Joined !Log !Log

instance Semigroup Log where
  EmptyLog <> later = later
  earlier <> EmptyLog = earlier
  earlier <> later = Joined earlier later

instance Monoid Log where
  mempty = EmptyLog

toLog :: String -> Log
toLog "" = EmptyLog
toLog text = Entry text

fromLog :: Log -> String
fromLog written = before written ""
  where
    before EmptyLog rest = rest
    before (Entry text) rest = text ++ rest
    before (Joined earlier later) rest = before earlier (before later rest)
