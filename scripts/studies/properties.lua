-- The properties in Section 2 of the report, measured for every method on seeded random data.

local batten = require "batten"
local text = require "batten.base.text"

local KEYS, TRIALS, CLOSE = 21, 20, 1e-9

local NUMBERS = batten.linspace(1, KEYS, KEYS)

local function noise() return NUMBERS:map(function() return math.random() end) end
local function knots(unevenness) return NUMBERS + unevenness * (noise() - 0.5) end

-- The sum of the steps up to each key.
local function rising(steps)
  local level = 0
  return steps:map(function(step)
    level = level + step
    return level
  end)
end

local function agree(x, f, g)
  local at = batten.linspace(x[1], x[#x], 397)
  return ((at:map(f) - at:map(g)):map(math.abs) / (1 + at:map(g):map(math.abs))):max() <= CLOSE
end

local function always(holds, ...)
  for _ = 1, TRIALS do
    if not holds(...) then return false end
  end
  return true
end

local function accuracy(fit, unevenness)
  local function reproduces(degree)
    local x, root = knots(unevenness), KEYS * math.random()
    local function polynomial(at) return ((at - root) / KEYS) ^ degree + (degree > 0 and at / 7 or 0) end
    return agree(x, fit(x, polynomial), polynomial)
  end
  local degree = 0
  while always(reproduces, degree + 1) do degree = degree + 1 end
  return tostring(degree)
end

-- How many segments change when the middle key does.
local function reach(fit)
  local changed, most = {}, 0
  for _ = 1, TRIALS do
    local x, y = knots(0.8), noise()
    local before = fit(x, y)
    y[KEYS // 2 + 1] = y[KEYS // 2 + 1] + 1
    local after = fit(x, y)
    for i = 1, KEYS - 1 do
      local at = (2 * x[i] + x[i + 1]) / 3
      if before(at) ~= after(at) and not changed[i] then changed[i], most = true, most + 1 end
    end
  end
  return most == KEYS - 1 and "all" or tostring(most)
end

local function is_linear(fit)
  local x, a, b = knots(0.8), noise(), noise()
  local f, g = fit(x, a), fit(x, b)
  return agree(x, fit(x, a + 2 * b), function(at) return f(at) + 2 * g(at) end)
end

local function is_monotone(fit)
  return #fit(knots(0.8), rising(noise() ^ 6)):extrema() == 0
end

-- Through points of a convex broken line, no sample may lie above the chord of its neighbours.
local function is_convex(fit)
  local x = knots(0.8)
  local _, y = fit(x, batten.curve(x, rising(noise() ^ 3) - 1, "step"):antiderivative()):sample(2001)
  return (y:slice(1, -3) + y:slice(3) - 2 * y:slice(2, -2)):min() >= -CLOSE
end

-- Under x = a u and y = b u + c v.
local function invariant(a, b, c)
  return function(fit)
    local u, v = knots(0.8), noise()
    local step = a > 0 and 1 or -1
    local moved = fit((a * u):slice(step, -step, step), (b * u + c * v):slice(step, -step, step))
    local original = fit(u, v)
    return agree(u, function(at) return moved(a * at) end, function(at) return b * at + c * original(at) end)
  end
end

local function keeps_lines(fit)
  local x, y = knots(0.8), noise()
  for i = 9, 12 do y[i] = x[i] / 2 end
  return agree(x:slice(9, 12), fit(x, y), function(at) return at / 2 end)
end

local CHECKS = {
  is_linear, is_monotone, is_convex, invariant(3, 0, -5), invariant(3, 2, 5), invariant(-1, 0, 1), keeps_lines,
}

local rows = {{
  "Method", "Exact to degree, even knots", "Uneven knots", "Segments that one key moves", "Linear in y", "Monotone",
  "Convex",
  "Scaling, eq. 1", "Shear, eq. 2", "Mirroring", "Straight through 4 collinear points",
}}
for _, method in ipairs(require "batten.study.methods") do -- hermite's properties are those of its given slopes
  math.randomseed(1986)
  local function fit(x, y) return batten.curve(x, y, method) end
  local row = {"`" .. method .. "`", accuracy(fit, 0), accuracy(fit, 0.8), reach(fit)}
  for _, holds in ipairs(CHECKS) do row[#row + 1] = always(holds, fit) and "yes" or "no" end
  rows[#rows + 1] = row
end
print(text.markdown(rows))
