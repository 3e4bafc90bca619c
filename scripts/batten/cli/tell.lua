-- How the commands speak to their user.

local check = require "batten.base.check"
local text = require "batten.base.text"

local tell = {}

local gathered -- the notes of the work that `gather` runs
local is_for_script = false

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

---Calls `work` on behalf of a script, whose advice is in Lua and whose wrong calls are plain errors.
---@param work function
---@return string[] notes
---@return any ... its results
function tell.for_script(work, ...)
  local outer = is_for_script
  local _ <close> = setmetatable({}, {__close = function() is_for_script = outer end})
  is_for_script = true
  return tell.gather(work, ...)
end

---An option's name, as the one who is told would write it.
---@param name string
---@return string
function tell.option(name)
  return is_for_script and "'" .. name:gsub("%-", "_") .. "'" or "--" .. name
end

---Raises the error that ends the program with status 2.
---@param format string
function tell.wrong_call(format, ...)
  if is_for_script then check.fail(format, ...) end
  error({wrong_call = format:format(...)})
end

---How to give an option one of some values, as a shell must have it.
---@param option string
---@param ... string|integer
---@return string
function tell.advice(option, ...)
  if is_for_script then return check.advice(option, ...) end
  local ways = {}
  for i, value in ipairs {...} do
    local word = tostring(value)
    local glue = word:find("^%-[^%d.]") and "=" or " "
    ways[i] = "--" .. option .. glue .. (word:find("[^%w_.:+/-]") and "'" .. word:gsub("'", "'\\''") .. "'" or word)
  end
  return "give " .. table.concat(ways, " or ")
end

return tell
