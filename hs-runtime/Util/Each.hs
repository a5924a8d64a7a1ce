{-# LANGUAGE MagicHash #-}

-- | The bind of lists, written so that a loop without choices runs in constant memory.
module Util.Each ((>>-)) where

import qualified GHC.Exts

infixl 1 >>-

-- | Gives what @concatMap@ does, but goes on from a last answer by a tail call.
(>>-) :: [a] -> (a -> [b]) -> [b]
[] >>- _ = []
(a : rest) >>- k = if isKnownEmpty rest then k a else k a ++ (rest >>- k)

-- | Whether a list is already @[]@. Evaluating it would start a search that may never end.
isKnownEmpty :: [a] -> Bool
isKnownEmpty list = GHC.Exts.isTrue# (GHC.Exts.reallyUnsafePtrEquality# list [])
