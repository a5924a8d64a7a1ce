-- | References, as positions in a state.
module Util.Pos (Pos, store) where

-- | A position in a state @s@: what it holds, and the state with something else there.
type Pos s a = s -> (a, a -> s)

-- | Writes to a position. The value is evaluated first, so a loop piles up no unfinished sums.
store :: Pos s a -> a -> s -> s
store p v s = v `seq` snd (p s) v
