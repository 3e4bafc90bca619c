-- Whatever one call makes, every other takes (promise 11). A new kind of curve, or a new call, is one row here.

local batten = require "batten"

local X, Y = {1, 1.7, 3, 3.4, 6, 7}, {2, 5, 3, 4.5, 1, 2}
local MODES = {"linear", "clamp", "extend", "nan", "error", "loop", "pingpong", "offset", 7.5}

local function fitted(options, x, y)
  return function(mode)
    options.extrapolate = mode
    return batten.curve(x or X, y or Y, options)
  end
end

-- `cubic` kinds can be added, trimmed and extended.
local KINDS = {
  akima86 = {fitted {}, cubic = true},
  periodic = {fitted {method = "spline", periodic = true}, cubic = true},
  period = {fitted {period = 7}, cubic = true},
  ends = {fitted {method = "spline", left = {slope = 2}, right = {second = 3}}, cubic = true},
  pinned = {fitted {slopes_in = {[3] = 4}, slopes_out = {[2] = -1}}, cubic = true},
  linear = {fitted {method = "linear"}, cubic = true},
  step = {fitted {method = "step"}, cubic = true},
  next = {fitted {method = "next"}, cubic = true, has_ties = true},
  nearest = {fitted {method = "nearest"}, cubic = true, has_ties = true},
  convex = {fitted {method = "convex"}, cubic = true},
  jump = {fitted({repeats = "jump"}, {1, 2, 3, 3, 6, 7}), cubic = true, jumps = true},
  first_jump = {fitted({repeats = "jump", method = "linear"}, {1, 1, 3, 4, 6, 7}), cubic = true, jumps = true},
  gap = {fitted {max_gap = 2}, cubic = true, gap = true},
  lone_key = {fitted({max_gap = 1.5}, {1, 1.7, 4, 6, 6.5, 7}), cubic = true, gap = true},
  smoothed = {function(mode) return (batten.smooth(X, Y, {df = 4, extrapolate = mode})) end, cubic = true},
  smoothed_gap = {function(mode) return (batten.smooth(X, Y, {knots = 3, max_gap = 2, extrapolate = mode})) end,
    cubic = true, gap = true},
  bins = {function(mode) return batten.bins({1, 2, 4, 5, 7}, {2, 5, 3, 4}, {extrapolate = mode}) end, cubic = true},
  eased = {fitted {method = "pchip", ease = {"out-back", false, "in-out-sine", "out-bounce", "ease"}}},
  weighted = {fitted {method = "pchip", weights_out = {0.1, 0.8, 0.3, 0.5, 0.2, 0.3}}},
  degree = {fitted {degree = 5}},
  log_x = {fitted {log = "x"}, log_x = true},
  log_y = {fitted {log = "y"}, log_y = true},
}

local function plus(c, other) return c + other, function(x) return c(x) + other(x) end end
local function is_cubic(kind) return kind.cubic end
local function is_not_log_y(kind) return not kind.log_y end
local function has_values(kind, mode) return kind.cubic and mode ~= "nan" and mode ~= "error" end

-- Each gives a result and its formula, for the kinds that it `takes`. With `blank`, the result may be NaN outside its
-- domain. With `span`, only those x count.
local CALLS = {
  ["c * 3"] = {function(c) return c * 3, function(x) return c(x) * 3 end end},
  ["c / 49"] = {function(c) return c / 49, function(x) return c(x) / 49 end end},
  ["1 - c"] = {function(c) return 1 - c, function(x) return 1 - c(x) end end, takes = is_not_log_y},
  ["c + c"] = {function(c) return plus(c, c) end, takes = is_cubic},
  ["c + a longer one"] = {function(c) return plus(c, batten.curve({0, 2, 5, 9}, {1, 0, 2, 1})) end,
    takes = is_cubic, blank = true},
  ["c + a coarse one"] = {function(c) return plus(c, batten.curve({1, 7}, {1, 0}, {extrapolate = "offset"})) end,
    takes = is_cubic, blank = true},
  derivative = {function(c) return c:derivative(), function(x) return c:derivative(x) end end, blank = true},
  trim = {function(c) return c:trim(1.2, 5), c end, takes = is_cubic, span = {1.2, 5}},
  extend = {function(c) return c:extend(-6.5, 20), c end, takes = has_values, blank = true},
  retime = {function(c) return c:retime(0, 2), function(x) return c(x / 2) end end},
  reverse = {function(c) return c:retime(8, -1), function(x) return c(8 - x) end end,
    takes = function(kind) return not kind.log_x end, is_mirrored = true},
  approximate = {function(c) return batten.approximate(c, {tolerance = 1e-5}), c end, within = 2e-5,
    blank = function(kind, mode) return mode == "extend" or kind.log_x or kind.log_y end},
  encode = {function(c) return batten.decode(batten.encode(c)), c end},
  serialize = {function(c) return batten.deserialize(c:serialize()), c end},
  clip = {function(c)
    local clip = batten.clip {c}:retime(0, 2)
    return function(x) return clip:sample(2 * x)[1] end, c
  end},
}

local function value(f, x)
  local has_worked, y = pcall(f, x)
  return has_worked and y or 0 / 0
end

-- Between the keys; and on them too, but where a mirror leaves the choice of a side to rounding.
local function places(call, kind, mode)
  local list, span = {}, call.span or {-9, 23}
  for i = 0, 120 do list[#list + 1] = span[1] + (span[2] - span[1]) * (i + 0.318309886) / 121 end
  for _, x in ipairs((call.is_mirrored or kind.has_ties or mode == "pingpong") and {} or {1, 3, 4, 6, 7, 9, 13}) do
    list[#list + 1] = x >= span[1] and x <= span[2] and x or nil
  end
  return list
end

local function check(call, kind, mode, curve)
  local result, formula = call[1](curve)
  local blank = call.blank == true or call.blank and call.blank(kind, mode)
  for _, x in ipairs(places(call, kind, mode)) do
    local got, wanted = value(result, x), value(formula, x)
    local is_near = math.abs(got - wanted) <= (call.within or 1e-9) * (1 + math.abs(wanted))
    if not (is_near or got == wanted or got ~= got and wanted ~= wanted) then
      local low, high = result:domain()
      assert(blank and got ~= got and (x < low or x > high), ("at %s it is %s, not %s"):format(x, got, wanted))
    end
  end
end

describe("a curve of any kind and mode, handed to", function()
  for call_name, call in pairs(CALLS) do
    it(call_name .. ", gives a result that is true to its formula", function()
      local faults, tried = {}, 0
      for kind_name, kind in pairs(KINDS) do
        for _, mode in ipairs(MODES) do
          local is_made, curve = pcall(kind[1], mode)
          assert(is_made or curve:find("cannot go with extrapolate"), curve)
          if is_made and (not call.takes or call.takes(kind, mode)) then
            local holds, why = pcall(check, call, kind, mode, curve)
            faults[#faults + 1] = not holds and ("%s, %s: %s"):format(kind_name, mode, why) or nil
            tried = tried + 1
          end
        end
      end
      assert.are.same({}, faults)
      assert.is_true(tried > 100)
    end)
  end
end)
