-- Turns curves, functions and data into a scene: two axes and some series of points, for a terminal or gnuplot.

local check = require "batten.base.check"
local gather = require "batten.plot.items"
local new_axis = require "batten.plot.axis"
local text = require "batten.base.text"
local trace_curve = require "batten.plot.trace"

local SAMPLES = 800
local MOST_MARKED_KEYS = {file = 200, terminal = 30} -- more would hide the curve

---@class batten.Series
---@field x number[]
---@field y number[] a value that is not finite leaves a gap
---@field colour integer from 1; 0 is black
---@field points boolean? marks and not a line
---@field weight number? of the line; 1 is usual
---@field label string? for the legend
---@field tag string? written beside the line's right end

---@class batten.Scene
---@field x batten.Axis
---@field y batten.Axis
---@field series batten.Series[]
---@field title string?
---@field width integer?
---@field height integer?
---@field is_to_scale boolean? whether one range is to be widened until both axes have the same unit
---@field aspect number? of a unit of y to a unit of x

-- The least and greatest of the values that an axis can show, among those whose x is in view.
local function extent(series, field, log, view)
  local low, high = math.huge, -math.huge
  for _, one in ipairs(series) do
    for i = 1, one[field] and #one[field] or 0 do
      local value = one[field][i]
      local in_view = not view or one.x[i] >= view.low and one.x[i] <= view.high
      if in_view and value - value == 0 and (value > 0 or not log) then
        low, high = math.min(low, value), math.max(high, value)
      end
    end
  end
  return low <= high and {low, high} or nil
end

-- An easing has a domain and no keys, and a curve with a period goes on past its last.
local function reaches(items)
  local list = table.move(items, 1, #items, 1, {})
  for _, item in ipairs(items) do list[#list + 1] = item.domain and {x = item.domain} end
  return list
end

local function trace_function(item, grid)
  local y = {}
  for i, x in ipairs(grid) do
    y[i] = item.call(x) or 0 / 0
    if type(y[i]) ~= "number" then check.refuse(("the function's value at %s"):format(x), "a number", y[i]) end
  end
  return grid, y
end

local function add_series(series, item, colour, grid, options)
  local one = {
    x = item.x, y = item.y, colour = colour, label = text.printable(item.label),
    points = not (item.curve or item.call or item.plane),
  }
  local lone
  if item.curve then one.x, one.y, lone = trace_curve(item, grid, options.xrange ~= nil) end
  if item.call then one.x, one.y = trace_function(item, grid) end
  series[#series + 1] = one
  local most = MOST_MARKED_KEYS[options.file and "file" or "terminal"]
  if item.curve and (options.keys or options.keys == nil and #item.x <= most) then
    series[#series + 1] = {x = item.x, y = item.y, colour = colour, points = true}
  elseif lone and #lone.x > 0 then
    series[#series + 1] = {x = lone.x, y = lone.y, colour = colour, points = true}
  end
end

---@param given batten.Plottable|batten.Plottable[]
---@param options batten.PlotOptions
---@return batten.Scene
return function(given, options)
  local items, series, grid = gather(given, options.labels or {}), {}, {}
  local plane = items[1].plane or {}
  local xrange = options.xrange or extent(reaches(items), "x", options.logx)
  if not xrange and items[1].call then check.fail("a function alone needs a range, as in {xrange = {0, 1}}") end
  if not xrange then check.fail("no x can be shown on this axis") end
  local x = new_axis {
    low = xrange[1], high = xrange[2], log = options.logx, dates = options.dates, label = options.xlabel or plane[1],
  }
  for i = 0, SAMPLES do grid[i + 1] = x:value(i / SAMPLES) end
  for colour, item in ipairs(items) do add_series(series, item, colour, grid, options) end
  local yrange = options.yrange or extent(series, "y", options.logy, x) or check.fail("no y can be shown on this axis")
  local y = new_axis {low = yrange[1], high = yrange[2], log = options.logy, label = options.ylabel or plane[2]}
  y.is_loose = not options.yrange
  return {
    x = x, y = y, series = series, title = options.title and text.printable(options.title), width = options.width,
    height = options.height, is_to_scale = plane[1] and not (options.logx or options.logy),
  }
end
