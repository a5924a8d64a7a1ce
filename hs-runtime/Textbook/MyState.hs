-- | The monads that have references.
module Textbook.MyState (MyState (..)) where

import Util.Pos (Pos)

class MyState m where
  get :: Pos s a -> m s a
  set :: Pos s a -> a -> m s ()
