-- A function as CSS's linear(...). Its domain becomes the time of the animation, and its values are the progress.

local check = require "batten.base.check"
local floating = require "batten.export.floating"
local pieces = require "batten.export.pieces"

local css = {}

local LINES_SHARE, DIGITS_SHARE = 0.9, 0.05 -- of the tolerance; the second for x and again for y

local function numeral(value, slack) return (floating.numeral(value, "double", slack):gsub("%.0$", "")) end

---@param source batten.ExportSource
---@param name string
---@param tolerance number
---@return string
function css.write(source, name, tolerance)
  if source.channels > 1 then check.fail("CSS takes one channel, but this has %d", source.channels) end
  local x, y = pieces.follow(source, LINES_SHARE * tolerance, true):keys()
  local span, stops, slack = source.high - source.low, {}, DIGITS_SHARE * tolerance
  for i = 1, #x do
    local shift = math.huge -- how far this stop may move
    for other = math.max(i - 1, 1), math.min(i + 1, #x) do
      local run, rise = math.abs(x[other] - x[i]) / span, math.abs(y[other] - y[i])
      if other ~= i then shift = math.min(shift, run / 4, rise > 0 and slack * run / rise / 2 or shift) end
    end
    if i == 1 or i == #x then shift = 0 end
    local percent = numeral(100 * ((x[i] - source.low) / span), 100 * shift)
    stops[i] = ("    %s %s%%"):format(numeral(y[i], (i == 1 or i == #x) and slack * 1e-6 or slack), percent)
  end
  if source.target then stops[#stops + 1] = ("    %s 100%%"):format(numeral(source.target[1])) end
  return (":root {\n  --%s: linear(\n%s\n  );\n}"):format(name, table.concat(stops, ",\n"))
end

return css
