-- Tells which character parts a table's cells, by trying each on its head.

local check = require "batten.base.check"
local head = require "batten.table.head"
local text = require "batten.base.text"

local separator = {
  names = {"tab", "semicolon", "comma", "space", "bar"}, -- in order of preference
  characters = {tab = "\t", semicolon = ";", comma = ",", space = " ", bar = "|"},
}

-- A row of an odd width is still a row, and a header only breaks a tie.
local WORTH = {usual = 4, odd = 3, header = 1}
local TORN = 0.25 -- of its worth is left to a row that was cut in the wrong place

-- A cell that is no value, yet has a digit beside a separator, was cut in the wrong place.
local function is_torn(record)
  for _, cell in ipairs(record) do
    local cut = cell.text:find("%d[,;\t|]") or cell.text:find("[;\t|] *%-?%d") or cell.text:find('"[,;\t]')
    if cut and cell.reading == "words" and not cell.quoted then return true end
  end
  return false
end

-- How much like a table the records look: rows of one width with values in them, under a header of that width.
local function score(records)
  local width, total, has_header = head.usual_width(records), 0, false
  if width < 2 then return 0 end
  for _, record in ipairs(records) do
    if (record.width == width or record.width == width + 1 and #record > 2) and record.values == 0 then
      has_header = has_header or #record > 1 and not is_torn(record)
    end
    if head.evidence(record) > 0 then
      local worth = head.evidence(record) * (record.width == width and WORTH.usual or WORTH.odd)
      total = total + (is_torn(record) and worth * TORN or worth)
    end
  end
  return total + (has_header and WORTH.header or 0)
end

local function count_values(records)
  local count = 0
  for _, record in ipairs(records) do count = count + (record.is_above and 0 or record.values) end
  return count
end

-- "1,5 200,5" may be two numbers or three. A comma that is in no number is no such doubt.
local function first_comma_in_number(by_space)
  for _, record in ipairs(by_space) do
    for _, cell in ipairs(record) do
      if record.values > 1 and head.has_value(cell) and cell.text:find("%d,%d") then return record end
    end
  end
end

---@param from batten.Head
---@param character string
---@return boolean
function separator.may_part(from, character)
  return from.text:find(character, from.position, true) ~= nil or character == " " and separator.may_part(from, "\t")
end

---@param from batten.Head
---@param advise fun(option: string, ...: string): string
---@return string character
function separator.detect(from, advise)
  local best, trials = "comma", {}
  for _, name in ipairs(separator.names) do
    local character = separator.characters[name]
    local records = separator.may_part(from, character) and head.records(from, character) or {}
    trials[name] = {records = records, score = score(records)}
  end
  -- Spaces part cells at tabs too, but lose the empty ones; they must find more values to be worth that.
  if trials.tab.score > 0 and count_values(trials.tab.records) >= count_values(trials.space.records) then
    trials.space.score = 0
  end
  for i = #separator.names, 1, -1 do
    local trial = trials[separator.names[i]]
    if trial.score > 0 and trial.score >= trials[best].score then best = separator.names[i] end
  end
  local doubt = best == "comma" and trials.comma.score > 0 and trials.space.score == trials.comma.score
    and first_comma_in_number(trials.space.records)
  if doubt then
    check.fail("line %d: the cells of '%s' may be parted by commas or by spaces; %s", doubt.line,
      text.clip(text.printable(from.text:match("[^\r\n]*", doubt.position)), 60), advise("separator", "comma", "space"))
  end
  return separator.characters[best]
end

return separator
