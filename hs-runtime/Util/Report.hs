-- | Printing the answer.
module Util.Report (report, reportEach, showWhole) where

import System.IO (BufferMode (LineBuffering), hFlush, hSetBuffering, stdout)

report :: Show a => a -> IO ()
report a = hSetBuffering stdout LineBuffering >> putStrLn (showWhole a)

-- | Prints a list, each item as soon as it is found.
reportEach :: Show a => [a] -> IO ()
reportEach [] = putStrLn "[]"
reportEach found = do
  hSetBuffering stdout LineBuffering
  mapM_ item (zip ('[' : repeat ',') (map showWhole found))
  putStrLn "]"
  where
    item (before, text) = text `seq` putStr (before : text) >> hFlush stdout

-- | Shows all of a value, or none of it if an error lurks inside.
showWhole :: Show a => a -> String
showWhole a = foldr seq text text where text = show a
