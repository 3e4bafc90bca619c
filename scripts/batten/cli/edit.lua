-- batten edit.

local batten = require "batten"
local check = require "batten.base.check"
local datasets = require "batten.study.datasets"
local items = require "batten.editor.item"
local new_document = require "batten.editor.document"
local new_file = require "batten.editor.file"
local new_session = require "batten.editor.session"
local points = require "batten.cli.points"
local saved = require "batten.cli.saved"
local serve = require "batten.editor.serve"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local times = require "batten.table.times"

local FIGURES, FIRST_SHOWN = 11, 8
local WIDEST = 4 -- spans, at which a smoothing spline is a line
local WAVES_A_DF = 2.22 -- a smoothing spline has about so many degrees of freedom for each of its widths in the span
local LEAST_WAVES = 0.5 -- degrees of freedom that a line is taken to have, beyond its level

local function figures()
  local list = {}
  for i = 1, FIGURES do
    local set = datasets["figure" .. i]
    list[i] = items.of(("%d. %s"):format(i, set.title), batten.curve(set.x, set.y))
  end
  return {document = new_document(list), first = list[FIRST_SHOWN].id, title = "the figures of Akima's report"}
end

local function with(given, fields) return setmetatable(fields, {__index = given}) end

-- The smoothness runs on a logarithmic scale of widths: 0 is the rows' spacing, and 1 the widest. At 0 itself, a table
-- that was given no smoothing has its method.
local function fitter(part, y, given)
  local x = part.x
  local low, high, count = x.values[x.survey.lowest], x.values[x.survey.highest], x.survey.values
  local span = (given.log or ""):find("x") and math.log(high / low) or high - low
  local scale = math.log(WIDEST * count)
  return function(smoothness)
    if smoothness and (given.bins or given.wrap) then check.fail("means of bins, and angles, have no smoothness") end
    part.call = given
    if smoothness and (smoothness > 0 or given.is_near) then
      local width = span / count * math.exp(smoothness * scale)
      local lambda = count / span * (width / 2 / math.pi) ^ 4
      part.call = with(given, {is_near = true, smooth = lambda, df = false, smooth_width = false})
    end
    local notes, curve, about = tell.gather(part.curve, part, y, given.fits[1])
    if about and not smoothness then
      smoothness = math.log(WAVES_A_DF * count / math.max(about.df - 1, LEAST_WAVES)) / scale
    end
    return items.state {
      object = curve, about = about, notes = notes, smoothness = math.max(math.min(smoothness or 0, 1), 0),
      outside = part:options_for(given.fits[1]),
    }
  end
end

-- A table from standard input cannot be read again.
local function labels_in(sheet, call)
  if call.file == "-" then return nil end
  local labels = {}
  for k = 1, sheet.layout.width do labels[k] = text.printable(("%d %s"):format(k, sheet.layout.names[k] or "")) end
  return labels
end

-- On the page, the columns that were taken are plain to see, and have their own controls.
local function for_page(notes)
  local kept = {}
  for _, note in ipairs(notes) do
    if not note:find("chooses? others$") then kept[#kept + 1] = note end
  end
  return kept
end

local function fits(call)
  local notes, parts, whole = tell.gather(points.read, call)
  local list, columns = {}, labels_in(whole.sheet, call)
  for _, part in ipairs(parts) do
    part.x.number = whole.x.number
    for k, y in ipairs(part.y) do
      y.number = whole.y[k].number
      y.unit = whole.sheet:unit(y.number)
      local source = {x = part.x, y = y, log = call.log or "", columns = columns, notes = for_page(notes)}
      source.sheet = whole.sheet
      source.fit = fitter(part, y, call)
      list[#list + 1] = items.new {name = (part.key and part.key .. ": " or "") .. y.name, table = source, call = call}
    end
  end
  items.state_of(list[1]) -- so that a fault shows before a page does
  return list
end

-- The other axis stays as it is, unless its column is the one that was chosen: then the two change places.
local function choose_columns(item, x, y)
  local old_x, old_y = item.table.x.number, item.table.y.number
  if x == old_y then y = old_x or check.fail("that column is y") end
  if y and y == old_x then x = old_y end
  local call = with(item.call, {y = {tostring(y or old_y)}})
  if x then
    call.x = table.concat(times.group_at(item.table.sheet, x), "+") -- a date may take several columns
    call.x_step = false
  end
  return fits(call)
end

local function table_session(call)
  local list = fits(call)
  for _, note in ipairs(list[1].table.notes) do tell.note("%s", note) end
  return {document = new_document(list), is_fixed = true, choose_columns = call.file ~= "-" and choose_columns or nil}
end

local function file_session(call)
  local file = new_file(call.file)
  local session = {file = file, document = file:open()}
  for _, item in ipairs(session.document.items) do
    if item.name == call.y[1] then session.first = item.id end
  end
  if file.recovered[1] then tell.note("%s has work that was not saved; the page offers it", file.recovered[1]) end
  return session
end

---@param call table the parsed command line
return function(call)
  local session
  if call.file and not saved.is_saved(call.file) then
    session = table_session(call)
  else
    saved.refuse_table_options(call)
    session = call.file and file_session(call) or figures()
  end
  session.title = session.title or call.file:match("[^/]*$")
  serve(new_session(session), not call.no_browser)
end
