-- Values as the prompt prints them: readably, and briefly.

local native = require "batten.native"
local text = require "batten.base.text"

local MOST_ITEMS, DEEPEST, LINE = 16, 3, 78

local function key_order(a, b)
  if type(a) ~= type(b) then return type(a) < type(b) end
  if type(a) == "number" or type(a) == "string" then return a < b end
  return tostring(a) < tostring(b)
end

local function other_keys(value)
  local keys, length = {}, rawlen(value)
  for key in next, value do
    if not (math.type(key) == "integer" and key >= 1 and key <= length) then keys[#keys + 1] = key end
  end
  table.sort(keys, key_order)
  return keys
end

local describe

local function describe_table(value, depth, open)
  if open[value] then return "<cycle>" end
  if depth > DEEPEST then return next(value) == nil and "{}" or "{...}" end
  open[value] = true
  local items, keys, length = {}, other_keys(value), rawlen(value)
  local most = depth == 1 and MOST_ITEMS or MOST_ITEMS * 3 // 4
  for i = 1, math.min(length, most) do items[i] = describe(rawget(value, i), depth + 1, open) end
  for i = 1, math.min(#keys, most - #items) do
    local key = keys[i]
    local name = type(key) == "string" and key:match("^[%a_][%w_]*$") or "[" .. describe(key, DEEPEST + 1, open) .. "]"
    items[#items + 1] = name .. " = " .. describe(rawget(value, key), depth + 1, open)
  end
  if #items < length + #keys then items[#items + 1] = ("... %d more"):format(length + #keys - #items) end
  open[value] = nil
  local line = "{" .. table.concat(items, ", ") .. "}"
  if depth > 1 or text.width(line) <= LINE then return line end
  if #keys == 0 and type(rawget(value, 1)) == "number" then return text.wrap(line, LINE, " ") end
  for i, item in ipairs(items) do items[i] = text.clip(text.utf8(item), 2 * LINE) end
  return "{\n  " .. table.concat(items, ",\n  ") .. "\n}"
end

function describe(value, depth, open)
  local class = getmetatable(value)
  if math.type(value) == "float" then return value == value and tostring(value) or native.format(value) end
  if type(value) == "string" and depth > 1 then return '"' .. text.clip(text.printable(value), 60) .. '"' end
  if type(value) == "function" and depth > 1 then return "function" end
  if type(value) == "table" and not (type(class) == "table" and class.__tostring) then
    return describe_table(value, depth, open)
  end
  return tostring(value)
end

---@param value any
---@return string
return function(value)
  return describe(value, 1, {})
end
