-- batten.plot.

local check = require "batten.base.check"
local files = require "batten.base.files"
local new_scene = require "batten.plot.scene"

local range = {
  expected = "two finite numbers in order, as in {0, 10}",
  accepts = function(value)
    return type(value) == "table" and check.is_finite(value[1]) and check.is_finite(value[2]) and value[1] < value[2]
      and value[3] == nil
  end,
}

local RULES = {
  file = check.a "string",
  title = check.a "string",
  xlabel = check.a "string",
  ylabel = check.a "string",
  labels = check.a "table",
  xrange = range,
  yrange = range,
  logx = check.a "boolean",
  logy = check.a "boolean",
  dates = check.a "boolean",
  keys = check.a "boolean",
  width = check.whole(20, 10000),
  height = check.whole(5, 10000),
}

-- An option, or something to draw, that stands where it would not be seen.
local function refuse_misplaced(items)
  if type(items) ~= "table" or check.is_numbers(items) then return end
  check.list(items, "what is to be plotted", function(key, value)
    if items.x and (key == "x" or key == "y" or key == "title") then return false end -- a data set has a title
    return RULES[key] or type(value) == "function" or type(value) == "userdata"
  end)
  for _, item in ipairs(items) do refuse_misplaced(item ~= items and item) end
end

local function plot(items, options, last)
  files.require_reading()
  if check.is_numbers(items) and check.is_numbers(options) then items, options = {x = items, y = options}, last end
  options = check.options(options, RULES)
  refuse_misplaced(items)
  local scene = new_scene(items, options)
  if options.file then
    require("batten.plot.gnuplot").write(scene, options.file)
  else
    files.writer(io.stdout, "standard output")(require("batten.plot.terminal")(scene))
  end
end

---@param items batten.Plottable|batten.Plottable[]
---@param options batten.PlotOptions?
return function(items, options, ...)
  return check.named("batten.plot", plot, items, options, ...)
end
