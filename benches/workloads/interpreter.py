from typing import Any

Expr = tuple[Any, ...]


def evaluate(function: Expr, scope: Any, expr: Expr) -> Any:
    kind = expr[0]
    if kind == "number":
        return expr[1]
    if kind == "variable":
        index = expr[1]
        while index:
            scope, index = scope[1], index - 1
        return scope[0]
    if kind == "add":
        return evaluate(function, scope, expr[1]) + evaluate(function, scope, expr[2])
    if kind == "subtract":
        return evaluate(function, scope, expr[1]) - evaluate(function, scope, expr[2])
    if kind == "if less":
        is_less = evaluate(function, scope, expr[1]) < evaluate(function, scope, expr[2])
        return evaluate(function, scope, expr[3] if is_less else expr[4])
    if kind == "let":
        return evaluate(function, (evaluate(function, scope, expr[1]), scope), expr[2])
    return evaluate(function, (evaluate(function, scope, expr[1]), None), function)


FIRST = ("call", ("subtract", ("variable", 0), ("number", 1)))
SECOND = ("call", ("subtract", ("variable", 1), ("number", 2)))
FIB = ("if less", ("variable", 0), ("number", 2), ("variable", 0), ("let", FIRST, ("add", ("variable", 0), SECOND)))
print(evaluate(FIB, (int(input()), None), FIB))
