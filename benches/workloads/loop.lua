local n, hash = io.read("n"), 0
for i = 0, n - 1 do
  hash = (hash * 31 + i) % 1000003
end
print(hash)
