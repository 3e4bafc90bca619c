-- Tells where a table's block of data starts, below any titles and settings, and how wide it is.

local check = require "batten.base.check"
local head = require "batten.table.head"
local names = require "batten.table.names"
local text = require "batten.base.text"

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

-- Settings such as "Samples, 3, 3" look like rows, until a heading follows and the rows under it have no such label.
local function below_settings(records, first, width)
  for i = first, #records - 1 do
    local record, after = records[i], records[i + 1]
    if record.values > 0 and record[1].reading ~= "words" then break end
    if is_heading(record, width) and #record >= width and after.values > 0 and after[1].reading ~= "words" then
      return i + 1
    end
  end
  return first
end

-- Rows may differ in their empty last cells; the header and the usual row settle how many columns there are.
local function settle_width(layout, records, first)
  local filled = 0
  for i = first, #records do
    if records[i].values > 0 and records[i].width == layout.width then filled = math.max(filled, #records[i]) end
  end
  if layout.header_line and layout.separator ~= " " and #layout.names >= filled then layout.width = #layout.names end
  layout.filled = filled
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
---@field aliases string[][] the other lines that could have named the columns
---@field rival_line integer? one of those that is about as likely

local function skip_comments(records, i)
  while records[i] and records[i].comment do i = i + 1 end
  return i
end

local function find_block(records, width, header)
  local below = 1
  while math.type(header) and records[below] and records[below].line <= header do below = below + 1 end
  local rest = table.move(records, below, #records, 1, {})
  local first = first_data(rest, value_columns(rest, width), width)
  return first and below_settings(rest, first, width) + below - 1
end

---@param from batten.Head
---@param separator string
---@param header boolean|integer? whether the first line is known to be a header or data; or the header's line
---@return batten.Layout
return function(from, separator, header)
  local records = head.records(from, separator)
  local width = head.usual_width(records)
  local layout = {separator = separator, width = width, names = {}, units = {}, aliases = {}}
  local first = type(header) ~= "boolean" and find_block(records, width, header) or skip_comments(records, 1)
  if header == true and records[first] then
    layout.names, layout.header_line = names.texts(records[first]), records[first].line
    first = skip_comments(records, first + 1)
  end
  if width == 0 or not records[first] then
    if from.open_quote then check.fail("line %d opens a quote that never closes", from.open_quote) end
    check.fail(#records == 0 and "the file has no rows" or "found no row of numbers")
  end
  local block = {from = from, records = records, first = first}
  if type(header) ~= "boolean" then names.choose(layout, block, header) end
  settle_width(layout, records, first)
  if layout.header_line and #layout.names == layout.filled - 1 and names.has_row_names(block, separator) then
    table.insert(layout.names, 1, "")
  end
  layout.position, layout.line = records[first].position, records[first].line
  return layout
end
