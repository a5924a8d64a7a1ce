-- | Standard input and output, set up so that a program reads and writes the same on any system.
module Util.Handles (prepareOutput, lazyInput, isWindowsConsole, writable) where

import Control.Monad (unless)
import GHC.IO.Encoding (setForeignEncoding)
import System.IO
  ( Handle, hIsTerminalDevice, hSetEncoding, hSetNewlineMode, isEOF, localeEncoding, mkTextEncoding
  , noNewlineTranslation, stdin, stdout, utf8
  )
import System.IO.Unsafe (unsafeInterleaveIO)
import System.Info (os)
import Util.Output (writable)

isWindowsConsole :: Handle -> IO Bool
isWindowsConsole handle = if os == "mingw32" then hIsTerminalDevice handle else pure False

-- | Text is UTF-8, but a Windows console keeps its own code page. Line ends stay as they are.
-- The suffix tells GHC what to do with text that does not fit the encoding.
prepareHandle :: Handle -> String -> IO ()
prepareHandle handle suffix = do
  isConsole <- isWindowsConsole handle
  let name = if isConsole then takeWhile (/= '/') (show localeEncoding) else "UTF-8"
  mkTextEncoding (name ++ suffix) >>= hSetEncoding handle
  hSetNewlineMode handle noNewlineTranslation

prepareOutput :: IO ()
prepareOutput = do
  prepareHandle stdout "//TRANSLIT"
  -- GHC writes the message of an error in this encoding, and it may quote the input.
  unless (os == "mingw32") (setForeignEncoding utf8)

-- | The input, read only as far as it is looked at. The action runs before each read.
lazyInput :: IO () -> IO String
lazyInput beforeRead = do
  -- This gives U+DC00 + b for a byte b that is not UTF-8.
  prepareHandle stdin "//ROUNDTRIP"
  map replaceBadByte . dropByteOrderMark <$> remaining
  where
    remaining = unsafeInterleaveIO $ do
      ended <- beforeRead >> isEOF
      if ended then pure [] else (:) <$> getChar <*> remaining
    replaceBadByte c = if '\xDC00' <= c && c <= '\xDCFF' then '\xFFFD' else c

dropByteOrderMark :: String -> String
dropByteOrderMark text = case text of
  '\xFEFF' : rest -> rest
  '\xDCFF' : '\xDCFE' : _ -> refusal
  '\xDCFE' : '\xDCFF' : _ -> refusal
  _ -> text
  where refusal = errorWithoutStackTrace "the input is in UTF-16; save it as UTF-8"
