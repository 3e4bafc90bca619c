-- batten eval.

local batten = require "batten"
local choose_places = require "batten.cli.places"
local csv = require "batten.table.csv"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local native = require "batten.native"
local points = require "batten.cli.points"
local progress = require "batten.base.progress"
local saved = require "batten.cli.saved"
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

-- The first row of a jump keeps its own value, though the curve has the second's there.
local function keep_cells(y, cells, row, start)
  for i = 1, #y do
    local cell = cells[row(start + i)]
    if cell == cell then y[i] = cell end
  end
end

local function answer_for(call, curve)
  if call.integral then return curve:antiderivative() end
  if (call.derivative or 0) == 0 then return curve end
  return function(x) return curve:derivative(x, call.derivative) end
end

local function header_for(call, data)
  local order = call.derivative or 0
  local prefix = call.integral and "integral of " or order == 1 and "derivative of "
    or order > 1 and ("derivative %d of "):format(order) or ""
  local group = data.group and data.sheet.layout.names[data.group] or ""
  local names = {data.group and (group ~= "" and group or "group") or nil}
  names[#names + 1] = data.x.name
  for _, y in ipairs(data.y) do
    names[#names + 1] = prefix .. y.name
    if call.error then names[#names + 1] = "error of " .. prefix .. y.name end
  end
  return csv.header(names)
end

-- The rows for some x, after their group if they have one.
local function rows_of(call, part, columns, form)
  if part.key then table.insert(columns, 1, csv.cell(part.key)) end
  return csv.rows(columns, {[part.key and 2 or 1] = form}, call.max_gap ~= nil)
end

local function write_values(write, call, part, form, show)
  local places, answers = part.places, {}
  for k, curve in ipairs(part.curves) do answers[k] = answer_for(call, curve) end
  for start, x in batches(places) do
    local columns = {x}
    for _, curve in ipairs(places.is_computed and part.curves or {}) do
      if type(curve) == "userdata" then native.snap(curve, x) end
    end
    for k, answer in ipairs(answers) do
      local y = answer(x)
      if places.row and call.repeats == "jump" and answer == part.curves[k] then
        keep_cells(y, part.y[k].values, places.row, start)
      end
      columns[#columns + 1] = y
      -- Where the curve has no value, it has no error.
      if call.error then columns[#columns + 1] = part.y[k].about.error(x, call.derivative) + 0 * y end
    end
    write(rows_of(call, part, columns, form))
    show(start / places.count)
  end
end

local function find_crossings(call, part)
  local x, y = {}, {}
  for _, level in ipairs(call.solve) do
    local roots = part.curves[1]:solve(level)
    if #roots == 0 then tell.note("%s is never %s", part.y[1].label, native.format(level)) end
    for _, root in ipairs(roots) do x[#x + 1], y[#y + 1] = root, level end
  end
  return {batten.array(x), y}
end

-- Gives a group its curves, and its places or crossings.
local function prepare(call, part)
  local first, last = math.huge, -math.huge
  part.curves = {}
  for k, y in ipairs(part.y) do
    part.curves[k], y.about = part:curve(y, call.fits[1])
    local low, high = part.curves[k]:domain()
    first, last = math.min(first, low), math.max(last, high)
  end
  if call.solve then
    part.crossings = find_crossings(call, part)
    return
  end
  part.places = choose_places(call, part.x, first, last)
  for k, curve in ipairs((call.period or not part.sheet) and {} or part.curves) do
    note_outside(part.places, curve, (#part.curves > 1 or part.key) and part.y[k].label or "the data", part.x.form)
  end
end

local function form_for(part, form)
  if part.crossings then return dates.form_for_all(part.crossings[1], form) end
  if form ~= "month" and form ~= "date" then return form end
  for _, x in batches(part.places) do form = dates.form_for_all(x, form) end
  return form
end

---@param call table the parsed command line
return function(call)
  local parts, data
  if saved.is_saved(call.file) then
    data = saved.as_points(call)
    parts = {data}
  else
    parts, data = points.read(call)
  end
  if call.solve and #data.y > 1 then tell.wrong_call("--solve takes one -y column") end
  local form, output = data.x.form, call.output or "-"
  for _, part in ipairs(parts) do
    prepare(call, part)
    form = form_for(part, form)
  end
  collectgarbage() -- after so much growth, Lua would let the written rows pile up to the size of the table
  files.write_to(output, function(put)
    local meter <close> = progress("writing", output == "-" and files.terminal(io.stdout) ~= nil)
    local header, done = header_for(call, data), 0
    local function write(rows) -- the header waits for the first rows, which may yet be refused
      put(header, rows)
      header = ""
    end
    local function show(share) meter:show(done + share, #parts) end
    for _, part in ipairs(parts) do
      if part.crossings then write(rows_of(call, part, part.crossings, form)) end
      if part.places then write_values(write, call, part, form, show) end
      done = done + 1
    end
    write("")
  end)
end
