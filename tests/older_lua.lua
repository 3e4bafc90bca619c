-- Runs the core's specs in LuaJIT, Lua 5.1 or 5.3, with batten.so in the current folder.

package.path = "tests/?.lua;" .. package.path
package.cpath = "./?.so;" .. package.cpath
package.preload["batten.study.datasets"] = loadfile "scripts/batten/study/datasets.lua"
package.preload["batten.figures.spline_cosine"] = loadfile "scripts/figures/spline_cosine.lua"

require "batten" -- while the compiler is on, so that the specs go by the road that it compiles
if jit then jit.off() end -- its traces would count as garbage

-- What the specs take for granted, and 5.1 lacks.
if _VERSION == "Lua 5.1" then
  local function walking_arrays(walk)
    return function(list) return walk(type(list) == "userdata" and list:table() or list) end
  end
  ipairs, pairs, table.unpack = walking_arrays(ipairs), walking_arrays(pairs), unpack
  local atan2 = math.atan2
  function math.atan(y, x) return atan2(y, x or 1) end
  function table.move(from, first, last, at, to)
    for i = first, last do to[at + i - first] = from[i] end
    return to
  end
end

arg[1], arg[2] = "tests/engine", "tests/bindings"
-- A spec of a statistical method, tagged "draws", holds for the random numbers of Lua 5.4, and not for every sample.
arg[3] = "--exclude-tags=whole,draws" .. (_VERSION == "Lua 5.1" and ",integers,proxies" or "")
for _, in_lua_54 in ipairs {"format", "schema", "misuse"} do arg[#arg + 1] = "--exclude-pattern=^" .. in_lua_54 end
require "busted.runner" {standalone = false, output = "tests/support/report.lua"}
