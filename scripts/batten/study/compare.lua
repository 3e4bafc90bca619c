-- batten.compare.

local batten = require "batten"
local check = require "batten.base.check"
local progress = require "batten.base.progress"
local table_methods = require "batten.study.methods"
local text = require "batten.base.text"

local MOST_TRIALS = 5000 -- points left out; a longer table has so many, evenly spread
local NEIGHBOURS = 8 -- on each side: more than any local method reaches
local SPLINE_NEIGHBOURS = 60 -- a spline's influence at least halves with each key, so this is exact to rounding

local function predict(x, y, i, options)
  local reach = options.periodic and #x or options.method == "spline" and SPLINE_NEIGHBOURS or NEIGHBOURS
  local first, last = math.max(1, i - reach), math.min(#x, i + reach)
  local xs, ys = table.move(x, first, i - 1, 1, {}), table.move(y, first, i - 1, 1, {})
  table.move(x, i + 1, last, #xs + 1, xs)
  table.move(y, i + 1, last, #ys + 1, ys)
  return batten.curve(xs, ys, options)(x[i])
end

-- The two ends stay in: leaving them out would measure extrapolation.
local function leave_one_out(x, y, options)
  local inner, misses, worst, sum = #x - 2, {}, 0, 0
  local trials = math.min(inner, MOST_TRIALS)
  for trial = 1, trials do
    local i = 2 + (trial - 1) * inner // trials
    misses[trial] = math.abs(predict(x, y, i, options) - y[i])
    worst = math.max(worst, misses[trial])
  end
  for _, miss in ipairs(misses) do sum = sum + (worst > 0 and miss / worst or 0) ^ 2 end
  return worst * math.sqrt(sum / trials), worst, trials
end

-- How far the curve goes beyond the two ends of any segment.
local function overshoot(curve, x, y)
  local i, worst = 1, 0.0
  for _, turn in ipairs(curve:extrema()) do
    while x[i + 1] < turn.x do i = i + 1 end
    worst = math.max(worst, turn.y - math.max(y[i], y[i + 1]), math.min(y[i], y[i + 1]) - turn.y)
  end
  return worst
end

local function measure(x, y, options)
  local curve = batten.curve(x, y, options)
  local name = tostring(curve):match("^curve%((.-), %d+ key")
  local row = {method = name, overshoot = overshoot(curve, x, y), inflections = #curve:inflections()}
  row.rms_error, row.max_error, row.trials = leave_one_out(x, y, options)
  return row
end

local function show(results)
  local rows = {{"method", "rms error", "max error", "overshoot", "inflections"}}
  for i, row in ipairs(results) do
    rows[i + 1] = {row.method, text.rounded(row.rms_error, 4), text.rounded(row.max_error, 4),
      text.rounded(row.overshoot, 4), tostring(row.inflections)}
  end
  return ("%s\nThe errors come from leaving out %s, one at a time."):format(
    text.columns(rows), text.count(results[1].trials, "inner point")
  )
end

local function by_name(results, name)
  for i = 1, #results do
    if results[i].method == name then return results[i] end
  end
end

local function compare(x, y, methods)
  local data = batten.curve(x, y, {method = "step"})
  if data:channels() > 1 then check.fail("y must be a single channel, but has %d", data:channels()) end
  if #data < 3 then check.fail("leaving a point out takes at least 3 points, but there are %d", #data) end
  methods = type(methods) == "string" and {methods} or methods or table_methods
  if type(methods) ~= "table" or #methods == 0 then
    check.refuse("methods", "a list of names or of option tables", methods)
  end
  check.list(methods, "methods", function(key) return key ~= "n" end)
  x, y = data:keys()
  local results = {}
  local meter <close> = progress("comparing")
  for i, method in ipairs(methods) do
    results[i] = measure(x, y, type(method) == "table" and method or {method = method})
    meter:show(i, #methods)
  end
  return setmetatable(results, {__tostring = show, __index = by_name})
end

---@param x batten.Numbers
---@param y batten.Numbers
---@param methods (batten.Method|batten.Options)[]?
---@return batten.Comparison[]
return function(x, y, methods)
  return check.named("batten.compare", compare, x, y, methods)
end
