-- | What the layers of a stack share. An operation belongs to one layer, and each layer further
-- out passes it on: a plain one by @lift@, and the kinds below in a way of its own.
module Util.Layer
  ( Branching, Handling, CallCC, Reset, Shift, Identity, runIdentity, Void, lift, blockWith, abort
  , quietChoices
  ) where

import Control.Monad (join)
import Control.Monad.Trans.Class (lift)
import Data.Functor.Identity (Identity, runIdentity)
import Data.Void (Void, absurd)

-- | An operation on two computations: @amb@, @try@ or @par@.
type Branching m a = m a -> m a -> m a

-- | A @try@ whose handler is given the message.
type Handling m a = m a -> (String -> m a) -> m a

type CallCC m a b = ((a -> m b) -> m a) -> m a

-- | In these two, @d@ is what a @reset@ gives.
type Reset m d = m d -> m d

type Shift m d a = ((a -> m d) -> m d) -> m a

-- | Runs a block, which is handed a way to drop what it is doing and run something else.
blockWith :: Monad m => CallCC m (m a) Void -> ((m a -> m Void) -> m a) -> m a
blockWith capture body = join (capture (return . body))

-- | A jump never returns, so it fits where any value is wanted.
abort :: Monad m => m Void -> m a
abort = fmap absurd

-- | Whether there are answers, and all of them say nothing.
quietChoices :: (a -> Bool) -> [a] -> Bool
quietChoices _ [] = False
quietChoices isQuiet found = all isQuiet found
