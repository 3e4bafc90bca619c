-- The first records of a table, from which its separator and layout are told.

local native = require "batten.native"

local MOST_RECORDS = 1000 -- that are judged, which reaches past a long preamble
local MOST_CELLS = 20000 -- in them, so that a wide table takes no longer
local FEWEST_RECORDS = 40 -- however wide they are
local MOST_IDLE = 1000 -- blank lines and comments that are looked at, at each end of a run of them

---@class batten.Cell
---@field text string
---@field position integer in the text
---@field reading string
---@field unit string?
---@field quoted boolean

---@class batten.Record
---@field [integer] batten.Cell up to the last that is not empty
---@field width integer with the empty ones after that
---@field values integer how many cells hold a number or a date
---@field line integer
---@field position integer in the text
---@field is_above boolean whether it lies above the block that is the table
---@field comment string? the whole line, if it is a comment

---@class batten.Head
---@field text string
---@field is_whole boolean whether the text is all of the file
---@field position integer where the table may start
---@field line integer the number of that line
---@field first_line integer of the rows that are wanted
---@field last_line integer
---@field block_line integer? the first of the block that is the table, if there is a clear one
---@field is_headed boolean? whether that has a heading
---@field gap_words table<string, true>
---@field keeps_marks boolean? whether a mark with text hard against it starts a cell, and no comment
---@field ruler string? for fixed widths
---@field is_grid boolean? whether the text was made from a workbook's cells, which leave no doubt of their places

local head = {}

---@param cell batten.Cell?
---@return boolean
function head.has_value(cell)
  return cell ~= nil and cell.reading ~= "blank" and cell.reading ~= "missing" and cell.reading ~= "words"
end

---How much a record says that it is a row. A setting has one value; two make a row, and more say no more.
---@param record batten.Record
---@return integer
function head.evidence(record)
  return record.is_above and 0 or math.min(record.values, 2)
end

local function count_values(record)
  record.values = 0
  for _, cell in ipairs(record) do
    if head.has_value(cell) then record.values = record.values + 1 end
  end
end

-- "3 kg" is a number where its column has more like it, and "(1), (2)" only numbers the columns.
local function doubt_marked_numbers(records)
  local counts = {}
  for _, record in ipairs(records) do
    for k, cell in ipairs(record) do
      if cell.unit then counts[k .. " " .. cell.unit] = (counts[k .. " " .. cell.unit] or 0) + 1 end
    end
  end
  for _, record in ipairs(records) do
    local numbers_columns = #record > 1
    for k, cell in ipairs(record) do numbers_columns = numbers_columns and cell.text == "(" .. k .. ")" end
    for k, cell in ipairs(record) do
      if numbers_columns or cell.unit and counts[k .. " " .. cell.unit] < 2 then cell.reading = "words" end
    end
    count_values(record)
  end
end

---Iterates over the records that are not empty. At the end, `open_quote` is the line of a quote that never closes.
---@param from batten.Head
---@param separator string
---@return fun(): batten.Record?
function head.each(from, separator)
  local position, line, idle = from.position, from.line, 0
  return function()
    while true do
      if idle == MOST_IDLE then
        local after, lines = native.pass_idle(from.text, position, separator, from.keeps_marks, MOST_IDLE)
        position, line = after, line + lines
      end
      local record, after = native.split(from.text, position, separator, from.is_whole, from.keeps_marks, from.ruler)
      from.open_quote = not record and after and line or nil
      if not record then return nil end
      record.line, record.position, record.is_above = line, position, line < (from.block_line or 0)
      record.comment = record.comment and from.text:sub(position, after - 1) or nil
      position, line = after, line + record.lines
      local filled = record.comment
      for _, cell in ipairs(record) do
        if from.gap_words[cell.text] then cell.reading, cell.unit = "missing", nil end
        filled = filled or cell.reading ~= "blank"
      end
      count_values(record)
      idle = (record.comment or not filled) and idle + 1 or 0
      if filled then return record end
    end
  end
end

-- Of the lines before the wanted ones, only the last stretch with no data is kept, for its names.
local function records_from(from, separator, first_line)
  local records, counted, cells, follows_data = {}, 0, 0, false
  for record in head.each(from, separator) do
    if record.line > from.last_line then break end
    local is_mostly_values = 2 * record.values > #record
    local is_data = is_mostly_values or record.values > 0 and #records > 0 and follows_data
    local ends_data = follows_data and record.values == 0 and not record.comment
    if record.line < first_line and ends_data then records = {} end
    if record.line >= first_line or not is_data then records[#records + 1] = record end
    if not record.comment then follows_data = is_data end
    if record.line >= first_line and #record > 0 then
      counted = counted + 1
      cells = cells + #record
    end
    if counted >= MOST_RECORDS or cells >= MOST_CELLS and counted >= FEWEST_RECORDS then break end
  end
  return records, counted
end

---The records to tell the layout from.
---@param from batten.Head
---@param separator string
---@return batten.Record[]
function head.records(from, separator)
  local records, counted = records_from(from, separator, from.first_line)
  if counted == 0 and from.first_line > 1 then records = records_from(from, separator, 1) end
  if records[2] and not records[1].comment and head.usual_width(records) == 0 then
    -- Under a header, every row may start as a comment does: #1, #2 and so on.
    records = records_from(setmetatable({keeps_marks = true}, {__index = from}), separator, from.first_line)
  end
  doubt_marked_numbers(records)
  return records
end

---The commonest width among the records that have values; a tie goes to the later ones, since titles come first.
---@param records batten.Record[]
---@return integer width 0 if no record has a value
function head.usual_width(records)
  local votes, best = {[0] = 0}, 0
  for _, record in ipairs(records) do
    if head.evidence(record) > 0 then
      votes[record.width] = (votes[record.width] or 0) + head.evidence(record)
      if votes[record.width] >= votes[best] then best = record.width end
    end
  end
  return best
end

return head
