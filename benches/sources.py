"""Large generated programs, each in Util and in a peer's language."""


def util_functions(count: int) -> str:
    """Ten lines to a function. Each has a loop, and calls the one before it."""
    functions = (f"""f{i} n = begin
  set xP 0;
  set yP {i};
  while get xP < n do begin
    if get xP % 2 == 0 then set yP (get yP + get xP * 3)
    else set yP (get yP - 1);
    set xP (get xP + 1)
  end;
  get yP + f{i - 1} (n - 1)
end
""" for i in range(1, count + 1))
    return f"f0 n = n\n{''.join(functions)}f{count} 5\n"


def javascript_functions(count: int) -> str:
    functions = (f"""function f{i}(n) {{
  x = 0;
  y = {i};
  while (x < n) {{
    if (x % 2 === 0) y = y + x * 3;
    else y = y - 1;
    x = x + 1;
  }}
  return y + f{i - 1}(n - 1);
}}
""" for i in range(1, count + 1))
    return f"let x, y; function f0(n) {{ return n; }}\n{''.join(functions)}console.log(f{count}(5));\n"


def util_block(count: int) -> str:
    statements = "".join(f"  set xP (get xP + {i});\n" for i in range(count))
    return f"begin\n{statements}  get xP\nend\n"


def util_choices(count: int) -> str:
    """Every variable is used at the end, so each choice has all the earlier ones to keep."""
    choices = "".join(f"val x{i} = amb {i} or fail () in\n" for i in range(count))
    return choices + " + ".join(f"x{i}" for i in range(count)) + "\n"


def haskell_block(count: int) -> str:
    statements = "".join(f"  x <- get\n  put (x + {i})\n" for i in range(count))
    return f"""import Control.Monad.State.Strict

program :: State Integer Integer
program = do
{statements}  get

main :: IO ()
main = print (evalState program 0)
"""
