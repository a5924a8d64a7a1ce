local rounds, total = io.read("n"), 0
for start = 0, rounds - 1 do
  local squares, kept = {}, {}
  for x = start, start + 999 do squares[#squares + 1] = x * x end
  for _, x in ipairs(squares) do
    if x % 3 == 1 then kept[#kept + 1] = x end
  end
  for _, x in ipairs(kept) do total = total + x end
  total = total + #squares
end
print(total)
