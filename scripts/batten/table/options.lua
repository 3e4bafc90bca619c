-- The options that tell how to read a table, in the one form that the reader takes.

local check = require "batten.base.check"
local separator = require "batten.table.separator"

local a_line = check.whole(1, math.maxinteger)

local function range_of(lines)
  if type(lines) == "string" then
    local from, to = lines:match("^(%d*):(%d*)$")
    lines = from and {tonumber(from) or 1, tonumber(to) or math.maxinteger}
  end
  if type(lines) ~= "table" or lines[3] then return nil end
  local from, to = lines[1] or 1, lines[2] ~= math.huge and lines[2] or math.maxinteger
  return a_line.accepts(from) and a_line.accepts(to) and from <= to and {from // 1 | 0, to // 1 | 0} or nil
end

local function list_of(markers)
  if type(markers) == "string" then
    local words = {}
    for word in markers:gmatch("[^,]+") do words[#words + 1] = word:match("^ *(.-) *$") end
    return words
  end
  markers = type(markers) == "table" and markers or {markers}
  for key, marker in pairs(markers) do
    if not math.type(key) or type(marker) ~= "string" and type(marker) ~= "number" then return nil end
  end
  return markers
end

local options = {}

---@type table<string, batten.Rule>
options.RULES = {
  separator = check.one_of(separator.names),
  decimal = check.one_of {"point", "comma"},
  dates = check.one_of {"dmy", "mdy", "ymd"},
  encoding = check.a "string",
  header = {
    expected = "a boolean, or the number of a line",
    accepts = function(value) return type(value) == "boolean" or a_line.accepts(value) end,
  },
  table = a_line,
  skip = check.whole(0, 1 << 20),
  columns = check.a "table",
  na = {expected = "a word, a number or a list of them", accepts = list_of},
  lines = {expected = "a range of lines in order, as in 2:40", accepts = range_of},
  grid = check.a "boolean",
  transpose = check.a "boolean",
  sheet = {
    expected = "the name or the number of a sheet",
    accepts = function(value) return type(value) == "string" or a_line.accepts(value) end,
  },
}

---@param given table with options that keep the rules, and perhaps other fields
---@return batten.ReadOptions
function options.from(given)
  local result = {}
  for name in pairs(options.RULES) do result[name] = given[name] end
  result.na, result.lines = given.na and list_of(given.na), given.lines and range_of(given.lines)
  if math.type(given.header) then result.header = given.header // 1 | 0 end
  result.table = given.table and given.table // 1 | 0
  return result
end

return options
