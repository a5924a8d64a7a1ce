-- | The state of a program that declares no references.
module Util.Pair (xP, yP) where

import Util.Pos (Pos)

xP :: Pos (x, y) x
xP (x, y) = (x, put) where put v = (v, y)

yP :: Pos (x, y) y
yP (x, y) = (y, put) where put v = (x, v)
