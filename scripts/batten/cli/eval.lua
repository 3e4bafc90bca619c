-- batten eval.

local batten = require "batten"
local choose_places = require "batten.cli.places"
local csv = require "batten.table.csv"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local native = require "batten.native"
local points = require "batten.cli.points"
local progress = require "batten.base.progress"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local BATCH = 8192

local function note_outside(places, curve, what, form)
  local first, last = curve:domain()
  local outside = 0
  for i = 0, (places.low < first or places.high > last) and places.count - 1 or -1 do
    local x = places.at(i)
    outside = outside + ((x < first or x > last) and 1 or 0)
  end
  if outside == 0 then return end
  tell.note("%s %s outside %s, which runs from %s to %s; --extrapolate chooses the values there",
    text.count(outside, "point"), outside == 1 and "lies" or "lie", what, values.format(first, form),
    values.format(last, form))
end

-- One form for the whole column: dates alone only if every one falls at midnight.
local function form_for(places, form)
  for i = 0, places.count - 1 do
    if form ~= "month" and form ~= "date" then break end
    form = dates.form_for(places.at(i), form)
  end
  return form
end

-- The first row of a jump keeps its own value, though the curve has the second's there.
local function keep_cells(y, cells, rows, start)
  for i = 1, #y do
    local cell = cells[rows[start + i]]
    if cell == cell then y[i] = cell end
  end
end

local function write_rows(write, call, data, curves, places)
  local meter <close> = progress("writing", not call.output and files.terminal(io.stdout) ~= nil)
  local form, names, at = form_for(places, data.x.form), {data.x.name}, places.at
  for k, y in ipairs(data.y) do names[k + 1] = y.name end
  for start = 0, math.max(places.count - 1, 0), BATCH do
    local list = {}
    for i = 1, math.min(BATCH, places.count - start) do list[i] = at(start + i - 1) end
    local columns = {batten.array(list)}
    for _, curve in ipairs(places.is_computed and curves or {}) do native.snap(curve, columns[1]) end
    for k, curve in ipairs(curves) do
      columns[k + 1] = curve:eval(columns[1])
      if places.rows and call.repeats == "jump" then
        keep_cells(columns[k + 1], data.y[k].values, places.rows, start)
      end
    end
    write(start == 0 and csv.header(names) or "", csv.rows(columns, form, call.max_gap ~= nil))
    meter:show(start, places.count)
  end
end

---@param call table the parsed command line
return function(call)
  local data, curves, first, last = points.read(call), {}, math.huge, -math.huge
  for k, y in ipairs(data.y) do
    curves[k] = data:curve(y, call.fits[1])
    first, last = math.min(first, (curves[k]:domain())), math.max(last, select(2, curves[k]:domain()))
  end
  local places = choose_places(call, data.x, first, last)
  for k, curve in ipairs(call.period and {} or curves) do
    note_outside(places, curve, #curves > 1 and data.y[k].label or "the data", data.x.form)
  end
  local function write_all(write) write_rows(write, call, data, curves, places) end
  if call.output == "-" then call.output = nil end
  if call.output then files.write(call.output, write_all) else write_all(files.writer(io.stdout, "standard output")) end
end
