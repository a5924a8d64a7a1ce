local residues = coroutine.wrap(function()
  for i = 0, math.huge do coroutine.yield(i * i % 7) end
end)

local n, total = io.read("n"), 0
for _ = 1, n do total = total + residues() end
print(total)
