-- How the commands speak to their user.

local text = require "batten.base.text"

local tell = {}

---Says something on standard error.
---@param format string
function tell.note(format, ...)
  io.stderr:write("batten: ", text.printable(format:format(...)), "\n")
end

---Raises the error that ends the program with status 2.
---@param format string
function tell.wrong_call(format, ...)
  error({wrong_call = format:format(...)})
end

---How to give an option one of some values.
---@param option string
---@param ... string|integer
---@return string
function tell.advice(option, ...)
  return ("give --%s %s"):format(option, table.concat({...}, (" or --%s "):format(option)))
end

return tell
