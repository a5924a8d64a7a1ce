local function check(i)
  if i % 3 == 0 then error("a multiple of three", 0) end
  return i % 10
end

local n, total = io.read("n"), 0
for i = 0, n - 1 do
  local ok, score = pcall(check, i)
  total = total + (ok and score or 100)
end
print(total)
