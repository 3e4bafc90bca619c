-- Text for people: safe to print, and lined up.

local native = require "batten.native"

local text = {}

---Valid UTF-8, taking anything else for Windows-1252.
---@param bytes string
---@return string
function text.utf8(bytes)
  return utf8.len(bytes) and bytes or (native.decoder("WINDOWS-1252"):convert(bytes, true))
end

-- The marks, embeddings, overrides and isolates that reorder what follows them.
local DIRECTIONS = {"\xD8\x9C", "\xE2\x80[\x8E\x8F\xAA-\xAE]", "\xE2\x81[\xA6-\xA9]"}
local CONTROLS = {"[\0-\31\127]+", "\xC2[\x80-\x9F]", "\xE2\x80[\xA8\xA9]", "\xEF\xBF[\xBE\xBF]"}

---On one line, with no control character for a terminal or a markup language to act on.
---@param bytes string
---@return string
function text.printable(bytes)
  local line = text.utf8(bytes)
  for _, pattern in ipairs(DIRECTIONS) do line = line:gsub(pattern, "") end
  for _, pattern in ipairs(CONTROLS) do line = line:gsub(pattern, " ") end
  return line
end

---Safe to put in HTML or SVG.
---@param words string
---@return string
function text.markup(words)
  return (words:gsub("[&<>\"']", function(character) return ("&#%d;"):format(character:byte()) end))
end

local CAPITALS = {{0x41, 0x5A}, {0xC0, 0xDE}, {0x391, 0x3A9}, {0x410, 0x42F}} -- Latin, Greek, Cyrillic

---In lower case and with single spaces, whatever the locale.
---@param name string
---@return string
function text.fold(name)
  return (text.printable(name):gsub("\xC2\xA0", " "):gsub(" +", " "):gsub(utf8.charpattern, function(character)
    local code = utf8.codepoint(character)
    for _, range in ipairs(CAPITALS) do
      if code >= range[1] and code <= range[2] then return utf8.char(code + 32) end
    end
  end):match("^ ?(.-) ?$"))
end

---Whether words start like a number that we could not read, such as "12 kg" or "$3".
---@param words string
---@return boolean
function text.resembles_number(words)
  return words:gsub("^[$\x80-\xFF]+ ?", ""):find("^[-+(.]*%d") ~= nil
end

---The number that a word of a command line or an attribute spells, with a decimal point in any locale. A table's
---cells have many more forms, which `native.cell` reads.
---@param word string|number|nil
---@return number?
function text.number(word)
  if type(word) == "string" and word:find(",") then return nil end
  return tonumber(word or "")
end

---The same, if it is a whole number.
---@param word string|number|nil
---@return integer?
function text.whole(word)
  local number = text.number(word)
  return number and math.tointeger(number)
end

---@param bytes string
---@return string digits two for each byte
function text.hex(bytes)
  return (bytes:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))
end

---@param line string
---@return integer
function text.width(line)
  return utf8.len(line) or #line
end

---@param line string valid UTF-8
---@param width integer
---@return string
function text.clip(line, width)
  return text.width(line) <= width and line or line:sub(1, utf8.offset(line, math.max(width - 2, 1)) - 1) .. "..."
end

---@param count integer
---@param noun string
---@return string
function text.count(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---A number to so many significant digits, with a decimal point in any locale.
---@param value number
---@param digits integer
---@return string
function text.rounded(value, digits)
  return value ~= value and "nan" or (("%." .. digits .. "g"):format(value + 0.0):gsub(",", "."))
end

---The nearest number that has so many significant digits.
---@param value number
---@param digits integer
---@return number
function text.round(value, digits)
  local near = text.number(text.rounded(value, digits))
  return near and near + 0.0 or value
end

---Rows of cells in columns: the first to the left, the others to the right.
---@param rows string[][]
---@return string
function text.columns(rows)
  local widths, lines = {}, {}
  for _, row in ipairs(rows) do
    for k, cell in ipairs(row) do widths[k] = math.max(widths[k] or 0, text.width(cell)) end
  end
  for i, row in ipairs(rows) do
    local cells = {}
    for k, cell in ipairs(row) do
      local padding = (" "):rep(widths[k] - text.width(cell))
      cells[k] = k == 1 and cell .. padding or padding .. cell
    end
    lines[i] = table.concat(cells, "  "):gsub(" +$", "")
  end
  return table.concat(lines, "\n")
end

---The same as a Markdown table, with the first row as its head.
---@param rows string[][]
---@return string
function text.markdown(rows)
  local lines = {}
  for i, row in ipairs(rows) do lines[i] = "| " .. table.concat(row, " | ") .. " |" end
  table.insert(lines, 2, ("| --- "):rep(#rows[1]) .. "|")
  return table.concat(lines, "\n")
end

---Breaks a paragraph into lines.
---@param paragraph string
---@param width integer
---@param indent string? for every line but the first
---@return string
function text.wrap(paragraph, width, indent)
  local lines, line = {}, nil
  for spaces, word in paragraph:gmatch("(%s*)(%S+)") do
    if line and text.width(line .. spaces .. word) > width then
      lines[#lines + 1], line = line, (indent or "") .. word
    else
      line = (line or "") .. spaces .. word
    end
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

---Says something on standard error.
---@param words string
function text.warn(words)
  if io then io.stderr:write("batten: ", text.printable(words), "\n") end
end

return text
