import Data.List (foldl')

data Tree = Leaf | Node !Tree !Integer !Tree

grow :: Integer -> Integer -> Tree
grow _ 0 = Leaf
grow label depth = Node (grow (2 * label) (depth - 1)) label (grow (2 * label + 1) (depth - 1))

total :: Tree -> Integer
total Leaf = 0
total (Node left label right) = total left + label + total right

forests :: Integer -> Integer
forests first = foldl' (+) 0
  [ total (grow label depth)
  | (count, depth) <- zip (iterate (* 16) first) [16, 12 .. 4], label <- [count, count - 1 .. 1] ]

main :: IO ()
main = do
  count <- readLn
  old <- return $! grow 1 16
  young <- return $! forests count
  print (young + total old)
