import Control.Monad (guard)

isSafe :: Integer -> Integer -> [Integer] -> Bool
isSafe _ _ [] = True
isSafe column distance (other : rest) =
  other /= column && abs (other - column) /= distance && isSafe column (distance + 1) rest

place :: Integer -> Integer -> [Integer] -> [[Integer]]
place _ 0 placed = return placed
place n rows placed = do
  column <- [1 .. n]
  guard (isSafe column 1 placed)
  place n (rows - 1) (column : placed)

main :: IO ()
main = do
  n <- readLn
  print (length (place n n []))
