-- | The state of a program that declares no references. Each use looks at both halves, which
-- lets GHC pass them unboxed.
module Tuned.Pair (xP, yP) where

import Util.Pos (Pos)

xP :: Pos (x, y) x
{-# INLINE xP #-}
xP (x, y) = x `seq` y `seq` (x, put) where put v = (v, y)

yP :: Pos (x, y) y
{-# INLINE yP #-}
yP (x, y) = x `seq` y `seq` (y, put) where put v = (x, v)
