-- What looks wrong in points that do make a curve. Each note names the line, and the option that settles it.

local batten = require "batten"
local check = require "batten.base.check"
local dates = require "batten.base.dates"
local grouping = require "batten.cli.grouping"
local native = require "batten.native"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"

---What one pass finds in a column. A row is 0 where there is none.
---@class batten.Survey
---@field values integer how many are not NaN
---@field gap integer the first row that is
---@field lowest integer a row
---@field highest integer a row
---@field rises integer from one value to the next; likewise `falls` and `repeats`
---@field turns integer how often the direction changes
---@field turn integer the row at which it first does
---@field counts boolean whether each value is 1 more than the last

local doubts = {}

local SHORTEST_SWEEP = 5 / 3 -- steps between turns, on average; rows in no order have 3 / 2

---How far a value lies outside the column's others, and how wide those range.
---@param column batten.Array
---@param value number
---@return number distance
---@return number range
---@return integer count of the value
function doubts.isolation(column, value)
  local others = batten.array(column)
  native.blank(others, value)
  local survey = native.survey(others)
  local count = native.survey(column).values - survey.values
  if survey.values == 0 then return math.huge, 0, count end
  local low, high = others[survey.lowest], others[survey.highest]
  return math.max(low - value, value - high), high - low, count
end

-- Loggers write nines, the ends of a 16-bit integer, or something huge.
local function is_marker(value)
  local size = math.abs(value)
  return native.format(size):find("^99+%.?9*$") or size == 32767 or size == 32768 or size == 65535 or size >= 1e30
end

---@param points batten.Points
---@param series batten.Column
function doubts.markers(points, series)
  for _, row in ipairs {series.survey.lowest, series.survey.highest} do
    local value, distance, range, count = series.values[row], 0, 0, 0
    if is_marker(value) then distance, range, count = doubts.isolation(series.values, value) end
    local ends_a_trend = count == 1 and series.survey.turns == 0 and value > 0 and (value < 100 or value >= 1e30)
    local is_of_its_size = math.abs(value) >= 1e30 and range > 1e-9 * distance
    if distance > math.max(range, math.abs(value) / 4) and not ends_a_trend and not is_of_its_size then
      return tell.note("line %d, %s: %s looks like a mark for a gap; if it is, %s", points.sheet:line(row),
        series.label, native.format(value), tell.advice("na", native.format(value)))
    end
  end
end

---@param points batten.Points
function doubts.order(points)
  local survey, sheet = points.x.survey, points.sheet
  if survey.turns == 0 or (survey.rises + survey.falls) / (survey.turns + 1) < SHORTEST_SWEEP then return end
  local last = sheet:line(survey.turn - 1)
  tell.note("x turns back at line %d, so the sorted rows mix branches; %s", last,
    grouping.advice(points) or "for the first alone, " .. tell.advice("lines", sheet:line(1) .. ":" .. last))
end

---@param points batten.Points
function doubts.dates(points)
  local x, sheet = points.x, points.sheet
  if sheet.options.dates then return end
  local first = x.values[x.survey.lowest]
  if x.form == "number" and times.from_digits(x.values) then
    tell.note("line %d, %s: %s looks like a date, but is read as a number; for dates, %s",
      sheet:line(x.survey.lowest), x.label, native.format(first), tell.advice("dates", "ymd"))
  end
  local sign = sheet.signs[x.number].date or sheet.signs[x.number].local_time
  local is_yearly = sheet.rows > 1 and math.abs(x.values[2] - x.values[1]) >= 365 * dates.DAY
  if sign and is_yearly and sign.text:find("^%d%d%p%d%d%p%d%d%f[%D]") then
    tell.note("line %d, %s: '%s' is read with its year last; if the year comes first, %s", sign.line, x.label,
      sign.text, tell.advice("dates", "ymd"))
  end
end

local FEWEST_ACROSS, FIRST_YEAR, LAST_YEAR = 3, 1800, 2200

-- Whether some cells end in a run of years or dates, one after the other.
local function ends_in_times(cells)
  local count, later = 0, math.huge
  for k = #cells, 1, -1 do
    local value, _, form = native.cell(cells[k].text or cells[k])
    local is_year = value % 1 == 0 and value >= FIRST_YEAR and value <= LAST_YEAR
    if not (value < later and (is_year or form ~= "number")) then break end
    count, later = count + 1, value
  end
  return count >= FEWEST_ACROSS
end

