local function grow(label, depth)
  if depth == 0 then return false end
  return { grow(2 * label, depth - 1), label, grow(2 * label + 1, depth - 1) }
end

local function total(tree)
  if not tree then return 0 end
  return total(tree[1]) + tree[2] + total(tree[3])
end

local count, old, sum = io.read("n"), grow(1, 16), 0
for depth = 16, 4, -4 do
  for label = count, 1, -1 do sum = sum + total(grow(label, depth)) end
  count = count * 16
end
print(sum + total(old))
