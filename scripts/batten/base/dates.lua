-- Seconds as ISO 8601 text.

local check = require "batten.base.check"

local dates = {DAY = 86400}

local FIRST, LAST = -62167219200, 253402300799 -- the years 0 to 9999

-- The fewest decimals that read back to the same double.
local function decimals(seconds, whole)
  for places = 1, 15 do
    local scale = 10 ^ places
    local digits = math.floor((seconds - whole) * scale + 0.5)
    if whole + digits / scale == seconds or places == 15 then return ("." .. "%0" .. places .. "d"):format(digits) end
  end
end

---@param seconds number
---@param form string how the column was written: "month", "date", "local_time", "zoned_time" or "time_of_day"
---@return string
function dates.format(seconds, form)
  if not (seconds >= FIRST and seconds <= LAST) then
    check.fail("%s seconds is outside the years 0 to 9999", seconds)
  end
  local whole = math.floor(seconds)
  local t = os.date("!*t", whole)
  local day = ("%04d-%02d-%02d"):format(t.year, t.month, t.day)
  if form == "month" or form == "date" then return day end
  local hour = form == "time_of_day" and whole // 3600 or t.hour
  local clock = ("%02d:%02d:%02d"):format(hour, t.min, t.sec) .. (seconds == whole and "" or decimals(seconds, whole))
  return form == "time_of_day" and clock or day .. "T" .. clock .. (form == "zoned_time" and "Z" or "")
end

---The form that shows a value of such a column whole: a date needs a time unless it falls at midnight.
---@param seconds number
---@param form string
---@return string
function dates.form_for(seconds, form)
  return (form == "month" or form == "date") and seconds % dates.DAY ~= 0 and "local_time" or form
end

return dates
