-- Turns curves, functions and data into a scene: two axes and some series of points, for a terminal or gnuplot.

local add_map = require "batten.plot.map"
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
---@field low number[]? with `high`: bars, if it has points, or else a band
---@field high number[]?
---@field rgb string? in place of the colour's own
---@field dashes ("dashed"|"dotted")?
---@field weight number? of the line; 1 is usual
---@field label string? for the legend
---@field tag string? written beside the line's right end

---@class batten.Scene
---@field x batten.Axis
---@field y batten.Axis
---@field series batten.Series[]
---@field map batten.Map? under the series
---@field title string?
---@field width integer?
---@field height integer?
---@field is_to_scale boolean? whether one range is to be widened until both axes have the same unit
---@field aspect number? of a unit of y to a unit of x

-- The least and greatest of the values that an axis can show, among those whose x is in view.
local function extent(series, field, log, view)
  local low, high = math.huge, -math.huge
  local function cover(one, values)
    for i = 1, values and #values or 0 do
      local value = values[i]
      local in_view = not view or one.x[i] >= view.low and one.x[i] <= view.high
      if in_view and value - value == 0 and (value > 0 or not log) then
        low, high = math.min(low, value), math.max(high, value)
      end
    end
  end
  for _, one in ipairs(series) do
    for _, name in ipairs(field == "y" and {"y", "low", "high"} or {field}) do cover(one, one[name]) end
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
  local is_data = item.y and not (item.curve or item.call or item.plane)
  local one = {
    x = item.x, y = item.y or item.low, low = item.low, high = item.high,
    label = item.label ~= "" and text.printable(item.label) or nil,
    colour = colour, rgb = item.color, dashes = (item.style == "dashed" or item.style == "dotted") and item.style
      or nil,
    points = item.style == "points" and (item.y or item.call) ~= nil or is_data and (item.low or not item.style)
      and true,
  }
  local lone
  if item.curve and not one.points then one.x, one.y, lone = trace_curve(item, grid, options.xrange ~= nil) end
  if item.call then one.x, one.y = trace_function(item, grid) end
  table.insert(series, item.low and not item.y and 1 or #series + 1, one) -- a band lies under the rest
  local most = MOST_MARKED_KEYS[options.file and "file" or "terminal"]
  -- The keys of a smoothed or a derived curve, which is `hermite`, are not anybody's data.
  local has_data = item.curve and #item.x <= most and not tostring(item.curve):find("^curve%(hermite")
  local marks_keys = item.curve and not item.style and (options.keys or options.keys == nil and has_data)
  local marked = marks_keys and item or lone and #lone.x > 0 and lone
  if marked then
    series[#series + 1] = {x = marked.x, y = marked.y, colour = colour, rgb = item.color, points = true}
  end
  if is_data and item.low and item.style and item.style ~= "points" then
    series[#series + 1] = {x = item.x, y = item.y, colour = colour, rgb = item.color, dashes = one.dashes}
  end
end

-- A band with no colour has that of the line beside it in the list. An item whose label is empty stays out of the
-- legend, and has the colour of the one before.
local function add_all(items, grid, options)
  local series, colour = {}, 0
  for i, item in ipairs(items) do
    local before, after = items[i - 1], items[i + 1]
    local is_band = item.low and not item.y and not item.color
    local follows = before and (is_band and (before.curve or before.call) or item.label == "" and not item.color)
    local leads = is_band and not follows and after and (after.curve or after.call)
    if follows or leads then item.color = (follows and before or after).color end
    colour = colour + ((follows or leads) and 0 or 1)
    add_series(series, item, leads and colour + 1 or colour, grid, options)
  end
  return series
end

local function take_surface(given)
  local items, surface = {}, nil
  for _, item in ipairs(given) do
    if item.surface and surface then check.fail("a plot shows one surface; batten.panels shows several") end
    if item.surface then surface = item else items[#items + 1] = item end
  end
  return items, surface
end

local scene = {}

---@param given batten.Plottable|batten.Plottable[]
---@param options batten.PlotOptions
---@return batten.Item[]
---@return number[]? xrange that shows them
function scene.items(given, options)
  local items = gather(given, options.labels or {})
  return items, options.xrange or extent(reaches(items), "x", options.logx)
end

---@param items batten.Item[]
---@param xrange number[]?
---@param options batten.PlotOptions
---@return batten.Scene
function scene.new(items, xrange, options)
  local plane, grid, dates = items[1].plane or {}, {}, options.dates
  if not xrange and items[1].call then check.fail("a function alone needs a range, as in {xrange = {0, 1}}") end
  if not xrange then check.fail("no x can be shown on this axis") end
  for _, item in ipairs(dates == nil and not options.logx and items or {}) do dates = dates or item.has_dates end
  local x = new_axis {
    low = xrange[1], high = xrange[2], log = options.logx, dates = dates, label = options.xlabel or plane[1],
  }
  for i = 0, SAMPLES do grid[i + 1] = x:value(i / SAMPLES) end
  local lines, surface = take_surface(items)
  local series = add_all(lines, grid, options)
  for _, one in ipairs(options.legend == false and series or {}) do one.label = nil end
  local yrange = options.yrange or surface and surface.y or extent(series, "y", options.logy, x)
    or check.fail("no y can be shown on this axis")
  local y = new_axis {low = yrange[1], high = yrange[2], log = options.logy, label = options.ylabel or plane[2]}
  x.is_loose, y.is_loose = not options.xrange, not options.yrange
  local made = {
    x = x, y = y, series = series, title = options.title and text.printable(options.title), width = options.width,
    height = options.height, is_to_scale = plane[1] and not (options.logx or options.logy),
  }
  if surface then add_map(made, surface, options) end
  return made
end

return scene
