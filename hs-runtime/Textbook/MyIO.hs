{- HLINT ignore "Use tuple-section" -}

-- | State, input and output. The input that is left and the output so far are part of the state.
module Textbook.MyIO
  ( MyIO (..), WithIO, unMyIO
  , MyState, get, set, MyStream, write, writeStr, scanning, readChar, eof
  ) where

import Control.Monad (ap, liftM)
import Textbook.MyState (MyState (..))
import Textbook.MyStream (MyStream (..), WithIO, write)
import Util.Input (Scan)

newtype MyIO s a = MyIO (WithIO s -> (a, WithIO s))

unMyIO :: MyIO s a -> WithIO s -> (a, WithIO s)
unMyIO (MyIO m) = m

instance Functor (MyIO s) where fmap = liftM

instance Applicative (MyIO s) where
  pure a = MyIO (\world -> (a, world))
  (<*>) = ap

instance Monad (MyIO s) where
  m >>= k = MyIO (\world -> case unMyIO m world of (a, world') -> unMyIO (k a) world')

instance MyState MyIO where
  get p = MyIO (\(s, i, o) -> let (a, _) = p s in (a, (s, i, o)))
  set p v = MyIO (\(s, i, o) -> let (_, put) = p s in ((), (put v, i, o)))

instance MyStream (MyIO s) where
  readChar = MyIO (\(s, i, o) -> case i of
    first : rest -> (first, (s, rest, o))
    [] -> errorWithoutStackTrace "readChar: the input has ended")
  eof = MyIO (\world@(_, i, _) -> (i == "", world))
  writeStr text = MyIO (\(s, i, o) -> ((), (s, i, o ++ text)))

scanning :: Scan a -> MyIO s a
scanning scan = MyIO (\(s, i, o) -> case scan i of (a, rest) -> (a, (s, rest, o)))
