-- Dates and times, as seconds.

local dates = {DAY = 86400}

---The form that shows a value of such a column whole: a date needs a time unless it falls at midnight.
---@param seconds number
---@param form string
---@return string
function dates.form_for(seconds, form)
  return (form == "month" or form == "date") and seconds % dates.DAY ~= 0 and "local_time" or form
end

return dates
