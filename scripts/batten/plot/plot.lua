-- batten.plot.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local rules = require "batten.plot.options"
local scenes = require "batten.plot.scene"
local show = require "batten.plot.show"

local function plot(given, options, last)
  files.require_reading()
  if check.is_numbers(given) and check.is_numbers(options) then given, options = {x = given, y = options}, last end
  options = check.options(dates.with_numbers(options, "xrange"), rules.RULES)
  rules.refuse_misplaced(given)
  local items, xrange = scenes.items(given, options)
  show(scenes.new(items, xrange, options), options.file)
end

---@param items batten.Plottable|batten.Plottable[]
---@param options batten.PlotOptions?
return function(items, options, ...)
  return check.named("batten.plot", plot, items, options, ...)
end
