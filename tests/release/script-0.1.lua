-- A script written against release 0.1, with every call that it had. It never changes.

local batten = require "batten"

local function words(value)
  if type(value) == "number" then return ("%.9g"):format(math.abs(value) < 1e-12 and 0 or value) end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for i, item in ipairs(value) do parts[i] = words(item) end
  return "{" .. table.concat(parts, " ") .. "}"
end

local function show(...) print(words {...}) end

local x, y = {0, 1, 2.5, 4, 7, 8}, {0, 1, 0.5, 2, 3, 0}
show(_G.given(2), getmetatable(_G.given).__name, table.unpack(batten.methods, 1, 13))
for i = 1, 13 do
  local method = batten.methods[i]
  local c = batten.curve(x, y, {method = method, slopes = method == "hermite" and y or nil, periodic = i % 2 == 0})
  show(c, c(3), c:eval {-1, 9.5}, c:derivative(3, 2), c:integral(-1, 9), c:solve(0.75), c:range())
  show(#c:extrema(), c:inflections(), c:slopes(), {c:coefficients(2)}, c:bezier(2))
end
for _, mode in ipairs {"linear", "clamp", "extend", "loop", "pingpong", "offset"} do
  show(batten.curve(x, y, {degree = 6, tolerance = 0.01, extrapolate = {before = mode, after = "error"}})(-3))
end

local basis, rows = batten.basis("exponential", 3), {{0, 5}, {1, 3}, {0.5, 3}, {2, -1}, {0, 5}, {1, 1}}
local track = batten.track(x, rows, {method = "spline", basis = basis, left = {slope = {1, 2}}, right = "not-a-knot"})
show(basis, basis(0.5), basis.t, basis:shape(0.5, 1, 2), track:insert(5, {1, 1}), track:move(2, 3, {0, 0}))
track:remove(1)
show(#track, track:channels(), {track:domain()}, {track:key(2)}, track:options().right, track:keys())
show(#track:sample(4), track:channel(2):simplify(0.1)(6), batten.deserialize(track:serialize())(6))

local turn = batten.rotation({0, 1, 3}, {{0, 0, 0, 1}, {1, 0, 1, 1}, {0, 1, 0, 0}}, {extrapolate = "pingpong"})
local path = batten.path({{0, 0, 0}, {4, 0, 1}, {4, 3, 0}}, {closed = true, method = "akima"})
local clip, out = batten.clip {track, turn}, batten.array(6)
show(turn, #turn, {turn(4.5)}, turn:eval {0.5}, turn:domain())
show(path:length(), {path:at(2)}, path:direction {2}, path:nearest(1, 1, 1))
show(clip, clip:channels(), clip:sample(2.75, out):table(), batten.linspace(0, 1, 3), clip:domain())

local file = io.tmpfile()
file:write("Day;Level\n01.03.2025;1,5\n02.03.2025;NA\n04.03.2025;2,25\n"):seek("set")
local columns, about = batten.read(file, {separator = "semicolon", decimal = "comma", header = true})
show(columns.level, columns[1][3], about.rows, about.names, about.forms, about.line(2))
show(batten.compare(x, y, {"pchip", {method = "akima86", degree = 5}}).pchip.rms_error)
show(pcall(batten.plot, {track, math.sin, {x = x, y = y}}, {file = "p.svg", title = "t", labels = {"a", "b", "c"}}))
return track, turn, path
