-- batten.date.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"

local function date(seconds)
  if not check.is_finite(seconds) then check.refuse("seconds", "a finite number", seconds) end
  local is_date, shown = pcall(native.format, seconds, dates.form_for(seconds, "date"))
  return is_date and shown or check.fail("%s seconds is outside the years 0 to 9999", native.format(seconds))
end

---@param seconds number
---@return string
return function(seconds)
  return check.named("batten.date", date, seconds)
end
