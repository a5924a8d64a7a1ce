-- | Continuations, state, input and output. A computation is handed its continuation, the rest
-- of the program, and a jump is a computation that ignores it.
module Textbook.KST
  ( KST (..), WithIO, unKST, runKST, evalKST, evalKSTIO, abort, callcc
  , MyState, get, set, MyStream, write, writeStr, scanning, readChar, eof
  ) where

import Control.Monad (ap, liftM)
import Textbook.MyState (MyState (..))
import Textbook.MyStream (MyStream (..), WithIO, write)
import Util.Input (Scan)

-- | @v@ is the answer of the whole program.
newtype KST v s a = KST ((a -> WithIO s -> (v, WithIO s)) -> WithIO s -> (v, WithIO s))

unKST :: KST v s a -> (a -> WithIO s -> (v, WithIO s)) -> WithIO s -> (v, WithIO s)
unKST (KST m) = m

-- | Runs a whole program, whose continuation only hands over the answer.
runKST :: KST a s a -> WithIO s -> (a, WithIO s)
runKST m = unKST m (,)

-- | The answer of a run without input.
evalKST :: KST a s a -> s -> a
evalKST m s = fst (runKST m (s, "", ""))

-- | The output of a run without input.
evalKSTIO :: KST a s a -> s -> String
evalKSTIO m s = case runKST m (s, "", "") of (_, (_, _, output)) -> output

instance Functor (KST v s) where
  fmap = liftM

instance Applicative (KST v s) where
  pure a = KST (\c -> c a)
  (<*>) = ap

instance Monad (KST v s) where
  m >>= k = KST (\c -> unKST m (\a -> unKST (k a) c))

instance MyState (KST v) where
  get p = KST (\c (s, i, o) -> let (a, _) = p s in c a (s, i, o))
  set p v = KST (\c (s, i, o) -> let (_, put) = p s in c () (put v, i, o))

instance MyStream (KST v s) where
  readChar = KST (\c (s, i, o) -> case i of
    first : rest -> c first (s, rest, o)
    [] -> errorWithoutStackTrace "readChar: the input has ended")
  eof = KST (\c world@(_, i, _) -> c (i == "") world)
  writeStr text = KST (\c (s, i, o) -> c () (s, i, o ++ text))

-- | Goes on with the given rest of a program, in place of its own.
abort :: (WithIO s -> (v, WithIO s)) -> KST v s a
abort rest = KST (const rest)

callcc :: ((a -> KST v s b) -> KST v s a) -> KST v s a
callcc f = KST (\c -> unKST (f (abort . c)) c)

scanning :: Scan a -> KST v s a
scanning scan = KST (\c (s, i, o) -> case scan i of (a, rest) -> c a (s, rest, o))
