type Pos s a = s -> (a, a -> s)

type WithIO s = (s, Input, Output)

type Input = String

type Output = String

type Bindings = [Maybe Term] -- the value of each variable so far

data Term = Variable Int | Atom String | Cons Term Term deriving (Eq, Show)

scanLine :: String -> (String, String)
scanLine "" = error "readLine: the input has ended"
scanLine input = line input
  where
    line "" = ("", "")
    line ('\n' : rest) = ("", rest)
    line ('\r' : '\n' : rest) = ("", rest)
    line (c : rest) = case line rest of (cs, left) -> (c : cs, left)

scanInt :: String -> (Integer, String)
scanInt input = case dropWhile (`elem` " \t\r\n") input of
  '-' : rest -> digits negate rest
  '+' : rest -> digits id rest
  rest -> digits id rest
  where digits sign text = case span (`elem` ['0' .. '9']) text of (n, rest) -> (sign (read n), rest)

unify :: Term -> Term -> Bindings -> Maybe Bindings
unify x y s = case (walk x, walk y) of
  (a, b) | a == b -> Just s
  (Variable v, t) -> extend v t
  (t, Variable v) -> extend v t
  (Cons a b, Cons c d) -> unify a c s >>= unify b d
  _ -> Nothing
  where
    walk (Variable v) = maybe (Variable v) walk (s !! v)
    walk t = t
    extend v t = if occurs v t then Nothing else Just (take v s ++ Just t : drop (v + 1) s)
    occurs v t = case walk t of
      Cons a b -> occurs v a || occurs v b
      other -> other == Variable v
