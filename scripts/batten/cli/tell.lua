-- How the commands speak to their user.

local text = require "batten.base.text"

local tell = {}

local gathered -- the notes of the work that `gather` runs

---Says something on standard error.
---@param format string
function tell.note(format, ...)
  if gathered then return table.insert(gathered, text.printable(format:format(...))) end
  text.warn(format:format(...))
end

---Calls `work`, and keeps its notes back.
---@param work function
---@return string[] notes
---@return any ... its results
function tell.gather(work, ...)
  local notes, outer = {}, gathered
  local _ <close> = setmetatable({}, {__close = function() gathered = outer end})
  gathered = notes
  return notes, work(...)
end

---Raises the error that ends the program with status 2.
---@param format string
function tell.wrong_call(format, ...)
  error({wrong_call = format:format(...)})
end

---How to give an option one of some values, as a shell must have it.
---@param option string
---@param ... string|integer
---@return string
function tell.advice(option, ...)
  local ways = {}
  for i, value in ipairs {...} do
    local word = tostring(value)
    local glue = word:find("^%-[^%d.]") and "=" or " "
    ways[i] = "--" .. option .. glue .. (word:find("[^%w_.:+/-]") and "'" .. word:gsub("'", "'\\''") .. "'" or word)
  end
  return "give " .. table.concat(ways, " or ")
end

return tell
