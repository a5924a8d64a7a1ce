-- | Printing the answer.
module Util.Report (report, reportEach, showWhole, isUnit) where

import System.IO
  ( BufferMode (LineBuffering, NoBuffering), hFlush, hSetBuffering, hSetNewlineMode
  , noNewlineTranslation, stdout
  )
import Util.Output (isUnit, showWhole)

report :: Show a => a -> IO ()
report a = startReport LineBuffering >> putStrLn (showWhole a)

-- | Prints a list, each item as soon as it is found. A list of characters is shown as a string.
reportEach :: Show a => [a] -> IO ()
reportEach found = case found of
  _ : _ | not isText -> startReport LineBuffering >> items
  _ -> startReport NoBuffering >> print found
  where
    isText = show (drop 1 (take 1 found)) /= "[]"
    items = mapM_ item (zip ('[' : repeat ',') (map showWhole found)) >> putStrLn "]"
    item (before, text) = text `seq` putStr (before : text) >> hFlush stdout

startReport :: BufferMode -> IO ()
startReport mode = hSetBuffering stdout mode >> hSetNewlineMode stdout noNewlineTranslation
