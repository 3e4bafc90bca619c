-- What a user of release 0.3 might have written, with the calls that it brought.

local batten = require "batten"

local function show(...)
  local cells = {}
  for k, value in ipairs {...} do cells[k] = ("%.10g"):format(value) end
  print(table.concat(cells, " "))
end

local c = batten.curve({0, 1, 2.5, 4}, {0, 3, 1, 2})
show((2 * c + 1)(1.7), (c - c:derivative())(3), c:retime(1, 2)(4.4), c:antiderivative()(3))
show(batten.approximate(math.sin, {domain = {0, 3}, tolerance = 1e-12})(1))

local spring = batten.tween(0, {duration = 0.5, bounce = 0.3}):to(10, 0):to(4, 0.2)
local eased = batten.tween({0, 0}, {duration = 2, ease = "out-back"}):to({1, 5}, 1)
show(spring(0.3), spring(2), eased(1.5))

local stem = os.tmpname()
local path = stem .. ".json"
batten.save(path, {jump = batten.track({0, 1}, {0, 2}, {ease = "smoothstep"}), floor = {kind = "surface"}})
for line in io.lines(path) do print(line) end
show(batten.load(path).jump(0.25), batten.restore(c:describe())(3))
assert(os.remove(path) and os.remove(stem))

local clip = batten.clip({c, batten.rotation({0, 4}, {{0, 0, 0, 1}, {0, 1, 0, 1}})}, {extrapolate = "loop"})
show(table.unpack(batten.deserialize(clip:serialize()):sample(5.5):table()))

local file <close> = io.tmpfile()
file:write("Station 4\nt;v\ns;m\n0;1,5\n1;2,5\n2;\nTotal;4\n"):seek("set")
local columns, about = batten.read(file)
show(about.rows, columns.v[2], about.line(1))
