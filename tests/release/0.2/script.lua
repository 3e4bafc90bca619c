-- A script written against release 0.2, with the calls that it added. It never changes.

local batten = require "batten"

local function words(value)
  if value ~= value then return "nan" end
  if type(value) == "number" then return ("%.8g"):format(math.abs(value) < 1e-12 and 0 or value) end
  if tostring(value):find("^array") then value = value:table() end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for i, item in ipairs(value) do parts[i] = words(item) end
  return "{" .. table.concat(parts, " ") .. "}"
end

local function show(...) print(words {...}) end

local x, y = {1, 2, 3.5, 5, 8, 9}, {10, 30, 20, 350, 300, 40}
for _, options in ipairs {
  {method = "next"}, {method = "nearest"}, {method = "convex"}, {max_gap = 2}, {log = "xy"}, {wrap = 360},
  {period = 10}, {extrapolate = {before = -1, after = "pingpong"}}, {ease = "out-back"},
  {ease = {false, "steps(3)", false, false, false}}, {slopes = {[2] = 0}},
  {weights_out = {0.7}, weights_in = {[3] = 0.1}}, {sort = true, missing = "skip", repeats = "jump"},
} do
  local c = batten.curve(x, y, options)
  show(c, c {0.5, 2.7, 6, 12}, c:derivative(2.7), c:integral(1, 4), c:solve(25), c:range())
  show(c:insert(4, 90), c:move(2, 2.25, 35), c(2.7), batten.deserialize(c:serialize())(4.5), c:antiderivative()(3))
end

local track = batten.track(x, y)
track:set_ease(1, "cubic-bezier(0.1, 0.7, 1, 0.1)")
track:set_slope(3, 1, -1)
track:set_weight(4, 0.5, 0.25)
show(track {1.5, 3, 4, 6}, batten.ease "in-out-elastic" (0.3), #batten.easings >= 37)
show(batten.curve(x, {1, 2, 4, 8, 9, 12}, "pchip"):inverse()(5), batten.smooth(x, y, {lambda = 2, weights = x})(4))
local numbers = batten.array(x)
show(numbers * 2 + 1, numbers:map(math.sqrt), numbers:slice(2, -2), numbers:sum(), numbers:mean(), numbers:max())

local turns = {{0, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 0.5}}
local spin = batten.rotation({0, 1, 3}, turns, {method = "pchip"})
local rail = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {roll = {0, 0.2, 0}, up = {0, 0, 1}})
show({spin(1.5)}, #spin:simplify(0.1), {rail:at(2)}, {rail:up(2)}, {rail:rotation(2)}, rail:distance(2))

local clip = batten.clip({track, spin}, {names = {"fade", "turn"}, extrapolate = "loop", events = {{2, "step"}}})
local packed = clip:pack {tolerance = 0.01, angle = 0.01}
show(clip:sample(11), clip:blend(clip:sample(1), clip:sample(2), 0.25), {clip:find "turn"}, clip:events(0, 30, show))
show(math.abs(packed:sample(2.5)[1] - clip:sample(2.5)[1]) <= 0.01, #packed:members(), packed:domain())

for _, name in ipairs {"angles", "authored", "tidied", "clip", "packed", "packed-ticks", "cubic-rotation", "rail"} do
  local file <close> = assert(io.open("tests/fixtures/v2-" .. name .. ".batten", "rb"))
  local object = batten.deserialize(file:read "a")
  local read = name == "rail" and object.at or name:find("^[cp][la]") and object.sample
    or function(self, at) return self(at) end
  show(name, {read(object, 0.5)}, {read(object, 1.75)})
end

local file <close> = assert(io.tmpfile())
batten.write(file, {x, y}, {names = {"t", "level"}})
file:seek "set"
local columns, about = batten.read(file, {na = 350, lines = "2:6"})
show(columns.t, columns.level, about.names, about.rows, about.line(2))
show(tostring(batten.compare(x, y, {"linear", "pchip"})):match("best is (%a+)"))
