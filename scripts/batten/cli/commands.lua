-- batten figures, eval, plot, compare and pack: from the command line to an exit status.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local host = require "batten.host"
local parse = require "batten.cli.parser"
local points = require "batten.cli.points"
local saved = require "batten.cli.saved"
local surfaces = require "batten.cli.surfaces"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local commands = {}

function commands.eval(call)
  local found = surfaces.find(call, "eval")
  if found then return surfaces.eval(call, found) end
  require("batten.cli.eval")(call)
end

function commands.edit(call) require("batten.cli.edit")(call) end
function commands.export(call) require("batten.cli.export")(call) end
function commands.pack(call) require("batten.cli.pack")(call) end

function commands.figures(call)
  local count = require("batten.cli.gallery")(call.out)
  io.stderr:write(("Wrote %d figures; open %s/index.html\n"):format(count, text.printable(call.out)))
end

local BAND_POINTS = 400

local function band_of(curve, about, label)
  local x, y = curve:sample(BAND_POINTS)
  local spread = 2 * about.error(x)
  return {x = x, low = y - spread, high = y + spread, label = label}
end

-- What tells a curve from the others in a plot; a lone one is called after its method.
local function label_for(call, part, y, method)
  local words = {part.key}
  words[#words + 1] = #part.y > 1 and y.name or nil
  words[#words + 1] = (#words == 0 or #call.fits > 1 or call.is_near and not part.key) and method or nil
  return table.concat(words, ", ")
end

local function add_items(items, call, part, y)
  local rows = call.is_near and {x = part.x.values, y = y.values, label = part.key and "" or y.name}
  if rows and not part.key then items[#items + 1] = rows end
  for _, fit in ipairs(call.fits) do
    local curve, about = part:curve(y, fit)
    local method = call.bins and "with these means" or call.is_near and "smoothed" or fit.method
    items[#items + 1] = {curve, label = label_for(call, part, y, method)}
    if call.error then items[#items + 1] = band_of(curve, about, part.key and "" or "two standard errors") end
  end
  if rows and part.key then items[#items + 1] = rows end
end

local function picture_options(call, x)
  return {
    file = call.output, title = call.title, logx = call.logx, logy = call.logy,
    xrange = call.xrange and values.parse_range(call.xrange, x, "--xrange"),
    yrange = call.yrange and values.parse_range(call.yrange, values.NUMBERS, "--yrange"),
  }
end

-- The objects of a file may have nothing in common, so each has a panel, unless -y puts them together.
local function plot_saved(call)
  local items, panels, options = {}, {}, picture_options(call, values.NUMBERS)
  for i, stored in ipairs(saved.choose(call)) do
    items[i] = {stored.object, label = stored.name ~= "" and stored.name or nil}
    panels[i] = {{items[i]}}
  end
  if #items == 1 or #call.y > 0 then return batten.plot(items, options) end
  options.columns = 2
  batten.panels(panels, options)
end

function commands.plot(call)
  local found = surfaces.find(call, "plot")
  if found then return surfaces.plot(call, found, picture_options(call, values.NUMBERS)) end
  if saved.is_saved(call.file) then return plot_saved(call) end
  local parts, data = points.read(call)
  local items, log, options = {}, call.log or "", picture_options(call, data.x)
  for _, part in ipairs(parts) do
    for _, y in ipairs(part.y) do add_items(items, call, part, y) end
  end
  if call.is_near then options.keys = false end
  options.logx, options.logy = call.logx or log:find("x") ~= nil, call.logy or log:find("y") ~= nil
  options.dates, options.xlabel, options.ylabel = data.x.form ~= "number", data.x.name, #data.y == 1 and data.y[1].name
    or nil
  batten.plot(items, options)
end

function commands.compare(call)
  local write, gap = files.writer(io.stdout, "standard output"), ""
  for _, part in ipairs((points.read(call, 3))) do
    local fits = {}
    for i, fit in ipairs(call.fits) do fits[i] = part:options_for(fit) end
    for _, y in ipairs(part.y) do
      local title = {part.key and text.printable(part.key)}
      title[#title + 1] = #part.y > 1 and y.name or nil
      local comparison = tostring(batten.compare(part.x.values, y.values, fits))
      write(gap, #title > 0 and table.concat(title, ", ") .. "\n" or "", comparison, "\n")
      gap = "\n"
    end
  end
end

local function run(words)
  local call = parse(words)
  if call then commands[words[1]](call) end
end

---@param words string[]
---@return integer status
return function(words)
  local succeeded, problem = host.call(run, function(raised) return raised end, words)
  if succeeded then return 0 end
  local name = "batten " .. words[1]
  if type(problem) == "table" then
    io.stderr:write(("%s: %s\nTry '%s --help'.\n"):format(name, text.printable(problem.wrong_call), name))
    return 2
  end
  if problem:find("standard output: Broken pipe$") then return 0 end
  local cause = check.cause(problem)
  io.stderr:write(name, ": ", text.printable(cause), "\n")
  return 1
end
