-- Names a table's columns. Of the lines above the data that have a cell for each, the header is the one whose cells
-- look most like names, and not like units or formats. A tie goes to the lowest.

local check = require "batten.base.check"
local head = require "batten.table.head"
local native = require "batten.native"
local text = require "batten.base.text"

local names = {}

local MOST_LINES = 30 -- looked at above the data
local MOST_BETWEEN = 2 -- lines between the header and the data that are neither names nor comments

-- A name is worth 1 to its line, and a unit or a number nothing.
local LETTER_WORTH = 0.75 -- "T" or "m" may be either
local GOOD_HEADER = 0.75 -- the mean worth of its cells, from which a line needs no rival beyond an empty line
local CLOSE_RIVAL = 1 - LETTER_WORTH -- a line that is behind by no more may well be the header

local UNITS = {}
for unit in ([[s ms us µs ns min h hr d day days yr year years m km cm mm um µm nm ft in mi kg g mg lb k c f °c °f degc
  degf ° deg rad pa kpa hpa mpa bar mbar psi atm v mv a ma w kw kwh j kj n hz khz mhz l ml mol ppm ppb % 1 usd eur $ € £
  db rpm ev kev mev au sec unit units volts seconds meters metres degrees]]):gmatch("%S+") do
  UNITS[unit] = true
end

---@class batten.Block
---@field from batten.Head
---@field records batten.Record[]
---@field first integer the record at which the data starts

---@param record batten.Record
---@return string[]
function names.texts(record)
  local texts = {}
  for k, cell in ipairs(record) do
    texts[k] = text.printable(cell.quoted and cell.text:gsub('""', '"') or cell.text)
  end
  return texts
end

---R writes a name before each row, with no header for it: in quotes, or else the row's number.
---@param block batten.Block
---@param separator string
---@return boolean
function names.has_row_names(block, separator)
  local row, second = block.records[block.first], block.records[block.first + 1]
  for k = 2, #row do
    if row[k].quoted and head.has_value(row[k]) then return false end
  end
  return row[1].quoted or separator == " " and second ~= nil and #second > 0
    and (row[1].text == "1" and second[1].text == "2" or row[1].reading == "words")
end

