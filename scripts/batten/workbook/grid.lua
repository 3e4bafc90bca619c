-- The cells of one sheet, gathered as the lines of a CSV file. Row n is line n, so that messages name the sheet's rows.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"

local MOST_ROWS, MOST_COLUMNS, MOST_BYTES = 1 << 24, 16384, 256 << 20
local PIECE = 1 << 16

---@class batten.Grid
---@field name string
---@field numbers integer how many cells hold a number or a date
---@field is_kept boolean if not, only those are counted
---@field uncomputed integer? the first row with a formula that has no stored value
local Grid = {}
Grid.__index = Grid

local function refuse_size()
  check.fail("the sheet's cells make more than the limit of %d MiB of text", MOST_BYTES >> 20)
end

function Grid:put(column, cell, repeats)
  if not self.is_kept then return end
  local last, cells = column + (repeats or 1) - 1, self.cells
  if column < 1 or last > MOST_COLUMNS then
    check.fail("the sheet is wider than the limit of %d columns", MOST_COLUMNS)
  end
  self.row_size = self.row_size + #cell * (repeats or 1)
  if self.size + self.row_size > MOST_BYTES then refuse_size() end
  for k = #cells + 1, column - 1 do cells[k] = "" end
  for k = column, last do cells[k] = cell end
end

---@param column integer
---@param words string
---@param repeats integer?
function Grid:text(column, words, repeats)
  if tonumber((words:gsub(",", "."))) then self.numbers = self.numbers + 1 end
  if words:find("%c") then words = words:gsub("%c+", " ") end
  if words:find('[,"]') then words = '"' .. words:gsub('"', '""') .. '"' end
  if words ~= "" then self:put(column, words, repeats) end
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

---@param row integer
---@param repeats integer?
function Grid:end_row(row, repeats)
  local cells, last = self.cells, row + (repeats or 1) - 1
  if #cells == 0 then return end
  if last > MOST_ROWS then check.fail("the sheet is longer than the limit of %d rows", MOST_ROWS) end
  if row <= self.last_row then check.fail("the sheet is damaged: row %d follows row %d", row, self.last_row) end
  local line = table.concat(cells, ",")
  self.width, self.size = math.max(self.width, #cells), self.size + self.row_size * (last - row + 1)
  if self.size + (#self.lines + last - row + 1) * self.width > MOST_BYTES then refuse_size() end
  for number = row, last do
    local i = #self.lines + 1
    self.lines[i], self.rows[i], self.widths[i] = line, number, #cells
  end
  self.cells, self.row_size, self.last_row = {}, 0, last
end

---Every row gets the width of the widest.
---@param file_size integer
---@return batten.Pieces
function Grid:pieces(file_size)
  local i = 0
  return function()
    local parts, size = {}, 0
    while size < PIECE and i < #self.lines do
      i = i + 1
      local gap = ("\n"):rep(self.rows[i] - (self.rows[i - 1] or 0) - 1)
      parts[#parts + 1] = gap .. self.lines[i] .. (","):rep(self.width - self.widths[i]) .. "\n"
      size = size + #parts[#parts]
    end
    return size > 0 and table.concat(parts) or nil, file_size * i // math.max(#self.lines, 1)
  end
end

---@param name string
---@param is_kept boolean
---@return batten.Grid
return function(name, is_kept)
  return setmetatable({
    name = name, is_kept = is_kept, numbers = 0, width = 0, size = 0, last_row = 0, lines = {}, rows = {}, widths = {},
    cells = {}, row_size = 0,
  }, Grid)
end
