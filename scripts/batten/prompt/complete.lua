-- Tab completion of globals, fields, methods, and the names that options take. It looks into tables and calls nothing.

local batten = require "batten"
local text = require "batten.base.text"

local MOST_SHOWN = 120

-- The tables in which a value's fields are found: itself, and what it inherits from.
local function tables_of(value)
  local tables = {}
  while value ~= nil and #tables < 8 do
    local class = debug.getmetatable(value)
    if type(value) == "table" then tables[#tables + 1] = value end
    local parent, shown = class and rawget(class, "__index"), class and rawget(class, "__metatable") or class
    if type(parent) == "function" and type(value) == "userdata" and type(shown) == "table" then
      tables[#tables + 1] = shown
    end
    value = type(parent) == "table" and parent or nil
  end
  return tables
end

local function field(value, name)
  for _, holder in ipairs(tables_of(value)) do
    if rawget(holder, name) ~= nil then return rawget(holder, name) end
  end
end

local function candidates(owner, prefix, only_methods)
  local names, seen = {}, {}
  for _, holder in ipairs(tables_of(owner)) do
    for name, value in next, holder do
      local fits = type(name) == "string" and name:find("^[%a_][%w_]*$") and name:sub(1, #prefix) == prefix
      if fits and not seen[name] and not name:find("^__") and (type(value) == "function" or not only_methods) then
        names[#names + 1], seen[name] = name, true
      end
    end
  end
  table.sort(names)
  return names
end

local function shared_start(a, b)
  local length = 0
  while length < #a and a:byte(length + 1) == b:byte(length + 1) do length = length + 1 end
  return a:sub(1, length)
end

local function names_in_code(line)
  local path, prefix = line:match("[%w_.:]*$"):gsub("^.*%.%.", ""):match("^(.-)([%w_]*)$")
  if path:find("^[.:]") then return {}, prefix end
  local owner = _G
  for name in path:gmatch("[%w_]+") do owner = field(owner, name) end
  return candidates(owner, prefix, path:find(":$")), prefix
end

-- In a string that has just begun, as in `method = "ak` or `batten.ease "out`. Gives nothing anywhere else.
local function names_in_string(line)
  local option, prefix = line:match("([%w_]+) *[=(]? *[\"']([%w-]*)$")
  local is_option, choices = pcall(batten.choices, option)
  if not is_option then return nil end
  local names = {}
  for _, name in ipairs(choices) do
    if name:sub(1, #prefix) == prefix then names[#names + 1] = name end
  end
  table.sort(names)
  return names, prefix
end

---@param line string the text before the cursor
---@return string? addition to insert
---@return string? list to show
return function(line)
  if not line:find("%S") then return "  " end
  local names, prefix = names_in_string(line)
  if not names then names, prefix = names_in_code(line) end
  if #names == 0 then return nil end
  local addition = shared_start(names[1], names[#names]):sub(#prefix + 1)
  if addition ~= "" or #names == 1 then return addition end
  return nil, text.wrap(table.concat(names, "  ", 1, math.min(#names, MOST_SHOWN)), 78)
end
