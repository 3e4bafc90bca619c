-- --group: which rows belong together, and when to advise it.

local find = require "batten.table.find"
local native = require "batten.native"
local partition = require "batten.table.partition"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"

local grouping = {}

local MOST_CANDIDATES = 4 -- columns of text, and of numbers, that are tried for advice

---The columns whose text is needed: the group's, or the first few that might be.
---@param layout batten.Layout
---@param call table
---@return integer[]
function grouping.text_columns(layout, call)
  return call.group and {find.one(layout, call.group)} or {table.unpack(layout.wordy, 1, MOST_CANDIDATES)}
end

---@param points batten.Points
---@return {key: string, [integer]: integer}[]
function grouping.rows(points)
  local sheet = points.sheet
  local groups = partition(sheet:strings(points.group))
  local spellings = {}
  for _, rows in ipairs(groups) do
    local plain = rows.key:lower():gsub("[%s%c.]+", "")
    if spellings[plain] and not text.number(plain) then
      tell.note("'%s' on line %d is taken for another group than '%s'", rows.key, sheet:line(rows[1]), spellings[plain])
    end
    spellings[plain] = spellings[plain] or rows.key
    if rows.key == "" then
      tell.note("%s is empty in %s, which make a group of their own (the first is line %d)", sheet:label(points.group),
        text.count(#rows, "row"), sheet:line(rows[1]))
    end
  end
  return groups
end

local function line_in_view(view, row)
  return view.whole:line(view.members[row])
end

---Some rows of a sheet, as far as messages need them.
---@param sheet batten.Sheet
---@param rows integer[]
---@return batten.Sheet
function grouping.view(sheet, rows)
  return {whole = sheet, members = rows, rows = #rows, line = line_in_view}
end

---@param column batten.Column
---@param rows integer[]
---@return batten.Column
function grouping.column(column, rows)
  local values = column.values:pick(rows)
  return {
    values = values, runs_on = column.form == "time_of_day" and times.run_on(values), survey = native.survey(values),
    name = column.name, label = column.label, form = column.form, unit = column.unit, has_minutes = column.has_minutes,
  }
end

local function count_x_with(x, y)
  if x.survey.gap + y.survey.gap + x.survey.repeats + x.survey.turns == 0 then return #x.values end
  local seen, count = {}, 0
  for row, here in ipairs(x.values) do
    if here + y.values[row] < math.huge and not seen[here] then seen[here], count = true, count + 1 end
  end
  return count
end

---Whether each y of a group has a value at so many x. If not, a note says so.
---@param part batten.Points
---@param fewest integer
---@return boolean
function grouping.has_enough(part, fewest)
  for _, y in ipairs(part.y) do
    local count = count_x_with(part.x, y)
    if count < fewest then
      tell.note("left out the group '%s' (line %d): it has too few rows, with %d x in %s where %d are needed", part.key,
        part.sheet:line(1), count, y.name, fewest)
      return false
    end
  end
  return true
end

-- Whether the keys make several groups of several rows, in which no x comes twice.
local function separates(keys, x)
  local groups = partition(keys)
  if #groups < 2 or 2 * #groups > #keys then return false end
  for _, rows in ipairs(groups) do
    local seen = {}
    for _, row in ipairs(rows) do
      if seen[x[row]] then return false end
      if x[row] == x[row] then seen[x[row]] = true end
    end
  end
  return true
end

local function keys_of(points, k)
  local sheet = points.sheet
  local is_used = k == points.x.number
  for _, y in ipairs(points.y) do is_used = is_used or k == y.number end
  if is_used or sheet.texts[k] then return not is_used and sheet:strings(k) end
  local is_readable, numbers = pcall(sheet.cells, sheet, k)
  return is_readable and (numbers % 1):max() == 0 and numbers
end

---How to part rows that share an x, if a column of names or of whole numbers does that.
---@param points batten.Points
---@return string?
function grouping.advice(points)
  local layout = points.sheet.layout
  for k = 1, points.key and 0 or layout.width do
    local keys = (k <= MOST_CANDIDATES or points.sheet.texts[k]) and keys_of(points, k)
    if keys and separates(keys, points.x.values) then
      local name = layout.names[k] or ""
      local is_clear = #find.all(layout, name) == 1
      return "for one curve each, " .. tell.advice("group", is_clear and name or k)
    end
  end
end

return grouping
