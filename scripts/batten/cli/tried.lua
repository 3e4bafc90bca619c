-- Advice on how to read a file, which is tried before it is given.

local tell = require "batten.cli.tell"

---@param call table the parsed command line
---@param read fun(call: table) reads the file as the command does
---@return fun(option: string, ...: string|integer): string advise names only the values that work
return function(call, read)
  -- It may meet another doubt, if that has a way out of its own. Another table has other columns.
  local function works(option, value)
    local changed = setmetatable({[option] = value}, {__index = call})
    if option == "table" then changed.x, changed.y, changed.group = false, {}, false end
    local is_read, problem = pcall(tell.gather, read, changed)
    return is_read or type(problem) == "string" and problem:find("give %-") ~= nil
  end
  return function(option, ...)
    local values = {}
    for _, value in ipairs {...} do
      if works(option, value) then values[#values + 1] = value end
    end
    return values[1] and tell.advice(option, table.unpack(values)) or "no option helps"
  end
end
