data Expr
  = Number Integer
  | Variable Int
  | Add Expr Expr
  | Subtract Expr Expr
  | IfLess Expr Expr Expr Expr
  | Let Expr Expr
  | Call Expr

eval :: Expr -> [Integer] -> Expr -> Integer
eval function scope expr = case expr of
  Number n -> n
  Variable index -> scope !! index
  Add a b -> here a + here b
  Subtract a b -> here a - here b
  IfLess a b yes no -> if here a < here b then here yes else here no
  Let value body -> let x = here value in x `seq` eval function (x : scope) body
  Call argument -> let x = here argument in x `seq` eval function [x] function
  where here = eval function scope

fib :: Expr
fib = IfLess (Variable 0) (Number 2) (Variable 0) (Let first (Add (Variable 0) second))
  where
    first = Call (Subtract (Variable 0) (Number 1))
    second = Call (Subtract (Variable 1) (Number 2))

main :: IO ()
main = do
  n <- readLn
  print (eval fib [n] fib)
