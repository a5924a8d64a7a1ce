-- | Runs a program for @utilc run --ghc@ and @utilc build@, and gives a run-time error one line.
-- Left to itself, GHC adds a call stack from 9.6 on, and its own backtrace from 9.10 on.
module Launcher (main) where

import Control.Exception (AsyncException, SomeException (..), catch, fromException, throwIO)
import GHC.IO.Encoding (getForeignEncoding)
import qualified Main
import System.Environment (getProgName)
import System.Exit (exitFailure, exitSuccess)
import System.IO (hFlush, hPutStrLn, hSetEncoding, stderr, stdout)
import System.IO.Error (isResourceVanishedError, tryIOError)

main :: IO ()
main = (Main.main >> hFlush stdout) `catch` stop

stop :: SomeException -> IO ()
stop exception@(SomeException cause)
  -- Ctrl-C and a stack overflow are left to GHC, which gives each an exit status of its own.
  | Just interruption <- fromException exception = throwIO (interruption :: AsyncException)
  | isUnread = exitSuccess
  | otherwise = complain (takeWhile (/= '\n') (show cause)) >> exitFailure
  where
    -- The reader of the output has gone away, as @head@ does.
    isUnread = maybe False isResourceVanishedError (fromException exception)

complain :: String -> IO ()
complain message = do
  _ <- tryIOError (hFlush stdout)
  name <- getProgName
  -- The runtime has set this encoding to one that can quote the input.
  getForeignEncoding >>= hSetEncoding stderr
  hPutStrLn stderr (name ++ ": " ++ message)
