-- From a table file to columns that make curves. Each y keeps the rows in which it has a value.

local batten = require "batten"
local check = require "batten.base.check"
local columns = require "batten.cli.columns"
local doubts = require "batten.cli.doubts"
local load_sheet = require "batten.table.load"
local native = require "batten.native"
local read_options = require "batten.table.options"
local smoothing = require "batten.cli.smoothing"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"
local values = require "batten.cli.values"

---@class batten.Column
---@field values batten.Array
---@field survey batten.Survey
---@field number integer
---@field name string for a header
---@field label string for a message
---@field form string? how an x is written
---@field unit string?
---@field runs_on boolean? whether its times of day pass midnight
---@field has_minutes boolean? whether it writes 01:30 for minutes and seconds

---@class batten.Points
---@field sheet batten.Sheet
---@field x batten.Column
---@field y batten.Column[]
---@field smooth (number|"auto")?
---@field options batten.Options what every curve through them needs
local Points = {}
Points.__index = Points

local points = {}

local LARGEST = 1e300

local function new_column(sheet, k, numbers, is_on_logs)
  local column = {values = numbers, survey = native.survey(numbers), number = k, label = sheet:label(k)}
  for _, row in ipairs(column.survey.values > 0 and {column.survey.lowest, column.survey.highest} or {}) do
    local fault = math.abs(numbers[row]) > LARGEST and "is too large to interpolate"
      or is_on_logs and numbers[row] <= 0 and "has no logarithm; leave out --log, or " .. tell.advice("na", "0")
    if fault then
      check.fail("line %d, %s: %s %s", sheet:line(row), column.label, native.format(numbers[row]), fault)
    end
  end
  return column
end

-- A number that --na lists is still an x where it lies among the others.
local function read_x(sheet, group, log)
  local names, numbers, form = {}
  if #group > 1 then numbers, form = times.join(sheet, group) else numbers, form = sheet:cells(group[1]) end
  for _, marker in ipairs(form == "number" and sheet.gap_numbers or {}) do
    local distance, range = doubts.isolation(numbers, marker)
    if distance > range then native.blank(numbers, marker) end
  end
  numbers, form = times.as_asked(sheet, numbers, form)
  local runs_on = form == "time_of_day" and times.run_on(numbers)
  local x = new_column(sheet, group[1], numbers, log:find("x"))
  for i, k in ipairs(group) do names[i] = sheet.layout.names[k] or "" end
  x.name, x.form, x.runs_on = names[1] ~= "" and table.concat(names, " ") or "x", form, runs_on
  x.has_minutes, x.unit = sheet.signs[group[1]].minutes ~= nil, sheet:unit(group[1])
  return x
end

local function read_y(sheet, k, fallback_name, log)
  local numbers, form = sheet:column(k)
  if form ~= "number" then check.fail("%s holds dates or times, which can only be x", sheet:label(k)) end
  local y = new_column(sheet, k, numbers, log:find("y"))
  y.name = (sheet.layout.names[k] or "") ~= "" and sheet.layout.names[k] or fallback_name
  return y
end

function Points:count_gaps(y, prefix)
  local x, whole, first = self.x, y.survey.values, y.survey.gap
  if x.survey.gap > 0 then
    whole, first = 0, first > 0 and math.min(first, x.survey.gap) or x.survey.gap
    for i = 1, #x.values do whole = whole + (x.values[i] + y.values[i] < math.huge and 1 or 0) end
  end
  if whole == 0 then check.fail("no row has a value in both %s and %s", x.label, y.label) end
  if first == 0 then return end
  self.options.missing = "skip"
  tell.note("%sskipped %s with an empty or NA value (the first is line %d)", prefix,
    text.count(self.sheet.rows - whole, "row"), self.sheet:line(first))
end

