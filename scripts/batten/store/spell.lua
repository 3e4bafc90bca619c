-- Values as JSON, with the same bytes for the same value. A key of a curve has a line of its own.

local check = require "batten.base.check"
local native = require "batten.native"

local DEEPEST, LONGEST_LINE = 60, 100 -- an object's own levels come on top of the first
local ESCAPES = {['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\t"] = "\\t", ["\r"] = "\\r"}

-- The order of a description's fields. Any others come between these two groups, by the alphabet.
local RANKS = {}
for rank, name in ipairs {
  "name", "kind", "version", "method", "x", "y", "point", "time", "before", "after", "slope", "slope_in", "slope_out",
  "weight_in", "weight_out", "handle_in", "handle_out",
} do
  RANKS[name] = rank - 100
end
for rank, name in ipairs {"events", "keys", "members", "bytes"} do RANKS[name] = rank end

local spell = {}

---@param words string
---@return string
function spell.string(words)
  if not utf8.len(words) then check.fail("JSON cannot hold a string that is not UTF-8") end
  return '"' .. words:gsub('["\\\0-\31]', function(c) return ESCAPES[c] or ("\\u%04x"):format(c:byte()) end) .. '"'
end

-- Outside a description, a whole float keeps its point, so that it comes back as one.
local function number(value, keeps_point)
  if value ~= value then check.fail("JSON cannot hold NaN") end
  if math.type(value) == "integer" then return ("%d"):format(value) end
  if value - value ~= 0 then return value > 0 and "1e999" or "-1e999" end
  local digits = native.format(value)
  return digits:find("^%-?%d+$") and (keeps_point or digits == "-0" or #digits > 15) and digits .. ".0" or digits
end

-- Byte by byte, since `<` follows the locale.
local function is_before(a, b)
  for i = 1, math.min(#a, #b) do
    if a:byte(i) ~= b:byte(i) then return a:byte(i) < b:byte(i) end
  end
  return #a < #b
end

local function names_of(fields, ranks)
  local names = {}
  for name in pairs(fields) do
    if type(name) ~= "string" then
      check.fail("a table must be a list, or have only names, but has the key %s", name)
    end
    names[#names + 1] = name
  end
  table.sort(names, function(a, b)
    local first, second = ranks[a] or 0, ranks[b] or 0
    return first < second or first == second and is_before(a, b)
  end)
  return names
end

local function enclose(items, brackets, indent)
  if not indent then return brackets:sub(1, 1) .. table.concat(items, ", ") .. brackets:sub(2) end
  local inner = "\n  " .. indent
  return brackets:sub(1, 1) .. inner .. table.concat(items, "," .. inner) .. "\n" .. indent .. brackets:sub(2)
end

local function scalar(value, keeps_point)
  if type(value) == "string" then return spell.string(value) end
  if type(value) == "number" then return number(value, keeps_point) end
  if type(value) == "boolean" then return tostring(value) end
  check.fail("a %s cannot be saved", check.type(value))
end

-- Only the description itself, its members and its lists of keys, events and bytes have several lines.
local function description(value, indent)
  if type(value) ~= "table" then return scalar(value) end
  local items, deeper = {}, indent and indent .. "  "
  for i, item in ipairs(value) do
    items[i] = description(item, type(item) == "table" and item.keys and deeper or nil)
  end
  if #items > 0 then return enclose(items, "[]", indent) end
  for i, name in ipairs(names_of(value, RANKS)) do
    items[i] = spell.string(name) .. ": " .. description(value[name], (RANKS[name] or 0) > 0 and deeper or nil)
  end
  return enclose(items, "{}", indent)
end

local function plain(value, indent)
  if check.type(value) == "batten.array" then value = value:table() end
  if check.type(value):find("^batten%.") and value.describe then return description(value:describe(), indent) end
  if type(value) ~= "table" then return scalar(value, true) end
  if #indent > 2 * DEEPEST then check.fail("the table holds itself, or is deeper than the limit of %d", DEEPEST) end
  local items, size, is_list = {}, 0, value[1] ~= nil
  if is_list then check.list(value, "a table with an item [1]") end
  for i, name in ipairs(is_list and {} or names_of(value, {})) do
    items[i] = spell.string(name) .. ": " .. plain(value[name], indent .. "  ")
  end
  for i = 1, is_list and #value or 0 do
    items[i] = plain(value[i], indent .. "  ")
    size = size + (items[i]:find("\n") and LONGEST_LINE or #items[i] + 2)
  end
  local takes_lines = #items > 0 and (not is_list or size >= LONGEST_LINE)
  return enclose(items, is_list and "[]" or "{}", takes_lines and indent or nil)
end

---@param value any an object, or a table of objects and plain values
---@param indent string? of the line on which it starts
---@return string
function spell.json(value, indent)
  return plain(value, indent or "")
end

return spell
