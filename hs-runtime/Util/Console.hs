-- | Running a program on standard input and output.
module Util.Console (withConsole, converse, emit, announce, announcement, isUnit) where

import Control.Concurrent (forkIO, killThread, threadDelay)
import Control.Exception (bracket)
import Control.Monad (foldM, forever, unless, void)
import System.IO (BufferMode (BlockBuffering), hFlush, hSetBuffering, stdout)
import System.IO.Error (tryIOError)
import Util.Handles (lazyInput, prepareOutput, writable)
import Util.Report (isUnit, showWhole)

-- | Runs a program on the input, which is read only as far as the program looks at it.
-- Output is flushed before each read, and many times a second.
withConsole :: (String -> IO a) -> IO a
withConsole body = do
  prepareOutput
  hSetBuffering stdout (BlockBuffering Nothing)
  bracket (forkIO flusher) stop (const (lazyInput (hFlush stdout) >>= body))
  where
    flusher = void (tryIOError (forever (threadDelay 30000 >> hFlush stdout)))
    stop thread = killThread thread >> hFlush stdout

-- | Runs a program that is a lazy function from its input to its output.
converse :: (String -> String) -> IO ()
converse respond = withConsole (void . emit True . respond)

-- | Writes text, given whether the line is empty so far. Tells whether it is afterwards.
emit :: Bool -> String -> IO Bool
emit = foldM (\_ c -> (putChar $! writable c) >> (return $! c == '\n'))

-- | Writes any announcement on a line of its own, given whether the line is empty so far.
announce :: Bool -> String -> IO ()
announce _ "" = return ()
announce isEmpty text = unless isEmpty (putChar '\n') >> putStr text

-- | The answer as a line, unless the test finds that it says nothing.
announcement :: Show a => (a -> Bool) -> a -> String
announcement isQuiet a = if isQuiet a then "" else showWhole a ++ "\n"
