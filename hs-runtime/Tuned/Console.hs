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
import GHC.Foreign (peekCStringLen)
import System.IO (hFlush, hPutBuf, stdout, utf8)
import System.IO.Error (tryIOError)
import System.IO.Unsafe (unsafePerformIO)
import Util.Handles (isWindowsConsole, lazyInput, prepareOutput, writable)
import Util.Input (Scan)
import Util.Report (isUnit, showWhole)

-- | Runs a program, and prints its answer unless the test finds that it says nothing.
runConsole :: Show a => (a -> Bool) -> IO a -> IO ()
runConsole isQuiet body = do
  prepareOutput
  lazyInput (drain (pure ())) >>= writeIORef unread
  bracket (forkIO flusher) (drain . (>> hFlush stdout) . killThread) (const (body >>= announce))
  where
    flusher = void (tryIOError (forever (threadDelay 30000 >> drain (pure ()))))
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
    putBytes start (end - start) >> hFlush stdout
  after

-- | Writes a part of the buffer. A Windows console must be given characters, since it may not
-- take UTF-8.
putBytes :: Int -> Int -> IO ()
putBytes start count = do
  isConsole <- isWindowsConsole stdout
  if isConsole
    then peekCStringLen utf8 (buffer `plusPtr` start, count) >>= putStr
    else hPutBuf stdout (buffer `plusPtr` start) count

putText :: String -> IO ()
putText = mapM_ $ \c -> do
  end <- c `seq` peek (field 0) >>= encode (fromEnum (writable c))
  poke (field 0) end
  poke (field 2) (fromEnum (c /= '\n'))
  when (end >= capacity) (drain (poke (field 0) 0 >> poke (field 1) 0))
  where
    encode code at
      | code < 0x80 = byte code at
      | code < 0x800 = lead 0xC0 6 >>= trail 0
      | code >= 0x10000 = lead 0xF0 18 >>= trail 12 >>= trail 6 >>= trail 0
      | otherwise = lead 0xE0 12 >>= trail 6 >>= trail 0
      where
        lead mark bits = byte (mark .|. shiftR code bits) at
        trail bits = byte (0x80 .|. shiftR code bits .&. 0x3F)
    byte value at = at + 1 <$ pokeByteOff buffer at (toEnum value :: Word8)
