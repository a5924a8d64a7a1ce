-- | Standard input and output as plain actions. Output is gathered in a buffer of its own, since
-- a handle takes a lock for every write.
module Tuned.Console (runConsole, putText, scanInput, isUnit) where

import Control.Concurrent (MVar, forkIO, killThread, newMVar, threadDelay, withMVar)
import Control.Exception (bracket)
import Control.Monad (forever, unless, void, when)
import Data.Bits (shiftR, (.&.), (.|.))
import Data.IORef (IORef, newIORef, readIORef, writeIORef)
import Data.Word (Word8)
import Foreign (Ptr, callocBytes, peek, plusPtr, poke, pokeByteOff)
import System.IO (hFlush, hPutBuf, hSetEncoding, isEOF, mkTextEncoding, stdin, stdout)
import System.IO.Error (tryIOError)
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)
import Util.Input (Scan)
import Util.Report (isUnit, showWhole)

-- | Runs a program, and prints its answer unless the test finds that it says nothing.
runConsole :: Show a => (a -> Bool) -> IO a -> IO ()
runConsole isQuiet body = do
  mkTextEncoding "UTF-8//TRANSLIT" >>= hSetEncoding stdin
  input >>= writeIORef unread
  bracket (forkIO flusher) (drain . (>> hFlush stdout) . killThread) (const (body >>= announce))
  where
    flusher = void (tryIOError (forever (threadDelay 30000 >> drain (pure ()))))
    input = unsafeInterleaveIO $ do
      ended <- drain (pure ()) >> isEOF
      if ended then pure [] else (:) <$> getChar <*> input
    announce a = unless (isQuiet a) $ do
      isMidLine <- peek (field 2)
      putText . (['\n' | isMidLine /= 0] ++) . (++ "\n") $! showWhole a

unread :: IORef String
{-# NOINLINE unread #-}
unread = unsafePerformIO (newIORef [])

scanInput :: Scan a -> IO a
scanInput scan = readIORef unread >>= \text -> case scan text of
  (a, rest) -> a <$ writeIORef unread rest

capacity :: Int
capacity = 32768

-- | The bytes to write, with room for one character too many, and then the fields.
buffer :: Ptr Word8
{-# NOINLINE buffer #-}
buffer = unsafePerformIO (callocBytes (capacity + 32))

-- | 0: how many bytes are in the buffer. 1: how many of those are out. 2: whether a line is open.
field :: Int -> Ptr Int
field index = buffer `plusPtr` (capacity + 8 + 8 * index)

drainLock :: MVar ()
{-# NOINLINE drainLock #-}
drainLock = unsafePerformIO (newMVar ())

-- | Writes out what is new, and then does something with the lock still held. The program may go
-- on appending meanwhile, so only the program itself may empty the buffer.
drain :: IO () -> IO ()
drain after = withMVar drainLock $ \() -> do
  (end, start) <- (,) <$> peek (field 0) <*> peek (field 1)
  when (start < end) $ do
    poke (field 1) end
    hPutBuf stdout (buffer `plusPtr` start) (end - start) >> hFlush stdout
  after

putText :: String -> IO ()
putText = mapM_ $ \c -> do
  end <- c `seq` peek (field 0) >>= encode (fromEnum c)
  poke (field 0) end
  poke (field 2) (fromEnum (c /= '\n'))
  when (end >= capacity) (drain (poke (field 0) 0 >> poke (field 1) 0))
  where
    encode code at
      | code < 0x80 = byte code at
      | code < 0x800 = lead 0xC0 6 >>= trail 0
      | code >= 0x10000 = lead 0xF0 18 >>= trail 12 >>= trail 6 >>= trail 0
      | code < 0xD800 || code > 0xDFFF = lead 0xE0 12 >>= trail 6 >>= trail 0
      | otherwise = errorWithoutStackTrace "a surrogate cannot be written in UTF-8"
      where
        lead mark bits = byte (mark .|. shiftR code bits) at
        trail bits = byte (0x80 .|. shiftR code bits .&. 0x3F)
    byte value at = at + 1 <$ pokeByteOff buffer at (toEnum value :: Word8)
