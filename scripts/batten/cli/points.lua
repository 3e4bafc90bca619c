-- From a table file to columns that make curves. Each y keeps the rows in which it has a value.

local batten = require "batten"
local check = require "batten.base.check"
local columns = require "batten.cli.columns"
local doubts = require "batten.cli.doubts"
local find = require "batten.table.find"
local grouping = require "batten.cli.grouping"
local load_sheet = require "batten.table.load"
local merged = require "batten.base.merged"
local native = require "batten.native"
local read_options = require "batten.table.options"
local smoothing = require "batten.cli.smoothing"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"
local tried_advice = require "batten.cli.tried"
local values = require "batten.cli.values"

---@class batten.Column
---@field values batten.Array
---@field survey batten.Survey
---@field number integer? none for an x from --x-step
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
---@field group integer? the column of --group
---@field key string? its value, if these are the rows of one group
---@field call table the parsed command line
---@field options batten.Options what every curve through them needs
local Points = {}
Points.__index = Points

local points = {}

local LARGEST = 1e300

local function new_column(sheet, k, numbers, is_on_logs)
  local column = {values = numbers, survey = native.survey(numbers), number = k, label = sheet:label(k)}
  for _, row in ipairs(column.survey.values > 0 and {column.survey.lowest, column.survey.highest} or {}) do
    local fault = math.abs(numbers[row]) > LARGEST and "is too large to interpolate"
      or is_on_logs and numbers[row] <= 0 and ("has no logarithm; leave out %s, or "):format(tell.option "log")
        .. tell.advice("na", native.format(numbers[row]))
    if fault then
      check.fail("line %d, %s: %s %s", sheet:line(row), column.label, native.format(numbers[row]), fault)
    end
  end
  return column
end

-- A number that --na lists is still an x where it lies among the others.
local function read_x(sheet, group, log, is_grouped)
  local names, numbers, form, blank = {}
  if #group > 1 then numbers, form, blank = times.join(sheet, group) else numbers, form = sheet:cells(group[1]) end
  if blank then tell.note("a blank time is taken for midnight (the first is line %d)", sheet:line(blank)) end
  for _, marker in ipairs(form == "number" and sheet.gap_numbers or {}) do
    local distance, range = doubts.isolation(numbers, marker)
    if distance > range then native.blank(numbers, marker) end
  end
  numbers, form = times.as_asked(sheet, numbers, form)
  local runs_on = form == "time_of_day" and not is_grouped and times.run_on(numbers)
  local x = new_column(sheet, group[1], numbers, log:find("x"))
  for i, k in ipairs(group) do names[i] = sheet.layout.names[k] or "" end
  x.name, x.form, x.runs_on = names[1] ~= "" and table.concat(names, " ") or "x", form, runs_on
  x.has_minutes, x.unit = sheet.signs[group[1]].minutes ~= nil, sheet:unit(group[1])
  return x
end

-- x from the number of each row.
local function count_x(sheet, call)
  local start, _, form = native.cell(call.x_start or "0")
  if not call.x_start and call.x_step:find("%a$") then form = "time_of_day" end
  if not check.is_finite(start) then
    tell.wrong_call("--x-start takes a number or an ISO 8601 date, but is '%s'", call.x_start)
  end
  local numbers = values.stepper(start, call.x_step, "--x-step", form)(batten.linspace(0, sheet.rows - 1, sheet.rows))
  if (call.log or ""):find("x") and start <= 0 then tell.wrong_call("--log x needs an --x-start above 0") end
  return {values = numbers, survey = native.survey(numbers), name = "x", label = "x", form = form, unit = ""}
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
  local sheet, x, first, second, repeated = self.sheet, self.x.values, {}, {}, 0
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
          grouping.advice(self) or tell.advice("repeats", "mean", "first", "last", "jump"))
      end
      second[here], repeated = row, repeated + 1
    elseif here == here and value == value then
      first[here] = row
    end
  end
  if repeated > 0 and repeats ~= "jump" then
    tell.note("%smerged %s that repeated an x", prefix, text.count(repeated, "row"))
  end
end

