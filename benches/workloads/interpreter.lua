local function eval(func, scope, expr)
  local kind = expr[1]
  if kind == "number" then
    return expr[2]
  elseif kind == "variable" then
    for _ = 1, expr[2] do scope = scope[2] end
    return scope[1]
  elseif kind == "add" then
    return eval(func, scope, expr[2]) + eval(func, scope, expr[3])
  elseif kind == "subtract" then
    return eval(func, scope, expr[2]) - eval(func, scope, expr[3])
  elseif kind == "if less" then
    if eval(func, scope, expr[2]) < eval(func, scope, expr[3]) then return eval(func, scope, expr[4]) end
    return eval(func, scope, expr[5])
  elseif kind == "let" then
    return eval(func, { eval(func, scope, expr[2]), scope }, expr[3])
  else
    return eval(func, { eval(func, scope, expr[2]) }, func)
  end
end

local first = { "call", { "subtract", { "variable", 0 }, { "number", 1 } } }
local second = { "call", { "subtract", { "variable", 1 }, { "number", 2 } } }
local sum = { "let", first, { "add", { "variable", 0 }, second } }
local fib = { "if less", { "variable", 0 }, { "number", 2 }, { "variable", 0 }, sum }
print(eval(fib, { io.read("n") }, fib))
