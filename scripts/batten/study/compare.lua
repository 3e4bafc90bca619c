-- batten.compare.

local batten = require "batten"
local check = require "batten.base.check"
local native = require "batten.native"
local progress = require "batten.base.progress"
local table_methods = require "batten.study.methods"
local text = require "batten.base.text"

local MOST_TRIALS = 5000 -- points left out; a longer table has so many, evenly spread
local NEIGHBOURS = 4 -- on each side: the next key, and the three that a local rule sees from there
local SPLINE_NEIGHBOURS = 60 -- a spline's influence at least halves with each key, so this is exact to rounding

local NOISE_TRIALS, FEWEST_FOR_NOISE = 1000, 12
local FAINTEST_NOISE = 1e-3 -- of the range of y

local OF_THE_DATA = {"sort", "repeats", "missing", "max_gap", "log", "wrap", "period", "periodic"}
local PER_KEY = {"ease", "slopes", "slopes_in", "slopes_out", "weights_in", "weights_out"}

-- Key j, where the numbers go on round a periodic curve.
local function keys_of(curve, options)
  local first, last = curve:domain()
  local count = #curve - (options.periodic and curve:key(#curve) == last and options.repeats ~= "jump" and 1 or 0)
  return function(j)
    local cycle = options.periodic and (j - 1) // count or 0
    if j - cycle * count < 1 or j - cycle * count > count then return nil end
    local x, y = curve:key(j - cycle * count)
    return x + cycle * (last - first), y
  end, count
end

-- The keys on one side of key i, outwards, as far as its run goes.
local function neighbours(key, i, step, reach, options, left_out)
  local xs, ys, previous = {}, {}, key(i)
  for j = i + step, i + step * reach, step do
    local x, y = key(j)
    if not x or x == previous or math.abs(x - previous) > (options.max_gap or math.huge) * (1 + 1e-9) then break end
    if not left_out(j) then xs[#xs + 1], ys[#ys + 1] = x, y end
    previous = x
  end
  return xs, ys
end

-- Gives the miss at key i of a curve without it; or nil at the end of a run, where that would be extrapolation.
local function predictor(curve)
  local options, open = curve:options(), curve:options()
  local reach = batten.traits(options.method).is_local and NEIGHBOURS or SPLINE_NEIGHBOURS
  local key, count = keys_of(curve, options)
  open.periodic, open.period, open.max_gap, open.extrapolate, open.sort = nil, nil, nil, nil, true
  local turn = type(options.wrap) == "table" and options.wrap[2] - options.wrap[1] or options.wrap
  return function(i)
    local function left_out(j) return (j - i) % count == 0 end
    local xs, ys = neighbours(key, i, -1, reach, options, left_out)
    local after_x, after_y = neighbours(key, i, 1, reach, options, left_out)
    if #xs == 0 or #after_x == 0 then return nil end
    table.move(after_x, 1, #after_x, #xs + 1, xs)
    table.move(after_y, 1, #after_y, #ys + 1, ys)
    local x, y = key(i)
    local miss = batten.curve(xs, ys, open)(x) - y
    return turn and (miss + turn / 2) % turn - turn / 2 or miss
  end
end

local function leave_one_out(curve)
  local miss_at, inner, misses, worst, sum = predictor(curve), #curve - 2, {}, 0, 0
  local trials = math.min(inner, MOST_TRIALS)
  for trial = 1, trials do misses[#misses + 1] = miss_at(2 + (trial - 1) * inner // trials) end
  if #misses == 0 then check.fail("leaving a point out takes 3 points with no jump or gap between them") end
  for _, miss in ipairs(misses) do worst = math.max(worst, math.abs(miss)) end
  for _, miss in ipairs(misses) do sum = sum + (worst > 0 and miss / worst or 0) ^ 2 end
  return worst * math.sqrt(sum / #misses), worst, #misses
end

-- Noise puts a point on one side of its neighbours' chord and the next on the other, more often than not. A
-- smooth curve does so only where it changes the way it bends.
local function looks_noisy(x, y, options)
  local plain = {method = "linear"}
  for _, name in ipairs(OF_THE_DATA) do plain[name] = options[name] end
  local curve = batten.curve(x, y, plain)
  local miss_at, inner, zigzags, low, high = predictor(curve), #curve - 3, 0, curve:range()
  local trials = math.min(inner, NOISE_TRIALS)
  for trial = 1, trials do
    local i = 2 + (trial - 1) * inner // trials
    local here, after = miss_at(i) or 0, miss_at(i + 1) or 0
    if (here < 0) ~= (after < 0) and math.abs(here - after) > FAINTEST_NOISE * (high - low) then
      zigzags = zigzags + 1
    end
  end
  return trials >= FEWEST_FOR_NOISE and zigzags > trials / 2
end

local function measure(x, y, options)
  for _, name in ipairs(PER_KEY) do
    if options[name] then check.fail("a point cannot be left out of a curve with '%s'", name) end
  end
  local curve = batten.curve(x, y, options)
  if curve:channels() > 1 then check.fail("y must be a single channel, but has %d", curve:channels()) end
  if #curve < 3 then check.fail("leaving a point out takes at least 3 points, but there are %d", #curve) end
  local row = {method = tostring(curve):match("^curve%((.-), %d+ key")}
  row.overshoot, row.inflections = native.wiggles(curve)
  row.rms_error, row.max_error, row.trials = leave_one_out(curve)
  return row
end

local NOISY = "The data looks too noisy to interpolate; try batten.smooth, or --smooth auto.\n"

local function show(results)
  local rows = {{"method", "rms error", "max error", "overshoot", "inflections"}}
  for i, row in ipairs(results) do
    rows[i + 1] = {row.method, text.rounded(row.rms_error, 4), text.rounded(row.max_error, 4),
      text.rounded(row.overshoot, 4), tostring(row.inflections)}
  end
  return ("%s\nThe errors come from leaving out %s, one at a time.\n%sThe method that did best is %s."):format(
    text.columns(rows), text.count(results[1].trials, "inner point"), results.is_noisy and NOISY or "", results.best
  )
end

local function by_name(results, name)
  for i = 1, #results do
    if results[i].method == name then return results[i] end
  end
end

local function compare(x, y, methods)
  methods = type(methods) == "string" and {methods} or methods or table_methods
  if type(methods) ~= "table" or #methods == 0 then
    check.refuse("methods", "a list of names or of option tables", methods)
  end
  check.list(methods, "methods", function(key) return key ~= "n" end)
  local results, best = {}, nil
  local meter <close> = progress("comparing")
  for i, method in ipairs(methods) do
    results[i] = measure(x, y, type(method) == "table" and method or {method = method})
    if not best or results[i].rms_error < best.rms_error then best = results[i] end
    meter:show(i, #methods)
  end
  local verdict = {best = best.method, is_noisy = looks_noisy(x, y, type(methods[1]) == "table" and methods[1] or {})}
  local function look_up(_, name) return by_name(results, name) or verdict[name] end
  return setmetatable(results, {__tostring = show, __index = look_up})
end

---@param x batten.Numbers
---@param y batten.Numbers
---@param methods (batten.Method|batten.Options)[]?
---@return batten.Comparison[]
return function(x, y, methods)
  return check.named("batten.compare", compare, x, y, methods)
end
