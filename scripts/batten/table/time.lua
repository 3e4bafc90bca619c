-- batten.time.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"

local function time(text)
  if type(text) ~= "string" then check.refuse("the text", "a string", text) end
  local span, unit = dates.span(text)
  if span and unit ~= "" and check.is_finite(span) then return span end
  local seconds, reading, form = native.cell(text)
  if reading == "either_order" then
    check.fail("'%s' may have the day or the month first; write it as in 2025-03-04", text)
  end
  if form ~= "number" and seconds == seconds then return seconds end
  check.refuse("the text", "a date such as '2025-03-04T12:00', or a span in ms, s, min, h, d, w, mo or y", text)
end

---@param text string
---@return number seconds
return function(text)
  return check.named("batten.time", time, text)
end
