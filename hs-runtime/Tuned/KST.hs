{- HLINT ignore "Avoid lambda" -}

-- | Continuations, state, input and output, straight over @IO@.
module Tuned.KST (KST (..), unKST, interactKST, abort, callcc, get, set, writeStr, scanning) where

import Control.Monad (ap, liftM)
import GHC.Exts (oneShot)
import qualified GHC.IO
import Tuned.Console (isUnit, putText, runConsole, scanInput)
import Util.Input (Scan)
import Util.Pos (Pos, store)

newtype KST v s a = KST ((a -> s -> IO v) -> s -> IO v)

unKST :: KST v s a -> (a -> s -> IO v) -> s -> IO v
unKST (KST m) = m

-- | Telling GHC that each step runs once lets it compile a loop to a loop.
continuing :: ((a -> s -> IO v) -> s -> IO v) -> KST v s a
{-# INLINE continuing #-}
continuing step = KST (oneShot (\c -> atOnce (step c)))

-- | The same function, written to take all its arguments in one call.
atOnce :: (s -> IO v) -> s -> IO v
{-# INLINE atOnce #-}
atOnce rest = oneShot (\s -> GHC.IO.IO (oneShot (\w -> GHC.IO.unIO (rest s) w)))

interactKST :: Show a => KST a s a -> s -> IO ()
interactKST m = runConsole isUnit . unKST m (\a _ -> pure a)

instance Functor (KST v s) where
  fmap = liftM

instance Applicative (KST v s) where
  {-# INLINE pure #-}
  pure a = continuing (\c -> c a)
  (<*>) = ap

instance Monad (KST v s) where
  {-# INLINE (>>=) #-}
  m >>= k = continuing (\c -> unKST m (oneShot (\a -> atOnce (unKST (k a) c))))

abort :: (s -> IO v) -> KST v s a
{-# INLINE abort #-}
abort rest = continuing (const rest)

callcc :: ((a -> KST v s b) -> KST v s a) -> KST v s a
{-# INLINE callcc #-}
callcc f = continuing (\c -> unKST (f (abort . c)) c)

get :: Pos s a -> KST v s a
{-# INLINE get #-}
get p = continuing (\c s -> case p s of (a, _) -> c a s)

set :: Pos s a -> a -> KST v s ()
{-# INLINE set #-}
set p v = continuing (\c s -> c () $! store p v s)

acting :: IO a -> KST v s a
{-# INLINE acting #-}
acting action = continuing (\c s -> action >>= \a -> c a s)

writeStr :: String -> KST v s ()
writeStr = acting . putText

scanning :: Scan a -> KST v s a
scanning = acting . scanInput
