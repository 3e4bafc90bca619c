-- batten.plot.

local check = require "batten.check"
local files = require "batten.files"
local new_scene = require "batten.plot.scene"

local range = {
  expected = "two finite numbers in order, as in {0, 10}",
  accepts = function(value)
    return type(value) == "table" and check.is_finite(value[1]) and check.is_finite(value[2]) and value[1] < value[2]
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

local function plot(items, options, last)
  files.require_access()
  if check.is_numbers(items) and check.is_numbers(options) then items, options = {x = items, y = options}, last end
  options = check.options(options, RULES)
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
