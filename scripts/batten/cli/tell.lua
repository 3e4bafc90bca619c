-- How the commands speak to their user.

local text = require "batten.base.text"

local tell = {}

---Says something on standard error.
---@param format string
function tell.note(format, ...)
  text.warn(format:format(...))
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