-- What is said once of a table, whatever its groups.
function Points:check_cells()
  if self.x.survey.values > 0 and self.x.number then doubts.dates(self) end
  for _, y in ipairs(self.y) do
    self:count_gaps(y, #self.y > 1 and y.label .. ": " or "")
    doubts.markers(self, y)
  end
end

-- What depends on the order of the rows.
function Points:check_order()
  local call, survey = self.call, self.x.survey
  self.options.sort = survey.falls > 0 or nil
  for _, y in ipairs(self.y) do
    if survey.repeats + survey.turns > 0 and not call.is_near then
      self:count_repeats(y, (#self.y > 1 or self.key) and y.label .. ": " or "", call.repeats)
      self.options.repeats = call.repeats or "first"
    end
    if not (call.wrap or call.log or call.is_near) then doubts.angles(self, y) end
  end
  if not call.repeats or call.repeats == "jump" then doubts.order(self) end
  local span = self.x.values[survey.highest] - self.x.values[survey.lowest]
  if self.options.period and self.options.period < span * (1 - 1e-3) then
    tell.note("%s %s is shorter than the rows, which span %s from line %d to line %d; they are folded into it",
      tell.option "period", call.period, native.format(span),
      self.sheet:line(survey.lowest), self.sheet:line(survey.highest))
  end
  if self.options.period then self.options.sort, self.options.repeats = true, call.repeats or self.options.repeats end
end

---A method's options, with those that the table needs.
---@param fit batten.Options
---@return batten.Options
function Points:options_for(fit)
  return merged(self.options, fit)
end

---@param y batten.Column
---@param fit batten.Options
---@return batten.Curve
---@return batten.SmoothAbout? about of a smoothing spline
function Points:curve(y, fit)
  if self.call.bins then return smoothing.bins(self, y, self:options_for(fit)) end
  if self.call.is_near then
    local curve, about = smoothing.spline(self, y, self:options_for(fit))
    doubts.decades(self, y, curve)
    return curve, about
  end
  local curve = batten.curve(self.x.values, y.values, self:options_for(fit))
  doubts.swing(self, y, curve)
  return curve
end

local function load(path, options, choose_text, advise)
  local sheet = load_sheet(path, read_options.from(options), tell.advice, choose_text, advise)
  for _, note in ipairs(sheet.notes) do tell.note("%s", note) end
  return sheet
end

-- The points of one group.
function Points:part(rows)
  local sheet = grouping.view(self.sheet, rows)
  local part = setmetatable({sheet = sheet, y = {}, call = self.call, key = rows.key}, Points)
  part.options = {missing = self.options.missing, max_gap = self.options.max_gap, period = self.options.period}
  part.x = self.x.number and grouping.column(self.x, rows) or count_x(sheet, self.call)
  for k, y in ipairs(self.y) do
    part.y[k] = grouping.column(y, rows)
    part.y[k].label = y.label .. " of '" .. rows.key .. "'"
  end
  return part
end

function Points:split(fewest)
  local parts = {}
  for _, rows in ipairs(grouping.rows(self)) do
    local part = self:part(rows)
    if grouping.has_enough(part, fewest) then
      part:check_order()
      parts[#parts + 1] = part
    end
  end
  if #parts == 0 then check.fail("no group has the %d rows that a curve needs here", fewest) end
  return parts
end

---The points of columns that a script holds. Messages call each row a line.
---@param x {values: batten.Array, name: string, form: string}
---@param ys {values: batten.Array, name: string}[]
---@param call batten.Options
---@return batten.Points
function points.of_columns(x, ys, call)
  local sheet = {rows = #x.values, layout = {width = 0}, line = function(_, row) return row end}
  function sheet.label(_, column) return column.name end
  local function column_of(given, axis)
    local column = new_column(sheet, given, given.values, (call.log or ""):find(axis))
    column.number, column.name, column.form = nil, given.name, given.form
    return column
  end
  local self = setmetatable({sheet = sheet, x = column_of(x, "x"), y = {}, call = call}, Points)
  for k, y in ipairs(ys) do self.y[k] = column_of(y, "y") end
  self.options = {max_gap = call.max_gap, period = call.period}
  self:check_cells()
  self:check_order()
  return self
end

local function read(call, fewest, advise)
  local sheet = load(call.file, call, function(layout) return grouping.text_columns(layout, call) end, advise)
  local log = call.log or ""
  if sheet.rows == 0 then check.fail("found no row of numbers") end
  doubts.shape(sheet, call)
  local self = setmetatable({sheet = sheet, y = {}, call = call}, Points)
  self.group = call.group and find.one(sheet.layout, call.group)
  local x, y = columns.choose(sheet, call, self.group)
  self.x = call.x_step and count_x(sheet, call) or read_x(sheet, x, log, self.group)
  for i, k in ipairs(y) do self.y[i] = read_y(sheet, k, #y == 1 and "y" or "y" .. i, log) end
  self.options = {
    max_gap = values.span(call.max_gap, "--max-gap", self.x.form),
    period = values.span(call.period, "--period", self.x.form),
  }
  self:check_cells()
  if self.group then return self:split(math.max(fewest, math.ceil(call.df or 0), call.knots or 0)), self end
  self:check_order()
  return {self}, self
end

---A table's file, as a message calls it.
---@param path string
---@return string
function points.name_of(path)
  return path == "-" and "standard input" or path
end

---@param call table the parsed command line
---@param fewest integer? x that a group needs; 2 by default
---@return batten.Points[] groups without --group, just the table
---@return batten.Points table
function points.read(call, fewest)
  local advise = tried_advice(call, function(changed) read(changed, fewest or 2) end)
  local name = points.name_of(call.file) .. (call.transpose and ", transposed" or "")
  return check.named(name, read, call, fewest or 2, advise)
end

---The x of another table.
---@param path string
---@param call table
---@return batten.Column
function points.read_places(path, call)
  return check.named(points.name_of(path), function()
    local sheet = load(path, {dates = call.dates, decimal = call.decimal})
    return read_x(sheet, columns.choose_x(sheet, call.x), "")
  end)
end

return points
