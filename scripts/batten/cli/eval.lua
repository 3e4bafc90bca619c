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

-- Gives the number before each batch of places, and its x.
local function batches(places)
  return function(_, start)
    start = start + BATCH
    if start < places.count then return start, places.batch(start, math.min(BATCH, places.count - start)) end
  end, nil, -BATCH
end

local function note_outside(places, curve, what, form)
  local first, last = curve:domain()
  if places.low >= first and places.high <= last then return end
  local outside = 0
  for _, xs in batches(places) do
    for _, x in ipairs(xs) do outside = outside + ((x < first or x > last) and 1 or 0) end
  end
  if outside == 0 then return end
  tell.note("%s %s outside %s, which runs from %s to %s; --extrapolate chooses the values there",
    text.count(outside, "point"), outside == 1 and "lies" or "lie", what, values.format(first, form),
    values.format(last, form))
end

local function hides_the_time(form) return form == "month" or form == "date" end

-- One form for the whole column: dates alone only if every one falls at midnight.
local function form_for(x, form)
  if not hides_the_time(form) or #x == 0 then return form end
  return dates.form_for(x[select(2, (x % dates.DAY):max())], form)
end

-- The first row of a jump keeps its own value, though the curve has the second's there.
local function keep_cells(y, cells, row, start)
  for i = 1, #y do
    local cell = cells[row(start + i)]
    if cell == cell then y[i] = cell end
  end
end

-- What is written for a curve, and how the header calls that.
local function answer_for(call, curve)
  if call.integral then return curve:antiderivative(), "integral of " end
  if (call.derivative or 0) == 0 then return curve, "" end
  local name = call.derivative == 1 and "derivative of " or ("derivative %d of "):format(call.derivative)
  return function(x) return curve:derivative(x, call.derivative) end, name
end

local function write_rows(write, call, data, curves, places)
  local meter <close> = progress("writing", call.output == "-" and files.terminal(io.stdout) ~= nil)
  local form, names, answers = data.x.form, {data.x.name}, {}
  if hides_the_time(form) then
    for _, x in batches(places) do form = form_for(x, form) end
  end
  for k, y in ipairs(data.y) do
    local answer, prefix = answer_for(call, curves[k])
    answers[k], names[k + 1] = answer, prefix .. y.name
  end
  local header = csv.header(names)
  for start, x in batches(places) do
    local columns = {x}
    for _, curve in ipairs(places.is_computed and curves or {}) do native.snap(curve, x) end
    for k, answer in ipairs(answers) do
      columns[k + 1] = answer(x)
      if places.row and call.repeats == "jump" and answer == curves[k] then
        keep_cells(columns[k + 1], data.y[k].values, places.row, start)
      end
    end
    write(start == 0 and header or "", csv.rows(columns, form, call.max_gap ~= nil))
    meter:show(start, places.count)
  end
  if places.count == 0 then write(header) end
end

local function write_crossings(write, call, data, curve)
  local x, y = {}, {}
  for _, level in ipairs(call.solve) do
    local roots = curve:solve(level)
    if #roots == 0 then tell.note("%s is never %s", data.y[1].label, native.format(level)) end
    for _, root in ipairs(roots) do x[#x + 1], y[#y + 1] = root, level end
  end
  write(csv.header {data.x.name, data.y[1].name}, csv.rows({x, y}, form_for(batten.array(x), data.x.form)))
end

---@param call table the parsed command line
return function(call)
  local data, curves, first, last = points.read(call), {}, math.huge, -math.huge
  if call.solve and #data.y > 1 then tell.wrong_call("--solve takes one -y column") end
  for k, y in ipairs(data.y) do
    curves[k] = data:curve(y, call.fits[1])
    first, last = math.min(first, (curves[k]:domain())), math.max(last, select(2, curves[k]:domain()))
  end
  call.output = call.output or "-"
  if call.solve then
    return files.write_to(call.output, function(write) write_crossings(write, call, data, curves[1]) end)
  end
  local places = choose_places(call, data.x, first, last)
  for k, curve in ipairs(call.period and {} or curves) do
    note_outside(places, curve, #curves > 1 and data.y[k].label or "the data", data.x.form)
  end
  files.write_to(call.output, function(write) write_rows(write, call, data, curves, places) end)
end
