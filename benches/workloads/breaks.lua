local n, count = io.read("n"), 0
for candidate = 2, n - 1 do
  local divisor = 2
  while divisor * divisor <= candidate do
    if candidate % divisor == 0 then break end
    divisor = divisor + 1
  end
  if divisor * divisor > candidate then count = count + 1 end
end
print(count)
