-- | Standard input and output, in UTF-8 whatever the locale.
module Util.Console (withConsole, converse, emit, announcement, isUnit) where

import Control.Concurrent (forkIO, killThread, threadDelay)
import Control.Exception (bracket)
import Control.Monad (foldM, forever, unless, void)
import System.IO
  ( BufferMode (BlockBuffering), hFlush, hSetBuffering, hSetEncoding, isEOF, mkTextEncoding
  , stdin, stdout, utf8
  )
import System.IO.Error (tryIOError)
import System.IO.Unsafe (unsafeInterleaveIO)
import Util.Report (isUnit, showWhole)

-- | Runs a program on the input, which is read only as far as the program looks at it.
-- Output is flushed before each read, and many times a second.
withConsole :: (String -> IO a) -> IO a
withConsole body = do
  mkTextEncoding "UTF-8//TRANSLIT" >>= hSetEncoding stdin
  hSetEncoding stdout utf8
  hSetBuffering stdout (BlockBuffering Nothing)
  bracket (forkIO flusher) (\thread -> killThread thread >> hFlush stdout) (const (input >>= body))
  where
    flusher = void (tryIOError (forever (threadDelay 30000 >> hFlush stdout)))
    input = unsafeInterleaveIO $ do
      ended <- hFlush stdout >> isEOF
      if ended then return [] else (:) <$> getChar <*> input

-- | Runs a program that is a lazy function from its input to its output.
converse :: (String -> String) -> IO ()
converse respond = withConsole (void . emit True . respond)

-- | Writes text, given whether the line is empty so far. Tells whether it is afterwards.
emit :: Bool -> String -> IO Bool
emit = foldM $ \isEmpty c ->
  if c == freshLine
    then unless isEmpty (putChar '\n') >> return True
    else putChar c >> (return $! c == '\n')

-- | The answer on a line of its own, unless the test finds that it says nothing.
announcement :: Show a => (a -> Bool) -> a -> String
announcement isQuiet a = if isQuiet a then "" else text `seq` freshLine : text ++ "\n"
  where text = showWhole a

-- | Asks for a new line unless one has just begun. It is a surrogate, which UTF-8 cannot hold.
freshLine :: Char
freshLine = '\xDFFF'
