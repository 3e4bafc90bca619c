-- batten figures, eval, plot, compare and pack: from the command line to an exit status.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local host = require "batten.host"
local parse = require "batten.cli.parser"
local points = require "batten.cli.points"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local commands = {eval = require "batten.cli.eval"}

function commands.pack(call) require("batten.cli.pack")(call) end

function commands.figures(call)
  local count = require("batten.cli.gallery")(call.out)
  io.stderr:write(("Wrote %d figures; open %s/index.html\n"):format(count, text.printable(call.out)))
end

function commands.plot(call)
  local data, curves, labels, log = points.read(call), {}, {}, call.log or ""
  for _, y in ipairs(data.y) do
    if call.smooth then curves[#curves + 1], labels[#curves + 1] = {x = data.x.values, y = y.values}, y.name end
    for _, fit in ipairs(call.fits) do
      local method, is_alone = call.smooth and "smoothed" or fit.method, #call.fits == 1 and not call.smooth
      curves[#curves + 1] = data:curve(y, fit)
      labels[#curves] = #data.y == 1 and method or is_alone and y.name or y.name .. ", " .. method
    end
  end
  batten.plot(curves, {
    file = call.output, title = call.title, labels = labels, dates = data.x.form ~= "number",
    logx = call.logx or log:find("x") ~= nil, logy = call.logy or log:find("y") ~= nil,
    keys = call.smooth and false, xlabel = data.x.name, ylabel = #data.y == 1 and data.y[1].name or nil,
    xrange = call.xrange and values.parse_range(call.xrange, data.x, "--xrange"),
    yrange = call.yrange and values.parse_range(call.yrange, values.NUMBERS, "--yrange"),
  })
end

function commands.compare(call)
  local data, write, fits = points.read(call), files.writer(io.stdout, "standard output"), {}
  for i, fit in ipairs(call.fits) do fits[i] = data:options_for(fit) end
  for k, y in ipairs(data.y) do
    local comparison = tostring(batten.compare(data.x.values, y.values, fits))
    write(k > 1 and "\n" or "", #data.y > 1 and y.name .. "\n" or "", comparison, "\n")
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
  local cause = check.cause(problem):gsub("^batten%.%a+: ", ""):gsub("^clip:%a+: ", "")
  io.stderr:write(name, ": ", text.printable(cause), "\n")
  return 1
end
