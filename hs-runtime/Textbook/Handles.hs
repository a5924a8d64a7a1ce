-- | Standard output, set up to write the same in any locale.
module Textbook.Handles (prepareOutput) where

import Control.Monad (unless)
import System.IO (hIsTerminalDevice, hSetEncoding, stdout, utf8)
import System.Info (os)

-- | Text is UTF-8, but a Windows console keeps its own code page.
prepareOutput :: IO ()
prepareOutput = do
  isTerminal <- hIsTerminalDevice stdout
  unless (os == "mingw32" && isTerminal) (hSetEncoding stdout utf8)
