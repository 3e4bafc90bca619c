-- The cells of one sheet, gathered as the lines of a CSV file. Row n is line n, so that messages name the sheet's rows.
-- Text that might pass for a number has quotes, so the reader knows which cells have a decimal mark to guess.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local inflate = require "batten.workbook.inflate"
local native = require "batten.native"

local MOST_ROWS, MOST_COLUMNS, MOST_BYTES = 1 << 24, 16384, 256 << 20
local PIECE = 1 << 16
local LONG_TEXT = 256 -- bytes; a long text is converted once, however many cells share it
local LONGEST_CLOCK = 1000 * dates.DAY -- a larger number in a clock's format is a date that shows only its time

---@class batten.Grid
---@field name string
---@field numbers integer how many cells hold a number or a date
---@field is_kept boolean if not, only those are counted
---@field uncomputed integer? the first row with a formula that has no stored value
local Grid = {}
Grid.__index = Grid

-- Shared strings and repeats swell a sheet as compression does, and have the same limit.
function Grid:check_size(size)
  if size > MOST_BYTES then
    check.fail("the sheet's cells make more than the limit of %d MiB of text", MOST_BYTES >> 20)
  end
  inflate.check_size(self.file_size, size, MOST_BYTES)
end

function Grid:put(column, cell, repeats)
  if not self.is_kept then return end
  local last, cells = column + (repeats or 1) - 1, self.cells
  if column < 1 or last > MOST_COLUMNS then
    check.fail("the sheet is wider than the limit of %d columns", MOST_COLUMNS)
  end
  self.row_size = self.row_size + #cell * (repeats or 1)
  if self.row_size > PIECE then self:check_size(self.size + self.row_size) end
  for k = #cells + 1, column - 1 do cells[k] = "" end
  for k = column, last do cells[k] = cell end
end

local function as_cell(words)
  local is_number = tonumber((words:gsub(",", "."))) ~= nil
  if words:find("%c") then words = words:gsub("%c+", " ") end
  local has_point = words:find("%d%.") or words:find("%.%d")
  local is_comment = words:find("^%s*[#%%]") or words:find("^%s*//")
  if words:find('[,"]') or has_point and not is_comment then words = '"' .. words:gsub('"', '""') .. '"' end
  return words, is_number
end

---@param column integer
---@param words string
---@param repeats integer?
function Grid:text(column, words, repeats)
  local cell, is_number = self.long_texts[words], false
  if not cell then cell, is_number = as_cell(words) end
  if #words > LONG_TEXT then self.long_texts[words] = cell end
  if is_number then self.numbers = self.numbers + 1 end
  if cell ~= "" then self:put(column, cell, repeats) end
end

---@param column integer
---@param numeral string as XML writes a number or a date
---@param repeats integer?
function Grid:value(column, numeral, repeats)
  if numeral:find('[%c,"]') then return self:text(column, numeral, repeats) end
  self.numbers = self.numbers + 1
  self:put(column, numeral, repeats)
end

---A spreadsheet keeps times as fractions of a day, which are good to about a microsecond; it shows milliseconds.
---@param column integer
---@param seconds number
---@param form "date"|"time_of_day"
---@param repeats integer?
function Grid:time(column, seconds, form, repeats)
  seconds = (seconds * 1000 + 0.5) // 1 / 1000
  local is_time, shown = pcall(native.format, seconds, dates.form_for(seconds, form))
  self:value(column, is_time and shown or "#NUM!", repeats)
end

---@param seconds number in a format that shows a time of day
---@return boolean
function Grid.hides_date(seconds) return seconds >= LONGEST_CLOCK end

---@param row integer
---@param repeats integer?
function Grid:end_row(row, repeats)
  local cells, count = self.cells, repeats or 1
  if #cells == 0 then return end
  local last = row + count - 1
  if last > MOST_ROWS then check.fail("the sheet is longer than the limit of %d rows", MOST_ROWS) end
  if row <= self.last_row then check.fail("the sheet is damaged: row %d follows row %d", row, self.last_row) end
  self.width, self.row_count = math.max(self.width, #cells), self.row_count + count
  self.size = self.size + self.row_size * count
  self:check_size(self.size + self.row_count * self.width)
  local i = #self.lines + 1
  self.lines[i], self.rows[i], self.widths[i], self.repeats[i] = table.concat(cells, ","), row, #cells, repeats
  self.cells, self.row_size, self.last_row = {}, 0, last
end

---Every row gets the width of the widest.
---@return batten.Pieces
function Grid:pieces()
  local i, row = 1, 1 -- the next line that is kept, and the next row of the sheet
  local function next_rows()
    local gap = math.min(self.rows[i] - row, PIECE)
    if gap > 0 then return ("\n"):rep(gap), gap end
    local line = self.lines[i] .. (","):rep(self.width - self.widths[i]) .. "\n"
    local left = self.rows[i] + (self.repeats[i] or 1) - row
    local count = math.min(left, PIECE // #line + 1)
    if count == left then i = i + 1 end
    return line:rep(count), count
  end
  return function()
    local parts, size = {}, 0
    while size < PIECE and i <= #self.lines do
      local part, count = next_rows()
      parts[#parts + 1], size, row = part, size + #part, row + count
    end
    return size > 0 and table.concat(parts) or nil, self.file_size * (i - 1) // math.max(#self.lines, 1)
  end
end

---Forgets the cells, for the sheet to be read again.
function Grid:clear()
  self.numbers, self.width, self.size, self.last_row, self.row_count, self.row_size = 0, 0, 0, 0, 0, 0
  self.lines, self.rows, self.widths, self.repeats, self.cells, self.long_texts = {}, {}, {}, {}, {}, {}
  self.uncomputed = nil
end

---@param name string
---@param is_kept boolean
---@param file_size integer
---@return batten.Grid
return function(name, is_kept, file_size)
  local grid = setmetatable({name = name, is_kept = is_kept, file_size = file_size}, Grid)
  grid:clear()
  return grid
end
