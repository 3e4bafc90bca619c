-- What a plot may be given.

local check = require "batten.base.check"

local RULES = {
  file = check.a "string",
  title = check.a "string",
  xlabel = check.a "string",
  ylabel = check.a "string",
  labels = check.a "table",
  xrange = check.A_RANGE,
  yrange = check.A_RANGE,
  logx = check.a "boolean",
  logy = check.a "boolean",
  dates = check.a "boolean",
  legend = check.a "boolean",
  keys = check.a "boolean",
  width = check.whole(20, 10000),
  height = check.whole(5, 10000),
}

local OF_DATA = {x = true, y = true, error = true, low = true, high = true, title = true} -- a data set has a title

-- An option, or something to draw, that stands where it would not be seen.
local function refuse_misplaced(items)
  if type(items) ~= "table" or check.is_numbers(items) then return end
  check.list(items, "what is to be plotted", function(key, value)
    if items.x and OF_DATA[key] then return false end
    return RULES[key] or type(value) == "function" or type(value) == "userdata"
  end)
  for _, item in ipairs(items) do refuse_misplaced(item ~= items and item) end
end

return {RULES = RULES, refuse_misplaced = refuse_misplaced}
