-- batten eval.

local batten = require "batten"
local csv = require "batten.table.csv"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local native = require "batten.native"
local progress = require "batten.base.progress"
local read_points = require "batten.cli.points"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local MOST_POINTS, BATCH = values.MOST_POINTS, 8192
local SECONDS = {[""] = 1, s = 1, min = 60, h = 3600, d = dates.DAY, w = 7 * dates.DAY}

local function parse_step(word)
  local digits, unit = word:match("^(.-[%d.]) ?(%a*)$")
  local step = tonumber(digits or "")
  if not (step and SECONDS[unit] and step > 0 and step < math.huge) then
    tell.wrong_call(
      "--step must be a number above 0, or for dates a span such as 30s, 15min, 6h or 7d, but is '%s'", word
    )
  end
  return step * 1.0 * SECONDS[unit], unit ~= ""
end

-- Each way of choosing x gives how many there are, and a function from 0, 1, ... to each.

local function listed(list, form, first, last)
  local places, outside = values.parse(list, form, "--at"), 0
  for _, x in ipairs(places) do outside = outside + ((x < first or x > last) and 1 or 0) end
  if outside > 0 then
    tell.note("%s %s outside the data, which runs from %s to %s", text.count(outside, "point"),
      outside == 1 and "lies" or "lie", values.format(first, form), values.format(last, form))
  end
  return #places, function(i) return places[i + 1] end
end

local function counted(count, first, last)
  return count,
    function(i) return i == count - 1 and last or math.min(first + (last - first) * i / (count - 1), last) end
end

-- Counting in whole hundredths, say, lands on 0.3 and not beside it.
local function stepped(step, first, last)
  local count = (last - first) / step * (1 + 1e-12) // 1 + 1
  if count > MOST_POINTS then
    tell.wrong_call("--step would give %s points, and the limit is %d", text.rounded(count, 3), MOST_POINTS)
  end
  local scale = 1.0
  local function is_whole(value)
    return (value * scale + 0.5) // 1 / scale == value and math.abs(value * scale) < 2 ^ 52
  end
  while scale < 1e15 and not (is_whole(first) and is_whole(step)) do scale = scale * 10 end
  if scale == 1e15 then return count // 1 | 0, function(i) return math.min(first + i * step, last) end end
  local start, stride = (first * scale + 0.5) // 1, (step * scale + 0.5) // 1
  return count // 1 | 0, function(i) return math.min((start + i * stride) / scale, last) end
end

-- One form for the whole column: dates alone only if every one falls at midnight.
local function formatter(form, count, place)
  if form == "number" then return nil end
  for i = 0, count - 1 do
    if form ~= "month" and form ~= "date" then break end
    form = dates.form_for(place(i), form)
  end
  return function(x) return dates.format(x, form) end
end

local function write_rows(write, data, curves, count, place, is_computed, quiet)
  local meter <close> = progress("writing", quiet)
  local format, header = formatter(data.form, count, place), csv.header(data.names)
  for start = 0, count - 1, BATCH do
    local x = batten.array(math.min(BATCH, count - start))
    for i = 1, #x do x[i] = place(start + i - 1) end
    if is_computed then native.snap(curves[1], x) end
    local columns = {x}
    for k, curve in ipairs(curves) do columns[k + 1] = curve:eval(x) end
    write(start == 0 and header or "", csv.rows(columns, format))
    meter:show(start, count)
  end
end

---@param call table the parsed command line
return function(call)
  local step, has_unit
  if call.step then step, has_unit = parse_step(call.step) end
  local data, curves = read_points(call), {}
  if step and has_unit ~= (data.form ~= "number") then
    tell.wrong_call(
      has_unit and "x holds plain numbers, so --step takes no unit"
        or "x holds dates or times, so --step needs a unit: s, min, h, d or w"
    )
  end
  for k, y in ipairs(data.y) do curves[k] = batten.curve(data.x, y, call.fits[1]) end
  local first, last = curves[1]:domain()
  local count, place
  if call.at then count, place = listed(call.at, data.form, first, last) end
  if call.count then count, place = counted(call.count, first, last) end
  if step then count, place = stepped(step, first, last) end
  if call.output and call.output ~= "-" then
    files.write(call.output, function(write) write_rows(write, data, curves, count, place, not call.at) end)
  else
    local write = files.writer(io.stdout, "standard output")
    write_rows(write, data, curves, count, place, not call.at, files.terminal(io.stdout) ~= nil)
  end
end
