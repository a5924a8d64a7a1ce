-- | The message of an error.
module Util.Message (message) where

-- | A string is its own message, and any other value is shown. Only a string shows in quotes.
message :: Show e => e -> String
message e = case show e of
  text@('"' : _) -> read text
  text -> text
