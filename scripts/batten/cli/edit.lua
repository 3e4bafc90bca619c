-- batten edit.

local batten = require "batten"
local check = require "batten.base.check"
local datasets = require "batten.study.datasets"
local documents = require "batten.editor.document"
local editor_file = require "batten.editor.file"
local new_session = require "batten.editor.session"
local points = require "batten.cli.points"
local saved = require "batten.cli.saved"
local serve = require "batten.editor.serve"

local FIGURES, FIRST_SHOWN = 11, 8
local WAVES_A_DF = 2.22 -- a smoothing spline has about so many degrees of freedom for each of its widths in the span

local function figures()
  local items = {}
  for i = 1, FIGURES do
    local set = datasets["figure" .. i]
    items[i] = documents.item(("%d. %s"):format(i, set.title), batten.curve(set.x, set.y))
  end
  local document = documents.new(items)
  document.current = FIRST_SHOWN
  return document
end

-- The smoothness runs on a logarithmic scale of widths: 0 is the rows' spacing, and 1 four spans. At 0 itself, a table
-- that was given no smoothing has its method.
local function fitter(part, y, given)
  local x = part.x
  local low, high, count = x.values[x.survey.lowest], x.values[x.survey.highest], x.survey.values
  local span, octaves = (given.log or ""):find("x") and math.log(high / low) or high - low, math.log(4 * count)
  return function(smoothness)
    if smoothness and (given.bins or given.wrap) then check.fail("--bins and --wrap have no smoothness") end
    local call = setmetatable({}, {__index = given})
    if smoothness and (smoothness > 0 or given.is_near) then
      local width = span / count * math.exp(smoothness * octaves)
      call.is_near, call.smooth, call.df, call.smooth_width = true, count / span * (width / 2 / math.pi) ^ 4, false,
        false
    end
    part.call = call
    local curve, about = part:curve(y, call.fits[1])
    smoothness = smoothness or about and math.log(WAVES_A_DF * count / math.max(about.df - 1, 0.5)) / octaves or 0
    return {object = curve, about = about, smoothness = math.max(math.min(smoothness, 1), 0), selection = {}}
  end
end

local function fits(call)
  local items = {}
  for _, part in ipairs((points.read(call))) do
    for _, y in ipairs(part.y) do
      items[#items + 1] = {
        name = (part.key and part.key .. ": " or "") .. y.name, fit = fitter(part, y, call),
        rows = {x = part.x.values, y = y.values, has_dates = part.x.form ~= "number"},
      }
    end
  end
  local document = documents.new(items)
  document:item() -- so that a fault shows before a page does
  return document
end

---@param call table the parsed command line
return function(call)
  local session = {title = call.file and call.file:match("[^/]*$") or "the figures of Akima's report"}
  if call.file and not saved.is_saved(call.file) then
    session.document = fits(call)
  else
    saved.refuse_table_options(call)
    session.file = call.file and editor_file.new(call.file)
    session.document = session.file and session.file:open() or figures()
  end
  for i, item in ipairs(session.file and session.document.items or {}) do
    if item.name == call.y[1] then session.document.current = i end
  end
  serve(new_session(session), not call.no_browser)
end
