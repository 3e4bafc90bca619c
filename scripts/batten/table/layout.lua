-- Tells where a table's data starts, below any titles, and what its columns are called.

local check = require "batten.base.check"
local head = require "batten.table.head"
local native = require "batten.native"
local text = require "batten.base.text"

local UNITS = {}
for unit in ([[s ms us µs ns min h hr d day days yr year years m km cm mm um µm nm ft in mi kg g mg lb k c f °c °f degc
  ° deg rad pa kpa hpa mpa bar mbar psi atm v mv a ma w kw kwh j kj n hz khz mhz l ml mol ppm ppb % 1 usd eur $ € £ db
  rpm ev au sec unit units]]):gmatch("%S+") do
  UNITS[unit] = true
end

-- The columns in which most full rows have a value. Later rows count for more, since titles come first.
local function value_columns(records, width)
  local columns = {}
  for k = 1, width do
    local balance = 0
    for i, record in ipairs(records) do
      if record.values > 0 and record[k] then
        balance = balance + (head.has_value(record[k]) and i or record[k].reading == "words" and -i or 0)
      end
    end
    if balance > 0 then columns[#columns + 1] = k end
  end
  return columns
end

local function has_words_in(record, columns)
  for _, k in ipairs(columns) do
    if record[k] and record[k].reading == "words" then return true end
  end
  return false
end

local function is_heading(record, width)
  return record ~= nil and not record.comment and record.values == 0 and #record >= math.min(width, 2)
end

-- Under a header, a row of dashes says that the columns have no units.
local function is_filler(record)
  for _, cell in ipairs(record) do
    if cell.text ~= "-" and cell.reading ~= "blank" then return false end
  end
  return true
end

local function previous(records, i)
  repeat i = i - 1 until not (records[i] and (records[i].comment or is_filler(records[i])))
  return records[i], i
end

-- Whether only full rows with values lie between a record and a heading.
local function is_under_heading(records, i, width)
  local record = records[i]
  while record and record.values > 0 and record.width == width do record, i = previous(records, i) end
  return is_heading(record, width)
end

-- A faulty or gappy row must count as data, to be reported, and not pass for a title or a header.
local function is_flawed_data(records, i, columns, width)
  local record, follows_heading = records[i], is_heading(previous(records, i), width)
  if record.width < width and #record < 2 then return record.values > 0 and follows_heading end
  if not has_words_in(record, columns) then return record.values > 0 or follows_heading end
  if record.values == 0 then return false end
  local leader = record[columns[1]]
  return head.has_value(leader) or leader and text.resembles_number(leader.text) or is_under_heading(records, i, width)
end

local function first_data(records, columns, width)
  for i, record in ipairs(records) do
    if record.values > 0 and record.width >= math.min(width, 2) and not has_words_in(record, columns)
      and (record.values >= math.min(#columns, 2) or i == #records) then
      local first = i
      while true do
        local above, index = previous(records, first)
        if not (above and is_flawed_data(records, index, columns, width)) then return first end
        first = index
      end
    end
  end
  for i, record in ipairs(records) do
    if record.values > 0 then return i end
  end
end

local function texts(record)
  local names = {}
  for k, cell in ipairs(record) do
    names[k] = text.printable(cell.quoted and cell.text:gsub('""', '"') or cell.text)
  end
  return names
end

-- Between spaces, "Time (s)  Wind speed" is two names.
local function spaced_names(line, width)
  for _, gap in ipairs {"[ \t]+()[^ \t(%[]", "[ \t][ \t]+()[^ \t]", "\t()[^ \t]"} do
    local names, start = {}, line:find("[^ \t]") or 1
    for position in line:gmatch(gap, start) do
      names[#names + 1], start = text.printable(line:sub(start, position - 1)):gsub(" +$", ""), position
    end
    names[#names + 1] = text.printable(line:sub(start)):gsub(" +$", "")
    if #names == width then return names end
  end
end

-- The names in a record above the data, or nil if it is a title or a remark.
local function names_in(record, from, separator, width)
  local line = from.text:match("[^\r\n]*", record.position)
  if record.comment then
    line = line:gsub("^%s*[#%%/]+", "")
    record = native.split(line, 1, separator, true)
    if not record or record.comment then return nil end
    for _, cell in ipairs(record) do
      if head.has_value(cell) then return nil end
    end
    if separator ~= " " and record.width ~= width then return nil end
  end
  local lacks_row_name = #record == width - 1 and record[1] and record[1].quoted
  if separator == " " and #record ~= width and not lacks_row_name then return spaced_names(line, width) end
  local names, filled = texts(record), 0
  for _, name in ipairs(names) do filled = filled + (name ~= "" and 1 or 0) end
  if filled >= math.min(width, 2) or names[1] == "" then return names end
end

local function are_units(names)
  local units, others = 0, 0
  for _, name in ipairs(names) do
    local is_unit = name:find("^[(%[].*[)%]]$") or name:find("^%S+[/^]%S+$") or UNITS[text.fold(name)]
    if is_unit then units = units + 1 elseif name ~= "" and name ~= "-" then others = others + 1 end
  end
  return units >= others
end

-- Of two rows of names, the lower is units or the upper is a heading over groups. Either may be asked for.
local function find_names(layout, records, first, from)
  local function names_at(i) return records[i] and names_in(records[i], from, layout.separator, layout.width) end
  local above, index = previous(records, first)
  local lower = above and names_at(index)
  if not lower then
    index = first - 1
    lower = names_at(index)
  end
  if not lower then return end
  local upper = records[index - 1] and records[index - 1].values == 0
    and not records[index - 1].comment == not records[index].comment and names_at(index - 1)
  if upper and #upper >= #lower and are_units(lower) then
    layout.names, layout.units, layout.header_line = upper, lower, records[index - 1].line
  else
    layout.names, layout.aliases, layout.header_line = lower, upper or {}, records[index].line
  end
end

-- R writes a quoted name before each row, with no header for it, and leaves its numbers bare.
local function has_row_name(record)
  for k = 2, #record do
    if record[k].quoted and head.has_value(record[k]) then return false end
  end
  return record[1].quoted
end

-- Rows may differ in their empty last cells; the header and the usual row settle how many columns there are.
local function settle_width(layout, records, first)
  local filled = 0
  for i = first, #records do
    if records[i].values > 0 and records[i].width == layout.width then filled = math.max(filled, #records[i]) end
  end
  if layout.header_line and layout.separator ~= " " and #layout.names >= filled then layout.width = #layout.names end
  layout.filled = filled
  if #layout.names == filled - 1 and layout.header_line and has_row_name(records[first]) then
    table.insert(layout.names, 1, "")
  end
end

---@class batten.Layout
---@field separator string
---@field width integer
---@field filled integer how many cells the usual row has
---@field position integer of the first row of data in the head
---@field line integer its number
---@field header_line integer?
---@field names string[]
---@field units string[]
---@field aliases string[]

---@param from batten.Head
---@param separator string
---@param header boolean? true or false if the first line is known to be a header, or data
---@return batten.Layout
return function(from, separator, header)
  local records = head.records(from, separator)
  local width = head.usual_width(records)
  local layout = {separator = separator, width = width, names = {}, units = {}, aliases = {}}
  local first
  if header == nil then
    first = first_data(records, value_columns(records, width), width)
    if first then find_names(layout, records, first, from) end
  else
    first = 1
    while records[first] and records[first].comment do first = first + 1 end
    if header and records[first] then
      layout.names, layout.header_line, first = texts(records[first]), records[first].line, first + 1
      while records[first] and records[first].comment do first = first + 1 end
    end
  end
  if width == 0 or not records[first] then
    check.fail(#records == 0 and "the file has no rows" or "found no row of numbers")
  end
  settle_width(layout, records, first)
  layout.position, layout.line = records[first].position, records[first].line
  return layout
end
