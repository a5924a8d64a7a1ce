-- | Standard output, set up to write the same in any locale.
module Textbook.Handles (prepareOutput) where

import System.IO (hSetEncoding, stdout, utf8)

prepareOutput :: IO ()
prepareOutput = hSetEncoding stdout utf8