-- A matrix has one axis across its top, out of scale with the values under it, and the other down its side.
local function is_matrix(sheet)
  local width, before = sheet.layout.filled, -math.huge
  if sheet.layout.header_line or sheet.rows < 3 or width <= FEWEST_ACROSS then return false end
  for k = 2, width do
    local is_readable, column = pcall(sheet.cells, sheet, k)
    if not (is_readable and column[1] > before) then return false end
    local distance, range = doubts.isolation(column, column[1])
    if k > 2 and distance <= 4 * range then return false end
    before = column[1]
  end
  return true
end

---@param sheet batten.Sheet
---@param call table the parsed command line
function doubts.shape(sheet, call)
  local layout, is_labelled = sheet.layout, sheet:kind(1) == "text"
  if sheet.options.transpose then return end
  local line = ends_in_times(layout.names) and layout.header_line or ends_in_times(layout.top) and layout.top.line
  if is_labelled and line then
    local say = (call.x or call.x_step or call.y[1]) and tell.note or check.fail
    return say("line %d has years or dates across it; if the table lies in rows, give --transpose", line)
  end
  if sheet.options.header == nil and is_matrix(sheet) then
    return tell.note("line %d may be the top of a matrix; for a surface, give --grid; for its columns, %s",
      sheet:line(1), tell.advice("header", "yes"))
  end
  if layout.header_line or sheet.rows < 2 then return end
  if layout.filled > sheet.rows + 1 and (is_labelled or layout.filled > 2 * sheet.rows) then
    tell.note("line %d has %d cells, and there are only %d rows; if the table lies in rows, give --transpose",
      sheet:line(1), layout.filled, sheet.rows)
  end
end

local TURN, NEARLY_A_TURN = 360, 300

---Values from 0 to 360 that leap from one end to the other are headings.
---@param points batten.Points
---@param series batten.Column
function doubts.angles(points, series)
  local y, survey = series.values, series.survey
  if survey.values < 4 or y[survey.lowest] < 0 or y[survey.highest] > TURN or survey.turns == 0 then return end
  if y[survey.highest] - y[survey.lowest] < NEARLY_A_TURN then return end
  local first, leaps, others = nil, 0, 0
  for row = 2, #y do
    local step = math.abs(y[row] - y[row - 1])
    if step > NEARLY_A_TURN then first, leaps = first or row, leaps + 1 end
    if step > TURN / 4 and step < TURN * 3 / 4 then others = others + 1 end
  end
  if leaps <= others then return end
  tell.note("line %d, %s: it leaps by nearly 360; if it is an angle, %s", points.sheet:line(first), series.label,
    tell.advice("wrap", TURN))
end

---A smoothing spline through amounts that span decades falls below 0.
---@param points batten.Points
---@param series batten.Column
---@param curve batten.Curve
function doubts.decades(points, series, curve)
  local function spans_decades(column)
    local low, high = column.values[column.survey.lowest], column.values[column.survey.highest]
    return low > 0 and high > 1000 * low
  end
  local least = curve:range()
  if least >= 0 or not spans_decades(series) then return end
  tell.note("%s spans decades, down to line %d, and its smooth curve falls to %s; %s", series.label,
    points.sheet:line(series.survey.lowest), text.rounded(least, 4),
    tell.advice("log", spans_decades(points.x) and "xy" or "y"))
end

local function line_of(points, x)
  for row = 1, #points.x.values do
    if points.x.values[row] == x then return points.sheet:line(row) end
  end
  return points.sheet:line(1)
end

-- The steepest segment near x is what throws the curve.
local function steepest_near(curve, x)
  local xs, ys = curve:keys()
  local at, best, steepest = 1, 1, -1
  while at + 1 < #xs and xs[at + 1] < x do at = at + 1 end
  for i = math.max(at - 2, 1), math.min(at + 2, #xs - 1) do
    local slope = xs[i + 1] > xs[i] and math.abs((ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])) or 0
    if slope > steepest then best, steepest = i, slope end
  end
  return xs[best], xs[best + 1] or xs[best]
end

---@param points batten.Points
---@param series batten.Column
---@param curve batten.Curve
function doubts.swing(points, series, curve)
  local low, high = series.values[series.survey.lowest], series.values[series.survey.highest]
  if #curve:solve(2 * low - high) + #curve:solve(2 * high - low) == 0 then return end -- quicker than its range
  local least, most = curve:range()
  if math.max(low - least, most - high) <= high - low or curve:options().wrap then return end
  local farthest = low - least > most - high and least or most
  local from, to = steepest_near(curve, curve:solve(farthest)[1] or curve:domain())
  tell.note("%s swings far outside the data, to %s, beside lines %d and %d; %s%s", curve:options().method,
    text.rounded(farthest, 4), line_of(points, from), line_of(points, to), tell.advice("method", "pchip"),
    points.call.file and ", or --smooth auto" or "")
end

return doubts
