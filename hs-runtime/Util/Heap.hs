-- | The references that a program makes as it runs. Each is a position in a heap, and the heap is a
-- part of the state.
module Util.Heap (Heap, emptyHeap, allocate) where

import GHC.Exts (Any)
import Unsafe.Coerce (unsafeCoerce)
import Util.Pos (Pos)

-- | How many cells there are, and their values.
data Heap = Heap !Int !Cells

-- | A Braun tree: cell 1 is at the root, the even cells are on the left, and the odd on the right.
-- The values have many types. Casting them is safe, since only a cell's own position reads it.
data Cells = NoCells | Cells Any !Cells !Cells

instance Show Heap where
  show (Heap count _) = "<" ++ show count ++ " cells>"

emptyHeap :: Heap
emptyHeap = Heap 0 NoCells

-- | Makes a cell, given where the heap is and the monad's ways to read and write it.
allocate :: Monad m => Pos s Heap -> m Heap -> (Heap -> m ()) -> a -> m (Pos s a)
allocate place readHeap writeHeap v = do
  Heap count cells <- readHeap
  writeHeap (v `seq` Heap (count + 1) (writeCell (count + 1) v cells))
  return (cellAt place (count + 1))

cellAt :: Pos s Heap -> Int -> Pos s a
cellAt place n s = case place s of
  (Heap count cells, put) -> case findCell n cells of
    Cells v _ _ -> (unsafeCoerce v, \new -> put (Heap count (writeCell n new cells)))
    NoCells -> errorWithoutStackTrace "a reference has outlived its cell"

findCell :: Int -> Cells -> Cells
findCell n (Cells _ left right) | n > 1 = findCell (n `div` 2) (if even n then left else right)
findCell _ found = found

writeCell :: Int -> a -> Cells -> Cells
writeCell _ new NoCells = Cells (unsafeCoerce new) NoCells NoCells
writeCell n new (Cells v left right)
  | n == 1 = Cells (unsafeCoerce new) left right
  | even n = Cells v (writeCell (n `div` 2) new left) right
  | otherwise = Cells v left (writeCell (n `div` 2) new right)
