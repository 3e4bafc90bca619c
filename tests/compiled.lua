-- The road that LuaJIT compiles gives what the methods give, with batten.so in the current folder.

package.cpath = "./?.so;" .. package.cpath
local batten = require "batten"

local strict = batten.track({0, 1, 2}, {0, 3, 1}, {extrapolate = "error"})
local objects = {
  strict, batten.rotation({0, 2}, {{0, 0, 0, 1}, {0, 1, 0, 1}}), batten.tween({1, 2}):to({3, 5}, 0),
  batten.track({0, 2}, {{0, 1, 2}, {3, 4, 5}}), batten.track({0, 2}, {{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}}),
}
for _, object in ipairs(objects) do
  assert(debug.getinfo(debug.getmetatable(object).__call).what == "Lua", "the road was not taken")
  for i = 0, 2000 do
    local called, expected = {object(i / 1000)}, {object:eval(i / 1000)}
    assert(#called == #expected)
    for k, value in ipairs(expected) do assert(called[k] == value) end
  end
end

local _, problem = pcall(function() return strict(3) + 1 end)
assert(problem:find("^tests/compiled.lua:%d+: curve: "), problem)

local array, sum = batten.linspace(1, 1000, 1000), 0
for i = 1, 1000 do sum = sum + array[i] end
assert(sum == 500500 and array[0] == nil and array[1001] == nil and array[1.5] == nil and array:sum() == sum)
