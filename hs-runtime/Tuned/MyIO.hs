{-# LANGUAGE MagicHash #-}
{-# LANGUAGE UnboxedTuples #-}

-- | State, input and output, straight over @IO@.
module Tuned.MyIO (MyIO, interactMyIO, get, set, writeStr, scanning) where

import Control.Monad (ap, liftM)
import GHC.Exts (oneShot)
import qualified GHC.Exts
import qualified GHC.IO
import Tuned.Console (isUnit, putText, runConsole, scanInput)
import Util.Input (Scan)
import Util.Pos (Pos, store)

newtype MyIO s a = MyIO {stepMyIO :: Step s a}

-- | @s -> IO (a, s)@, without the pair.
type Step s a =
  s -> GHC.Exts.State# GHC.Exts.RealWorld -> (# GHC.Exts.State# GHC.Exts.RealWorld, a, s #)

-- | Telling GHC that each step runs once lets it compile a loop to a loop.
stepping :: Step s a -> MyIO s a
{-# INLINE stepping #-}
stepping step = MyIO (oneShot step)

interactMyIO :: Show a => MyIO s a -> s -> IO ()
interactMyIO m s =
  runConsole isUnit (GHC.IO.IO (\w -> case stepMyIO m s w of (# w', a, _ #) -> (# w', a #)))

instance Functor (MyIO s) where
  fmap = liftM

instance Applicative (MyIO s) where
  {-# INLINE pure #-}
  pure a = stepping (\s w -> (# w, a, s #))
  (<*>) = ap

instance Monad (MyIO s) where
  {-# INLINE (>>=) #-}
  m >>= k = stepping (\s w -> case stepMyIO m s w of (# w', a, s' #) -> stepMyIO (k a) s' w')

get :: Pos s a -> MyIO s a
{-# INLINE get #-}
get p = stepping (\s w -> case p s of (a, _) -> (# w, a, s #))

set :: Pos s a -> a -> MyIO s ()
{-# INLINE set #-}
set p v = stepping (\s w -> let s' = store p v s in s' `seq` (# w, (), s' #))

acting :: IO a -> MyIO s a
{-# INLINE acting #-}
acting action = stepping (\s w -> case GHC.IO.unIO action w of (# w', a #) -> (# w', a, s #))

writeStr :: String -> MyIO s ()
writeStr = acting . putText

scanning :: Scan a -> MyIO s a
scanning = acting . scanInput
