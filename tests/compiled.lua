-- The road that LuaJIT compiles gives what the usual methods give, with batten.so in the current folder.

package.cpath = "./?.so;" .. package.cpath
local batten = require "batten"

assert(package.loaded.ffi == nil and require("ffi").sizeof("double") == 8)

-- getmetatable shows a copy of the methods, as they are in C.
local function usual(object, name) return getmetatable(object)[name] end

local function check_same(got, expected)
  assert(#got == #expected)
  for k = 1, #expected do assert(got[k] == expected[k]) end
end

local function check_refusal(part, work)
  local is_done, problem = pcall(work)
  assert(not is_done and problem:find("^tests/compiled.lua:%d+: ") and problem:find(part, 1, true), problem)
end

local strict = batten.track({0, 1, 2}, {0, 3, 1}, {extrapolate = "error"})
local spin = batten.rotation({0, 2}, {{0, 0, 0, 1}, {0, 1, 0, 1}})
local tween, ease = batten.tween({1, 2}):to({3, 5}, 0), batten.ease "out-back"
local wide = batten.track({0, 2}, {{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}})
local path, clip = batten.path {{0, 0, 0}, {1, 2, 0}, {3, 2, 1}}, batten.clip {strict, spin}

for _, object in ipairs {strict, spin, tween, ease, wide, batten.track({0, 2}, {{0, 1, 2}, {3, 4, 5}})} do
  for i = 0, 2000 do
    check_same({object(i / 1000)}, {usual(object, "eval")(object, i / 1000)})
    check_same({object:eval(i / 1000)}, {object(i / 1000)})
  end
end
for _, name in ipairs {"at", "direction", "up", "rotation"} do
  for i = -100, 500 do check_same({path[name](path, i / 100)}, {usual(path, name)(path, i / 100)}) end
  check_same(path[name](path, {1, 2}), usual(path, name)(path, {1, 2}))
end

local map = batten.surface({0, 1, 2}, {0, 1}, {0, 1, 4, 2, false, 3}, {extrapolate = {y = "error"}})
for i = 0, 2000 do check_same({map(i / 2001, 0.5), map:eval(1, 1)}, {usual(map, "eval")(map, i / 2001, 0.5), 2}) end
assert(map(1.5, 0.5) ~= map(1.5, 0.5))
check_refusal("outside the domain", function() return (map(0, 2)) end)

local rest, pose = clip:sample(0), clip:sample(0)
for i = 0, 2000 do
  assert(clip:sample(i / 1000, pose) == pose)
  check_same(pose, usual(clip, "sample")(clip, i / 1000))
  local blended = usual(clip, "blend")(clip, rest, pose, 0.3)
  check_same(clip:blend(rest, pose, 0.3, pose), blended)
end

local spring, twin = batten.tween(0, {bounce = 0.3}), batten.tween(0, {bounce = 0.3})
for i = 0, 2000 do assert(spring:to(i % 7, i / 60)(i / 50) == usual(twin, "to")(twin, i % 7, i / 60)(i / 50)) end
assert(spring:to(9, 40, 0)(40) == 9)

local sprite, fields = {}, batten.tween({x = 0, y = 0, a = 0, b = 0, z = 1}):to({x = 4, z = 0}, 0):after {y = 2}
for i = 0, 2000 do
  local expected = usual(fields, "apply")(fields, {}, i / 1000)
  assert(fields:apply(sprite, i / 1000) == sprite)
  check_same({sprite.x, sprite.y, sprite.z}, {expected.x, expected.y, expected.z})
end
local point = batten.tween({x = 0, y = 0}):to({x = 1}, 0, {count = math.huge})

local array = batten.linspace(1, 1000, 1000)
for i = 1, #array do array[i] = 2 * array[i] end
assert(array:sum() == 1001000 and array[0] == nil and array[1001] == nil and array[1.5] == nil)

local forged = newproxy(true)
getmetatable(forged).__metatable = getmetatable(path)
check_refusal("outside the domain", function() return strict(3) + 1 end)
check_refusal("outside the domain", function() clip:sample(3, pose) end)
check_refusal("self must be a batten.path", function() path.at(forged, 1) end)
check_refusal("self must be a batten.path", function() path.at(strict, 1) end)
check_refusal("self must be a batten.curve", function() strict.eval(1) end)
check_refusal("out is too short", function() clip:sample(1, batten.array(4)) end)
check_refusal("out must be", function() clip:sample(1, strict) end)
check_refusal("must have 5 numbers", function() clip:blend(rest, batten.array(4), 0.5, pose) end)
check_refusal("must be finite", function() spring:to(0 / 0, 1) end)
check_refusal("a row of 2 numbers", function() tween:to(1, 1) end)
check_refusal("the index must be", function() array[1001] = 1 end)
check_refusal("an element must be", function() array[1] = "1" end)

-- A frame of a game is one loop, which no call cuts short.
local links = {}
local function note(what, trace)
  if what == "stop" then links[#links + 1] = require("jit.util").traceinfo(trace).linktype end
end
local function frames()
  for i = 1, 1000 do
    local now = i / 1000
    clip:blend(rest, clip:sample(now, pose), 0.5, pose)
    array[1] = point:apply(sprite, now).x + path(now)
    array[#array] = pose[1] + strict(now) + spin:eval(now) + spring:to(i, now)(now) + ease(now) + path:at(now)
  end
end
jit.flush()
jit.attach(note, "trace")
frames()
jit.attach(note)
links = table.concat(links, " ")
assert(links:find("loop") and not links:find("stitch"), links)
