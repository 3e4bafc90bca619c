-- Errors, and checks on arguments and option tables.

local check = {}

---Raises a message with no position in front of it: the cause lies with the caller's data, not with a line of ours.
---@param format string
function check.fail(format, ...)
  error(format:format(...), 0)
end

-- A message may start with the line of one of our modules, and then with the call that raised it.
local PLACE = "^batten%.[%w._]+:%d+: "
local ANY_CALL = {"^batten%.[%a_]+: ", "^curve:[%a_]+: ", "^clip:[%a_]+: "}
local CURVE_CALLS = {"^batten%.curve: ", "^curve:[%a_]+: "} -- which the scripts make on their caller's behalf

local function without(calls, message)
  message = message:gsub(PLACE, "")
  for _, call in ipairs(calls) do message = message:gsub(call, "") end
  return message
end

---What went wrong, without the name of the call that said so.
---@param message string
---@return string
function check.cause(message) return without(ANY_CALL, message) end

local function finish(reword, has_worked, ...)
  if has_worked then return ... end
  local problem = ...
  error(type(problem) == "string" and reword(problem) or problem, 0)
end

---Calls `work`, and puts a name in front of any message that it raises.
---@param name string
---@param work function
---@return any ...
function check.named(name, work, ...)
  return finish(function(message) return name .. ": " .. without(CURVE_CALLS, message) end, pcall(work, ...))
end

---Calls `work`, and takes its name off any message that it raises.
---@param work function
---@return any ...
function check.unnamed(work, ...) return finish(check.cause, pcall(work, ...)) end

---Like `type`, but gives "batten.curve", "batten.array" and so on for our userdata.
---@param value any
---@return string
function check.type(value)
  local class = type(value) == "userdata" and getmetatable(value)
  return type(class) == "table" and class.__name or type(value)
end

---@param value any
---@return boolean
function check.is_numbers(value)
  return check.type(value) == "batten.array" or type(value) == "table" and type(value[1]) == "number"
end

---@param value any
---@return boolean
function check.is_finite(value)
  return type(value) == "number" and value - value == 0
end

---@param name string
---@param expected string
---@param value any
function check.refuse(name, expected, value)
  local shown = type(value) == "string" and ("'%s'"):format(value)
    or (type(value) == "table" or type(value) == "function") and "a " .. type(value) or tostring(value)
  check.fail("%s must be %s, but is %s", name, expected, shown)
end

---How a script gives an option one of some values.
---@param option string
---@param first string|number
---@return string
function check.advice(option, first, ...)
  option = option:gsub("%-", "_")
  if type(first) ~= "string" then return ("set %s = %s"):format(option, first) end
  return ('set %s = "%s"'):format(option, table.concat({first, ...}, '" or "'))
end

---Refuses what a walk along a list would pass over: items after a hole, and those under names that `matter`.
---@param list table
---@param name string
---@param matter (fun(key: any, value: any): any)? by default, all do
function check.list(list, name, matter)
  local length = 0
  while list[length + 1] ~= nil do length = length + 1 end
  for key, value in pairs(list) do
    if type(key) == "number" and (key > length or key < 1) then
      check.fail("%s must be a list from 1 with no holes, but has an item [%s]", name, key)
    elseif type(key) ~= "number" and (not matter or matter(key, value)) then
      check.fail("%s must be a plain list, but has the key '%s'", name, key)
    end
  end
end

---@class batten.Rule
---@field expected string
---@field accepts fun(value: any): boolean
---@field is_whole boolean?

---@param name string a Lua type
---@return batten.Rule
function check.a(name)
  return {expected = "a " .. name, accepts = function(value) return type(value) == name end}
end

---@type batten.Rule
check.A_POSITIVE = {
  expected = "a number above 0",
  accepts = function(value) return check.is_finite(value) and value > 0 end,
}

check.A_RANGE = {
  expected = "two finite numbers in order, as in {0, 10}",
  accepts = function(value)
    return type(value) == "table" and check.is_finite(value[1]) and check.is_finite(value[2]) and value[1] < value[2]
      and value[3] == nil
  end,
}

---@param names string[]
---@return batten.Rule
function check.one_of(names)
  local function accepts(value)
    for _, name in ipairs(names) do
      if value == name then return true end
    end
    return false
  end
  return {expected = "one of " .. table.concat(names, ", "), accepts = accepts}
end

---@param least integer
---@param most integer
---@return batten.Rule
function check.whole(least, most)
  local function accepts(value)
    return type(value) == "number" and value % 1 == 0 and value >= least and value <= most
  end
  return {expected = ("a whole number from %d to %d"):format(least, most), accepts = accepts, is_whole = true}
end

---@param options table?
---@param rules table<string, batten.Rule>
---@return table options never nil
function check.options(options, rules)
  if options == nil then return {} end
  if type(options) ~= "table" then check.refuse("options", "a table", options) end
  for name, value in pairs(options) do
    if not rules[name] then
      local names = {}
      for known in pairs(rules) do names[#names + 1] = known end
      table.sort(names)
      check.fail("unknown option '%s'; the choices are %s", tostring(name), table.concat(names, ", "))
    end
    if not rules[name].accepts(value) then check.refuse(name, rules[name].expected, value) end
  end
  return options
end

return check
