main :: IO ()
main = do
  n <- readLn
  mapM_ print [0 .. n - 1 :: Integer]
