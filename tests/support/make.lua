-- Data and options for the specs.

local batten = require "batten"

local make = {}

make.modes = {"linear", "clamp", "extend", "nan", "error", "loop", "pingpong", "offset"}

make.bases = {
  batten.basis("power", 3), batten.basis("power", 6), batten.basis("power-square", 7), batten.basis("exponential", 0.5),
  batten.basis("exponential", 12), batten.basis("two-quadratics"),
}

function make.map(list, f)
  local result = {}
  for i = 1, #list do result[i] = f(list[i], i) end
  return result
end

function make.reversed(list)
  return make.map(list, function(_, i) return list[#list + 1 - i] end)
end

function make.float(value)
  local split = value * (2 ^ 29 + 1) -- Veltkamp's way to the leading 24 bits
  return split - (split - value)
end

function make.range(from, to, f)
  local list = {}
  for i = from, to do list[#list + 1] = f and f(i) or i end
  return list
end

-- Uneven x, and random y.
function make.points(count, seed)
  if seed then math.randomseed(seed) end
  local x, y = {}, {}
  for i = 1, count do x[i], y[i] = (x[i - 1] or -3) + 0.2 + 1.5 * math.random(), 4 * math.random() - 2 end
  return x, y
end

function make.closed_points(count, seed)
  local x, y = make.points(count, seed)
  y[count] = y[1]
  return x, y
end

-- Two places in each segment.
function make.between(x)
  local places = {}
  for i = 1, 2 * (#x - 1) do
    local left = math.ceil(i / 2)
    places[i] = x[left] + (x[left + 1] - x[left]) * (i % 2 == 1 and 0.3 or 0.8)
  end
  return places
end

-- Every method but the named ones, and but hermite, which needs slopes.
function make.methods_but(...)
  local left_out, methods = {hermite = true}, {}
  for _, name in ipairs {...} do left_out[name] = true end
  for _, name in ipairs(batten.methods) do methods[#methods + 1] = not left_out[name] and name or nil end
  return methods
end

make.continuous_methods = make.methods_but("step", "next", "nearest")
make.smooth_methods = make.methods_but("linear", "step", "next", "nearest")
make.is_step = {step = true, next = true, nearest = true}

-- A curve by any method; hermite gets slopes that are made from y.
function make.curve(x, y, method, extra)
  local options = {method = method, slopes = method == "hermite" and y or nil}
  for name, value in pairs(extra or {}) do options[name] = value end
  return batten.curve(x, y, options)
end

function make.rebuilt(curve)
  local x, y = curve:keys()
  return batten.curve(x, y, curve:options())
end

-- Three-point Gauss rules between the breaks, which are sorted here.
function make.quadrature(f, breaks, pieces)
  table.sort(breaks)
  local sum, node = 0, math.sqrt(0.6)
  for i = 2, #breaks do
    local half = (breaks[i] - breaks[i - 1]) / pieces / 2
    for piece = 1, pieces do
      local middle = breaks[i - 1] + (2 * piece - 1) * half
      sum = sum + half * (5 * f(middle - node * half) + 8 * f(middle) + 5 * f(middle + node * half)) / 9
    end
  end
  return sum
end

return make
