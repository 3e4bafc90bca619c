-- Random edits of long curves with any options, against a list of keys that is edited by hand and fitted afresh.

local batten = require "batten"
local expect = require "support.expect"
local make = require "support.make"

local random = math.random
local function pick(list) return list[random(#list)] end

local function random_options()
  local options = {method = pick(make.methods_but("hermite"))}
  options.repeats = pick {false, "jump", "mean", "first", "last"} or nil
  options.max_gap = pick {false, 2.5} or nil
  options.degree = options.method == "akima86" and pick {3, 6} or nil
  local axes = pick {"plain", "wrap", "log", "period", "both"}
  options.wrap = (axes == "wrap" or axes == "both") and pick {360, 2 * math.pi} or nil
  options.log = axes == "log" and "xy" or nil
  options.period = (axes == "period" or axes == "both") and 700 or nil
  options.ease = pick {false, false, "out-quad"} or nil
  return options
end

-- What an edit does to the keys, but for an angle's mean.
local function put(keys, x, y, repeats)
  local place = #keys + 1
  while place > 1 and keys[place - 1].x > x do place = place - 1 end
  local twin = keys[place - 1]
  if not (twin and twin.x == x and repeats ~= "jump") then return table.insert(keys, place, {x = x, y = y}) end
  twin.y = repeats == "mean" and twin.y + (y - twin.y) / 2 or repeats == "last" and y or twin.y
end

local function edit_once(curve, keys, options)
  local i = pick {1, 2, #keys - 1, #keys, random(#keys), random(#keys)}
  local x = pick {keys[i].x, pick(keys).x, keys[i].x + 0.25, 1 + 650 * random()}
  local y, kind = options.wrap and options.wrap * random() or 1 + random(), random(6)
  if kind == 1 and pcall(curve.remove, curve, i) then
    table.remove(keys, i)
  elseif kind == 2 and pcall(curve.insert, curve, x, y) then
    put(keys, x, y, options.repeats)
  elseif kind == 3 and x ~= keys[i].x and pcall(curve.move, curve, i, x, y) then
    table.remove(keys, i)
    put(keys, x, y, options.repeats)
  elseif kind > 3 then
    local name, value = table.unpack(pick {{"set_slope", random()}, {"set_weight", random()}, {"set_ease", "ease"}})
    pcall(curve[name], curve, i, kind == 4 and value)
  end
end

describe("an edit of a long curve", function()
  it("gives the right keys, and the bits of a fresh fit, with any options", function()
    for seed = 1, 120 do
      math.randomseed(seed)
      local options, keys, at = random_options(), {}, 1
      for i = 1, 300 do
        -- A steady spin is straight but for rounding, which is where a window's start could show.
        keys[i], at = {x = at, y = options.wrap and i * 0.0731 * options.wrap % options.wrap or 1 + random()}, at + 1
        if random() < 0.1 then at = at + 2 end
      end
      local function column(name) return make.map(keys, function(key) return key[name] end) end
      local curve, places = batten.curve(column "x", column "y", options), batten.linspace(0.5, 720, 2000)
      for round = 1, 40 do
        edit_once(curve, keys, options)
        if round % 8 == 0 then
          local x, y = curve:keys()
          local fresh = make.rebuilt(curve)
          expect.identical(x, column "x")
          if not options.wrap then expect.identical(y, column "y") end
          expect.identical(curve(places), fresh(places), "seed " .. seed)
          expect.identical({curve(places[900]), curve:integral(200.2, 200.9)},
            {fresh(places[900]), fresh:integral(200.2, 200.9)}, "seed " .. seed)
        end
      end
    end
  end)

  it("keeps count of an angle's turns while a window slides", function()
    local curve = batten.curve({0, 1}, {0, 100}, {method = "linear", wrap = 360})
    for x = 2, 3000 do
      curve:insert(x, 100 * x)
      if x > 500 then curve:remove(1) end
      local first, y = curve:key(1)
      expect.near(curve:integral(x - 1, x), y + 100 * (x - 0.5 - first))
    end
  end)
end)
