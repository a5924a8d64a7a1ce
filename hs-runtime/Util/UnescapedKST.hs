-- | The answer of a program with continuations, to be shown unescaped.
module Util.UnescapedKST (unescapedKST) where

import Data.Coerce (coerce)
import Util.KST (KST)
import Util.Unescaped (Unescaped (..))

-- | @fmap@ would miss the answer that a jump gives.
unescapedKST :: KST a s a -> KST (Unescaped a) s (Unescaped a)
unescapedKST = coerce
