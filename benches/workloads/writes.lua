for i = 0, io.read("n") - 1 do
  io.write(i, "\n")
end
