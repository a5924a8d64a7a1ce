{- HLINT ignore "Use >>" -}

-- | Loops.
module Util.Loops (forM_, forRange) where

import Control.Monad (forM_, when)

-- | @forM_ [from .. to]@, but it keeps neither a list nor the rounds that are over.
forRange :: Monad m => Integer -> Integer -> (Integer -> m a) -> m ()
forRange from to body = when (from <= to) (body from >>= \_ -> forRange (from + 1) to body)