-- Rows that agree are merged without being asked.
function Points:count_repeats(y, prefix, repeats)
  local sheet, x, first, second, merged = self.sheet, self.x.values, {}, {}, 0
  for row = 1, #x do
    local here, value = x[row], y.values[row]
    local earlier = first[here]
    if earlier and value == value then
      if repeats == "jump" and second[here] then
        check.fail("a jump has two rows, but lines %d, %d and %d all have x = %s", sheet:line(earlier),
          sheet:line(second[here]), sheet:line(row), values.format(here, self.x.form))
      elseif not repeats and y.values[earlier] ~= value then
        check.fail("lines %d and %d both have x = %s, but with y = %s and %s; correct one, or %s", sheet:line(earlier),
          sheet:line(row), values.format(here, self.x.form), native.format(y.values[earlier]), native.format(value),
          tell.advice("repeats", "mean", "first", "last", "jump"))
      end
      second[here], merged = row, merged + 1
    elseif here == here and value == value then
      first[here] = row
    end
  end
  if merged > 0 and repeats ~= "jump" then
    tell.note("%smerged %s that repeated an x", prefix, text.count(merged, "row"))
  end
end

function Points:check(call)
  local survey = self.x.survey
  self.options.sort = survey.falls > 0 or nil
  if survey.values > 0 then doubts.dates(self) end
  if not call.repeats or call.repeats == "jump" then doubts.order(self) end
  for _, y in ipairs(self.y) do
    local prefix = #self.y > 1 and y.label .. ": " or ""
    self:count_gaps(y, prefix)
    if survey.repeats + survey.turns > 0 and not call.smooth then
      self:count_repeats(y, prefix, call.repeats)
      self.options.repeats = call.repeats or "first"
    end
    doubts.markers(self, y)
  end
  local span = self.x.values[survey.highest] - self.x.values[survey.lowest]
  if self.options.period and self.options.period < span * (1 - 1e-15) then
    check.fail("--period %s is shorter than the rows, which span %s from line %d to line %d", call.period,
      native.format(span), self.sheet:line(survey.lowest), self.sheet:line(survey.highest))
  end
end

---A method's options, with those that the table needs.
---@param fit batten.Options
---@return batten.Options
function Points:options_for(fit)
  local options = {}
  for _, source in ipairs {self.options, fit} do
    for name, value in pairs(source) do options[name] = value end
  end
  return options
end

---@param y batten.Column
---@param fit batten.Options
---@return batten.Curve
function Points:curve(y, fit)
  if self.smooth then return smoothing(self.x.values, y, self.smooth, self:options_for(fit)) end
  local curve = batten.curve(self.x.values, y.values, self:options_for(fit))
  doubts.swing(self, y, curve)
  return curve
end

local function load(path, options)
  local sheet = load_sheet(path, read_options.from(options), tell.advice)
  for _, note in ipairs(sheet.notes) do tell.note("%s", note) end
  return sheet
end

local function read(call)
  local sheet, log = load(call.file, call), call.log or ""
  doubts.shape(sheet)
  local x, y = columns.choose(sheet, call)
  local self = setmetatable({sheet = sheet, x = read_x(sheet, x, log), y = {}, smooth = call.smooth}, Points)
  for i, k in ipairs(y) do self.y[i] = read_y(sheet, k, #y == 1 and "y" or "y" .. i, log) end
  self.options = {
    max_gap = values.span(call.max_gap, "--max-gap", self.x.form),
    period = values.span(call.period, "--period", self.x.form),
  }
  self:check(call)
  return self
end

local function name_of(path)
  return path == "-" and "standard input" or path
end

---@param call table the parsed command line
---@return batten.Points
function points.read(call)
  return check.named(name_of(call.file) .. (call.transpose and ", transposed" or ""), read, call)
end

---The x of another table.
---@param path string
---@param call table
---@return batten.Column
function points.read_places(path, call)
  return check.named(name_of(path), function()
    local sheet = load(path, {dates = call.dates, decimal = call.decimal})
    return read_x(sheet, columns.choose_x(sheet, call.x), "")
  end)
end

return points
