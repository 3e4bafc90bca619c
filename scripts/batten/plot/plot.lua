-- batten.plot.

local check = require "batten.base.check"
local files = require "batten.base.files"
local rules = require "batten.plot.options"
local scenes = require "batten.plot.scene"

local function plot(given, options, last)
  files.require_reading()
  if check.is_numbers(given) and check.is_numbers(options) then given, options = {x = given, y = options}, last end
  options = check.options(options, rules.RULES)
  rules.refuse_misplaced(given)
  local items, xrange = scenes.items(given, options)
  local scene = scenes.new(items, xrange, options)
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
