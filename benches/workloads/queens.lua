local function is_safe(column, placed, row)
  for distance = 1, row - 1 do
    local other = placed[row - distance]
    if other == column or math.abs(other - column) == distance then return false end
  end
  return true
end

local function place(n, row, placed)
  if row > n then return 1 end
  local count = 0
  for column = 1, n do
    if is_safe(column, placed, row) then
      placed[row] = column
      count = count + place(n, row + 1, placed)
    end
  end
  return count
end

print(place(io.read("n"), 1, {}))
