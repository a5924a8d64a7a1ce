local function residues(n)
  return coroutine.wrap(function()
    for i = 0, n - 1 do coroutine.yield(i * i % 7) end
  end)
end

local total = 0
for item in residues(io.read("n")) do total = total + item end
print(total)
