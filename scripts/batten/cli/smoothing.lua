-- Curves near the rows, and not through them: smoothing splines, and --bins.

local batten = require "batten"
local check = require "batten.base.check"
local dates = require "batten.base.dates"
local progress = require "batten.base.progress"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local smoothing = {}

local function note_fit(points, y, lambda, about)
  local call = points.call
  if call.smooth == "auto" or not (call.smooth or call.df or call.smooth_width or call.knots) then
    tell.note("%s: --smooth chose lambda = %s, which is --df %s", y.label, text.rounded(lambda, 4),
      text.rounded(about.df, 4))
  end
  if #about.outliers > 0 then
    tell.note("%s: --robust dropped %s (the first is line %d)", y.label, text.count(#about.outliers, "row"),
      points.sheet:line(about.outliers[1]))
  end
  for _, note in ipairs(about.notes) do
    tell.note("%s: %s", y.label, (note:gsub("'(%l+)'", "--%1")))
  end
end

---@param points batten.Points
---@param y batten.Column
---@param options batten.Options of the table, and of the command line
---@return batten.Curve
---@return batten.SmoothAbout
function smoothing.spline(points, y, options)
  local call = points.call
  local meter <close> = progress("smoothing")
  local curve, lambda, about = batten.smooth(points.x.values, y.values, {
    lambda = call.smooth, df = call.df or nil, width = values.span(call.smooth_width, "--smooth-width", points.x.form),
    knots = call.knots, shape = call.shape, bounds = call.bounds, robust = call.robust, missing = options.missing,
    log = options.log, period = options.period, extrapolate = options.extrapolate, max_gap = options.max_gap,
    progress = function(share) meter:show(share, 1) end,
  })
  note_fit(points, y, lambda, about)
  return curve, about
end

-- As long as the bin before, in the calendar if the two start on the first of a month.
local function last_edge(before, last, form)
  local months = values.kind(form) == "date" and dates.months_between(before, last)
  return months and dates.add_months(last, months) or last + (last - before)
end

---@param points batten.Points
---@param y batten.Column
---@param options batten.Options
---@return batten.Curve
function smoothing.bins(points, y, options)
  local x, sheet, bounds = points.x, points.sheet, points.call.bounds
  local gap = math.min(x.survey.gap > 0 and x.survey.gap or math.huge, y.survey.gap > 0 and y.survey.gap or math.huge)
  if gap < math.huge then check.fail("line %d has an empty cell, but --bins needs every mean", sheet:line(gap)) end
  local count = #x.values
  if x.survey.rises ~= count - 1 and x.survey.falls ~= count - 1 then
    check.fail("--bins needs each x once, in order")
  end
  if count < 2 and x.form ~= "month" then check.fail("--bins needs two rows, to know how long a bin is") end
  for _, row in ipairs(bounds and {y.survey.lowest, y.survey.highest} or {}) do
    if y.values[row] < bounds[1] or y.values[row] > bounds[2] then
      check.fail("line %d, %s: %s is outside --bounds", sheet:line(row), y.label,
        values.format(y.values[row], "number"))
    end
  end
  local function rising(column) return x.survey.falls > 0 and column:slice(-1, 1, -1) or column end
  local edges = rising(x.values):table()
  edges[count + 1] = last_edge(edges[count - 1] or dates.add_months(edges[1], -1), edges[count], x.form)
  return batten.bins(edges, rising(y.values), {bounds = bounds, extrapolate = options.extrapolate})
end

return smoothing
