-- | Running a program on standard input and output.
module Util.Console (withConsole, converse, emit, announce, announcement, isUnit) where

import Control.Monad (void)
import System.IO (BufferMode (NoBuffering), hFlush, hSetBuffering, stdout)
import Util.Handles (lazyInput, prepareOutput)
import Util.Output (announce, announcement, emit, isUnit)

-- | Runs a program on the input, which is read only as far as the program looks at it.
withConsole :: (String -> IO a) -> IO a
withConsole body = do
  prepareOutput
  input <- lazyInput (hFlush stdout)
  body input <* hFlush stdout

-- | Runs a program that is a lazy function from its input to its output.
converse :: (String -> String) -> IO ()
converse respond = hSetBuffering stdout NoBuffering >> withConsole (void . emit True . respond)