-- Between spaces, "Time (s)  Wind speed" is two names.
local function spaced_names(line, width)
  for _, gap in ipairs {"[ \t]+()[^ \t(%[]", "[ \t][ \t]+()[^ \t]", "\t()[^ \t]"} do
    local found, start = {}, line:find("[^ \t]") or 1
    for position in line:gmatch(gap, start) do
      found[#found + 1] = text.printable(line:sub(start, position - 1)):gsub(" +$", "")
      start = position
    end
    found[#found + 1] = text.printable(line:sub(start)):gsub(" +$", "")
    if #found == width then return found end
  end
end

-- Between spaces, a date and its time are one cell under two names.
local function join_names(texts, row)
  for k, cell in ipairs(row) do
    if #texts > #row and not cell.quoted and cell.text:find("%d %d+:") then
      texts[k] = texts[k] .. " " .. table.remove(texts, k + 1)
    end
  end
  return texts
end

-- A mark before the names is no name: the "~A" of a well log, or a "!" that makes the line a comment elsewhere.
local function without_mark(line, record, width)
  local rest = line:match("^%s*[!*;@>$:~]+[ \t]+(%S.*)")
  return rest or #record > width and (line:match("^%s*[!*;@~#]%S*[ \t]+(%S.*)") or line:match("^%s*[!*@~],(.*)"))
end

-- Grace and GROMACS set up their plots in lines that start with @.
local function is_directive(block, i)
  local function line_at(k)
    return block.records[k] and block.from.text:match("^%s*@[^\r\n]*", block.records[k].position)
  end
  return line_at(i) and (line_at(i - 1) or line_at(i):lower():find("^%s*@%s*type%s+xy"))
end

-- "Gain: 2" and "Gain = 2" name no columns, though they may have a word for each.
local function is_setting(texts)
  for k, name in ipairs(texts) do
    if k > 1 and k < #texts and (name == ":" or name == "=") then return true end
  end
  return #texts > 1 and texts[1]:find("%a:$") ~= nil and not texts[2]:find(":$")
end

-- The names in a record, or nil if it is a title, a setting or a remark.
local function names_in(record, block, layout)
  local line, separator, width = block.from.text:match("[^\r\n]*", record.position), layout.separator, layout.width
  if record.comment then
    line = line:gsub("^%s*[#%%/]+", "")
    record = native.split(line, 1, separator, true)
    if not record or record.comment or separator ~= " " and record.width ~= width then return nil end
    for _, cell in ipairs(record) do
      if head.has_value(cell) and not cell.unit then return nil end
    end
  end
  local unmarked = without_mark(line, record, width)
  if unmarked then line, record = unmarked, native.split(unmarked, 1, separator, true) or record end
  local texts, filled = names.texts(record), 0
  if is_setting(texts) then return nil end
  if separator == " " and #texts ~= width then
    local spaced = spaced_names(line, width)
    if spaced or #join_names(texts, block.records[block.first]) == width then return spaced or texts end
    if #texts ~= width - 1 or not names.has_row_names(block, separator) then return nil end
  end
  for _, name in ipairs(texts) do filled = filled + (name ~= "" and 1 or 0) end
  if filled >= math.min(width, 2) or texts[1] == "" then return texts end
end

local function is_unit(name)
  return name:find("^[(%[].*[)%]]$") or name:find("^[^%s#]+[/^]%S+$") or UNITS[(text.fold(name):gsub(" ", ""))]
end

-- Cells past the data's width count against the line.
local function weigh(texts, width)
  local line = {texts = texts, score = 0, units = 0}
  for k, name in ipairs(texts) do
    local is_nameless = name == "" or name == "-" or text.resembles_number(name) and not text.number(name)
    local worth = 1
    if is_nameless then
      worth = 0
    elseif is_unit(name) then
      worth = name:find("^%a$") and LETTER_WORTH or 0
    end
    line.score = line.score + (k <= width and worth or -worth / 2)
    line.units = line.units + (is_unit(name) and 1 or 0)
  end
  return line
end

-- From the data upwards: the first line that could be the header, and those like it above. An empty line over
-- a good header ends the search.
local function candidates(block, layout, are_comments)
  local found, between = {}, 0
  for i = block.first - 1, math.max(block.first - MOST_LINES, 1), -1 do
    local record, below = block.records[i], found[#found]
    if is_directive(block, i) then break end
    local texts = are_comments == (record.comment ~= nil) and names_in(record, block, layout)
    local is_title = 2 * record.width < layout.width and record.line + record.lines < block.records[i + 1].line
    if is_title and not record.comment then break end
    local is_over_a_gap = below and record.line + record.lines < below.number
    local is_apart = is_over_a_gap and below.score >= GOOD_HEADER * layout.width
    local over = block.records[i - 1]
    local is_in_a_list = over and over.is_above and over.values > 0 and over.width == record.width
    if record.values > 0 and (between > 0 or is_in_a_list) then break end
    if below and (not texts or record.values > 0 or is_apart) then break end
    if texts then
      local line = weigh(texts, layout.width)
      line.number = record.line
      line.has_values = record.values > 0
      found[#found + 1] = line
    elseif not record.comment then
      between = between + 1
      if record.values > 0 or between > MOST_BETWEEN then break end
    end
  end
  return found
end

local function asked_for(block, layout, number)
  for _, record in ipairs(block.records) do
    local texts = record.line == number and (names_in(record, block, layout) or names.texts(record))
    if texts then return {texts = texts, number = number} end
  end
  check.fail("line %d is empty, so it cannot be the header", number)
end

---The line above a block that looks most like its header, and all that could be.
---@param block batten.Block
---@param layout batten.Layout
---@return {texts: string[], number: integer, score: number, has_values: boolean}? best
---@return table[] lines
function names.best(block, layout)
  local lines = candidates(block, layout, false)
  if #lines == 0 then lines = candidates(block, layout, true) end
  local best = lines[1]
  for _, line in ipairs(lines) do
    if line.score > best.score then best = line end
  end
  return best, lines
end

---@param layout batten.Layout gets its names, units and aliases
---@param block batten.Block
---@param number integer? the header's line, if it is known
function names.choose(layout, block, number)
  local best, lines = names.best(block, layout)
  best = number and asked_for(block, layout, number) or best
  if not best then return end
  layout.names = best.texts
  layout.header_line = best.number
  layout.name_lines[best.number] = true
  local bare = (best.texts[1] or ""):match("^[!*;@~](%a.*)")
  if bare then table.insert(layout.aliases, {bare}) end
  for _, line in ipairs(lines) do
    if line.number ~= best.number then
      table.insert(layout.aliases, line.texts)
      layout.name_lines[line.number] = not line.has_values or line.units == #line.texts or nil -- or it may be a row
      if line.number > best.number and line.units > 0 then layout.units = line.texts end
      if not number and line.score >= best.score - CLOSE_RIVAL and line.texts ~= layout.units then
        layout.rival_line = line.number
      end
    end
  end
end

return names
