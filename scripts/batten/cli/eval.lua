-- batten eval.

local batten = require "batten"
local csv = require "batten.table.csv"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local native = require "batten.native"
local points = require "batten.cli.points"
local progress = require "batten.base.progress"
local resampling = require "batten.cli.resampling"
local saved = require "batten.cli.saved"
local tell = require "batten.cli.tell"

local batches = resampling.batches

local PEAK_COLUMNS = {"prominence", "width", "left", "right"} -- after x and y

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
  if call.peaks then table.move(PEAK_COLUMNS, 1, #PEAK_COLUMNS, #names + 1, names) end
  return csv.header(names)
end

-- The rows for some x, after their group if they have one.
local function rows_of(call, part, columns, form, meanwhile)
  if part.key then table.insert(columns, 1, csv.cell(part.key)) end
  local forms = {[part.key and 2 or 1] = form}
  if call.peaks then forms[#columns - 1], forms[#columns] = form, form end
  return csv.rows(columns, forms, call.max_gap ~= nil, meanwhile)
end

-- Gives a function that works out the columns of the next batch of places, or nil after the last.
local function columns_in_batches(call, part, show)
  local places, answers = part.places, {}
  for k, curve in ipairs(part.curves) do answers[k] = answer_for(call, curve) end
  local next_batch = batches(places)
  return function()
    local start, x = next_batch()
    if not start then return nil end
    show(start / places.count)
    resampling.snap(part, x)
    local columns = {x}
    for k, answer in ipairs(answers) do
      local y = answer(x)
      if places.row and call.repeats == "jump" and answer == part.curves[k] then
        keep_cells(y, part.y[k].values, places.row, start)
      end
      columns[#columns + 1] = y
      -- Where the curve has no value, it has no error.
      if call.error then columns[#columns + 1] = part.y[k].about.error(x, call.derivative) + 0 * y end
    end
    return columns
  end
end

-- While one batch is spelled, the one before it is written, and the one after it worked out.
local function write_values(write, call, part, form, show)
  local next_columns = columns_in_batches(call, part, show)
  local columns, spelled = next_columns(), nil
  local function meanwhile()
    if spelled then write(spelled) end
    columns = next_columns()
  end
  while columns do spelled = rows_of(call, part, columns, form, meanwhile) end
  if spelled then write(spelled) end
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

local function find_peaks(call, part)
  local subject = call.integral and part.curves[1]:antiderivative() or part.curves[1]
  for _ = 1, call.derivative or 0 do subject = subject:derivative() end
  local peaks = subject:peaks {prominence = call.prominence}
  if #peaks.x == 0 then tell.note("%s has no peak%s", part.y[1].label, call.prominence and " so prominent" or "") end
  return {peaks.x, peaks.y, peaks.prominence, peaks.width, peaks.left, peaks.right}
end

-- Gives a group its curves, and then its places, or the columns that were found in place of values.
local function prepare(call, part)
  resampling.fit(part, call.fits[1])
  part.found = call.solve and find_crossings(call, part) or call.peaks and find_peaks(call, part)
  if not part.found then resampling.place(part, call) end
end

local function form_for(part, form)
  if part.found and part.found[5] then form = dates.form_for_all(part.found[5], form) end -- the left of each peak
  if part.found then return dates.form_for_all(part.found[1], form) end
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
  if (call.solve or call.peaks) and #data.y > 1 then
    tell.wrong_call("--%s takes one -y column", call.solve and "solve" or "peaks")
  end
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
      if part.found then write(rows_of(call, part, part.found, form)) end
      if part.places then write_values(write, call, part, form, show) end
      done = done + 1
    end
    write("")
  end)
end
