-- | The values of an untyped program, which are checked as it runs.
module Util.Dynamic
  ( Dynamic (..), Checked (misuse), string, integers
  , asBool, asChar, asInteger, asDouble, asList, asString, asPair, asMessage
  , plus, minus, times, power, negative, absolute
  , equal, unequal, less, atMost, greater, atLeast, smaller, larger
  ) where

import Data.List (intercalate, isPrefixOf)
import Data.Maybe (fromMaybe)

-- | The types of functions, @f@, and of references or terms, @o@, depend on the monad.
data Dynamic f o
  = Int !Integer
  | Double !Double
  | Bool !Bool
  | Char !Char
  | Unit
  | List [Dynamic f o]
  | Pair (Dynamic f o, Dynamic f o)
  | Tuple [Dynamic f o] -- ^ Three parts or more.
  | Data String Int String [Dynamic f o] -- ^ A type, a constructor's rank and name, and its fields.
  | Function f
  | Other String o

-- | A monad in which a value can be found to be of the wrong kind.
class Monad m => Checked m where
  misuse :: String -> m a

instance Show (Dynamic f o) where
  showsPrec level value = case value of
    Int n -> showsPrec level n
    Double x -> showsPrec level x
    Bool b -> shows b
    Char c -> shows c
    Unit -> shows ()
    List [] -> showString "[]"
    List items -> maybe (shows items) shows (characters value)
    Pair parts -> shows parts
    Tuple parts -> showParen True (showString (intercalate "," (map show parts)))
    Data _ _ name [] -> showString name
    Data _ _ name fields -> showParen (level > 10) $ \rest ->
      name ++ foldr (\field -> showChar ' ' . showsPrec 11 field) rest fields
    Function _ -> showString "<function>"
    Other text _ -> showParen (level > 6 && "-" `isPrefixOf` text) (showString text)

string :: String -> Dynamic f o
string = List . map Char

integers :: Integer -> Integer -> Dynamic f o
integers low high = List (map Int [low .. high])

characters :: Dynamic f o -> Maybe String
characters (List items) = mapM character items
  where
    character (Char c) = Just c
    character _ = Nothing
characters _ = Nothing

asBool :: Checked m => Dynamic f o -> m Bool
asBool (Bool b) = return b
asBool _ = misuse "Boolean expected"

asChar :: Checked m => Dynamic f o -> m Char
asChar (Char c) = return c
asChar _ = misuse "Character expected"

asInteger :: Checked m => Dynamic f o -> m Integer
asInteger (Int n) = return n
asInteger (Double _) = misuse "Integer expected"
asInteger _ = misuse "Number expected"

asDouble :: Checked m => Dynamic f o -> m Double
asDouble (Double x) = return x
asDouble (Int n) = return (fromRational (toRational n))
asDouble _ = misuse "Number expected"

asList :: Checked m => Dynamic f o -> m [Dynamic f o]
asList (List items) = return items
asList _ = misuse "List expected"

asString :: Checked m => Dynamic f o -> m String
asString = maybe (misuse "String expected") return . characters

asPair :: Checked m => Dynamic f o -> m (Dynamic f o, Dynamic f o)
asPair (Pair parts) = return parts
asPair _ = misuse "Pair expected"

asMessage :: Checked m => Dynamic f o -> m String
asMessage value = return (fromMaybe (show value) (characters value))

-- | Two Integers give an Integer, and any other numbers a Double.
arithmetic :: Checked m => (Integer -> Integer -> Integer) -> (Double -> Double -> Double)
           -> Dynamic f o -> Dynamic f o -> m (Dynamic f o)
arithmetic exact _ (Int a) (Int b) = return $! Int (exact a b)
arithmetic _ rough a b = asDouble a >>= \x -> asDouble b >>= \y -> return $! Double (rough x y)

plus :: Checked m => Dynamic f o -> Dynamic f o -> m (Dynamic f o)
plus = arithmetic (+) (+)

minus :: Checked m => Dynamic f o -> Dynamic f o -> m (Dynamic f o)
minus = arithmetic (-) (-)

times :: Checked m => Dynamic f o -> Dynamic f o -> m (Dynamic f o)
times = arithmetic (*) (*)

power :: Checked m => Dynamic f o -> Integer -> m (Dynamic f o)
power (Int a) n = return (Int (a ^ n))
power a n = Double . (^ n) <$> asDouble a

negative :: Checked m => Dynamic f o -> m (Dynamic f o)
negative (Int a) = return (Int (negate a))
negative a = Double . negate <$> asDouble a

absolute :: Checked m => Dynamic f o -> m (Dynamic f o)
absolute (Int a) = return (Int (abs a))
absolute a = Double . abs <$> asDouble a

-- | How two values of one kind compare. NaN has no place in the order.
order :: Checked m => Dynamic f o -> Dynamic f o -> m (Maybe Ordering)
order left right = case (left, right) of
  (Int a, Int b) -> by a b
  (Double a, _) | isNaN a -> Nothing <$ asDouble right
  (Double _, Double b) | isNaN b -> return Nothing
  (Double a, Double b) -> by a b
  (Double a, Int b) -> if isInfinite a then by a 0 else by (toRational a) (toRational b)
  (Int _, Double _) -> fmap (compare EQ) <$> order right left
  (Bool a, _) -> asBool right >>= by a
  (Char a, _) -> asChar right >>= by a
  (Unit, Unit) -> by () ()
  (List as, _) -> asList right >>= items as
  (Pair (a, b), _) -> asPair right >>= \(c, d) -> items [a, b] [c, d]
  (Tuple as, Tuple bs) | length as == length bs -> items as bs
  (Data s i _ as, Data t j _ bs) | s == t -> if i == j then items as bs else by i j
  (Tuple _, _) -> misuse "Tuple expected"
  (Data {}, _) -> misuse "Data expected"
  (Int _, _) -> misuse "Number expected"
  (Double _, _) -> misuse "Number expected"
  (Unit, _) -> misuse "Unit expected"
  _ -> misuse "Comparable value expected"
  where
    by a b = return (Just (compare a b))
    items (a : as) (b : bs) = order a b >>= \o -> if o == Just EQ then items as bs else return o
    items [] [] = return (Just EQ)
    items [] _ = return (Just LT)
    items _ [] = return (Just GT)

equal :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
equal a b = (== Just EQ) <$> order a b

unequal :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
unequal a b = (/= Just EQ) <$> order a b

less :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
less a b = (== Just LT) <$> order a b

atMost :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
atMost a b = (`elem` [Just LT, Just EQ]) <$> order a b

greater :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
greater a b = (== Just GT) <$> order a b

atLeast :: Checked m => Dynamic f o -> Dynamic f o -> m Bool
atLeast a b = (`elem` [Just GT, Just EQ]) <$> order a b

smaller :: Checked m => Dynamic f o -> Dynamic f o -> m (Dynamic f o)
smaller a b = (\isFirst -> if isFirst then a else b) <$> atMost a b

larger :: Checked m => Dynamic f o -> Dynamic f o -> m (Dynamic f o)
larger a b = (\isFirst -> if isFirst then b else a) <$> atMost a b
