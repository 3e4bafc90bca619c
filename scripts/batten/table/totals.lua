-- Takes off the rows of totals that close a spreadsheet. They are no points, but would pass for some wherever their
-- label stands in a column that is not used.

local head = require "batten.table.head"
local native = require "batten.native"
local text = require "batten.base.text"

local LABELS = {total = true, totals = true, ["grand total"] = true, sum = true, mean = true, average = true}

local totals = {TAIL = 4096} -- bytes in which such rows are looked for

-- The label that leads a row of totals.
local function label_of(record)
  local label
  for _, cell in ipairs(record) do
    if label and head.has_value(cell) then return label end
    if not label and cell.reading ~= "blank" then
      label = text.fold(cell.text):gsub(":$", "")
      if not LABELS[label] then return nil end
    end
  end
end

---@param ending string the last piece of a table
---@param separator string
---@return string ending without them
---@return string[] labels theirs, from the top down
function totals.remove(ending, separator)
  local starts, labels = {}, {}
  for start in ending:gmatch("[\r\n]()[^\r\n]", math.max(#ending - totals.TAIL, 1)) do starts[#starts + 1] = start end
  for i = #starts, 1, -1 do
    local record = native.split(ending, starts[i], separator, true) or {}
    local is_in_quotes = select(2, ending:sub(starts[i]):gsub('"', "")) % 2 == 1
    local label = not is_in_quotes and label_of(record)
    for _, cell in ipairs(record) do
      if not label and head.has_value(cell) then return ending, labels end
    end
    if label then
      table.insert(labels, 1, label)
      ending = ending:sub(1, starts[i] - 1)
    end
  end
  return ending, labels
end

return totals
