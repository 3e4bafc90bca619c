-- Strict JSON (RFC 8259) that remembers where each value stood, for messages and for edits in place. dkjson keeps no
-- places, and passes over a missing comma or a name that comes twice.

local check = require "batten.base.check"
local printable = require("batten.base.text").printable

local DEEPEST = 64
local ESCAPES = {['"'] = '"', ["\\"] = "\\", ["/"] = "/", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t"}

local parse = {}

---@param text string
---@param position integer
---@return string
function parse.place(text, position)
  local before = text:sub(1, position - 1)
  local line = select(2, before:gsub("\n", "")) + 1
  local start = #before - (before:reverse():find("\n", 1, true) or #before + 1) + 2
  return ("line %d, column %d"):format(line, (utf8.len(before, start) or #before - start + 1) + 1)
end

local function refuse(reader, at, expected)
  local word = reader.text:match("^.[\x80-\xBF]*[%w_.]*", at)
  local found = word and "'" .. printable(word:sub(1, 20)) .. "'" or "the end of the file"
  check.fail("%s: expected %s, but found %s", parse.place(reader.text, at), expected, found)
end

local function skip(reader, at)
  return reader.text:find("[^ \t\r\n]", at) or #reader.text + 1
end

local function read_escape(reader, at)
  local text = reader.text
  local plain = ESCAPES[text:sub(at + 1, at + 1)]
  if plain then return plain, at + 2 end
  local code = tonumber(text:match("^\\u(%x%x%x%x)", at) or refuse(reader, at, "an escape such as \\n"), 16)
  if code < 0xD800 or code > 0xDFFF then return utf8.char(code), at + 6 end
  local low = code < 0xDC00 and text:match("^\\u([dD][c-fC-F]%x%x)", at + 6) or refuse(reader, at,
    "a whole surrogate pair")
  return utf8.char(0x10000 + (code - 0xD800 << 10) + tonumber(low, 16) - 0xDC00), at + 12
end

local function read_string(reader, at)
  local text, parts = reader.text, {}
  at = at + 1
  while true do
    local stop = text:find('["\\\0-\31]', at) or #text + 1
    parts[#parts + 1] = text:sub(at, stop - 1)
    if text:byte(stop) == 34 then return table.concat(parts), stop + 1 end
    if text:byte(stop) ~= 92 then refuse(reader, stop, "the end of the string") end
    parts[#parts + 1], at = read_escape(reader, stop)
  end
end

local function read_word(reader, at)
  local word = reader.text:match("^[-+.%w]*", at)
  if word == "true" or word == "false" then return word == "true", at + #word end
  if word == "null" then return nil, at + #word end
  local rest = word:match("^%-?0(.*)") or word:match("^%-?[1-9]%d*(.*)") or "?"
  if rest:gsub("^%.%d+", ""):gsub("^[eE][-+]?%d+$", "") ~= "" then refuse(reader, at, "a value") end
  return word == "-0" and -0.0 or tonumber(word) or refuse(reader, at, "a shorter number"), at + #word
end

local read_value

local function read_name(reader, at, items)
  if reader.text:byte(at) ~= 34 then refuse(reader, at, "a name in double quotes") end
  local name, after = read_string(reader, at)
  if items[name] then check.fail("%s: the name '%s' comes twice", parse.place(reader.text, at), name) end
  after = skip(reader, after)
  if reader.text:sub(after, after) ~= ":" then refuse(reader, after, "':'") end
  return name, skip(reader, after + 1)
end

-- In a list, null is false, so that it leaves no hole.
local function read_table(reader, at, closer, depth)
  if depth > DEEPEST then
    check.fail("%s: it is nested deeper than the limit of %d", parse.place(reader.text, at), DEEPEST)
  end
  local text, values, place = reader.text, {}, {first = at, items = {}}
  at = skip(reader, at + 1)
  while text:sub(at, at) ~= closer or next(place.items) do
    local key = #values + 1
    if closer == "}" then key, at = read_name(reader, at, place.items) end
    place.items[key] = at
    values[key], at = read_value(reader, at, depth + 1)
    if closer == "]" then values[key] = values[key] or false end
    at = skip(reader, at)
    if text:sub(at, at) == closer then break end
    if text:sub(at, at) ~= "," then refuse(reader, at, ("',' or '%s'"):format(closer)) end
    at = skip(reader, at + 1)
  end
  place.last, reader.places[values] = at, place
  return values, at + 1
end

function read_value(reader, at, depth)
  local mark = reader.text:sub(at, at)
  if mark == "{" or mark == "[" then return read_table(reader, at, mark == "{" and "}" or "]", depth) end
  return (mark == '"' and read_string or read_word)(reader, at)
end

---@param text string
---@return any value
---@return table<table, {first: integer, last: integer, items: table<string|integer, integer>}> places of each table
function parse.json(text)
  local reader = {text = text, places = {}}
  local is_utf8, fault = utf8.len(text)
  if not is_utf8 then check.fail("%s: the text is not UTF-8", parse.place(text, fault)) end
  local value, at = read_value(reader, skip(reader, text:find("^\xEF\xBB\xBF") and 4 or 1), 1)
  if skip(reader, at) <= #text then refuse(reader, skip(reader, at), "the end of the file") end
  return value, reader.places
end

return parse
