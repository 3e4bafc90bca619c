-- The first records of a table, from which its separator and layout are told.

local native = require "batten.native"

local MOST_RECORDS, FEWEST_RECORDS, MOST_CELLS = 1000, 40, 20000

---@class batten.Cell
---@field text string
---@field reading string
---@field quoted boolean

---@class batten.Record
---@field [integer] batten.Cell up to the last that is not empty
---@field width integer with the empty ones after that
---@field values integer how many cells hold a number or a date
---@field line integer
---@field position integer in the text
---@field comment string? the whole line, if it is a comment

---@class batten.Head
---@field text string
---@field is_whole boolean whether the text is all of the file
---@field position integer where the table may start
---@field line integer the number of that line

local head = {}

---@param cell batten.Cell?
---@return boolean
function head.has_value(cell)
  return cell ~= nil and cell.reading ~= "blank" and cell.reading ~= "missing" and cell.reading ~= "words"
end

---The records that are not empty.
---@param from batten.Head
---@param separator string
---@return batten.Record[]
function head.records(from, separator)
  local records, position, line, counted, cells = {}, from.position, from.line, 0, 0
  while counted < MOST_RECORDS and (cells < MOST_CELLS or counted < FEWEST_RECORDS) do
    local record, after = native.split(from.text, position, separator, from.is_whole)
    if not record then break end
    record.line, record.position, record.values = line, position, 0
    record.comment = record.comment and from.text:sub(position, after - 1) or nil
    local filled = record.comment
    for _, cell in ipairs(record) do
      if head.has_value(cell) then record.values = record.values + 1 end
      filled = filled or cell.reading ~= "blank"
    end
    if filled then records[#records + 1] = record end
    if #record > 0 then counted, cells = counted + 1, cells + #record end
    position, line = after, line + record.lines
  end
  return records
end

---The commonest width among the records that have values; a tie goes to the later ones, since titles come first.
---@param records batten.Record[]
---@return integer width 0 if no record has a value
function head.usual_width(records)
  local votes, best = {[0] = 0}, 0
  for _, record in ipairs(records) do
    if record.values > 0 then
      votes[record.width] = (votes[record.width] or 0) + math.min(record.values, 2)
      if votes[record.width] >= votes[best] then best = record.width end
    end
  end
  return best
end

return head
