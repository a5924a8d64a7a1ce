-- | Errors with messages: Prelude's @Either String@.
module Util.Either (throw, catch, catchWith) where

import Util.Message (message)

throw :: Show e => e -> Either String a
throw = Left . message

catch :: Either String a -> Either String a -> Either String a
catch (Left _) handler = handler
catch success _ = success

catchWith :: Either String a -> (String -> Either String a) -> Either String a
catchWith (Left text) handler = handler text
catchWith success _ = success
