-- batten figures, eval, plot and compare: from the command line to an exit status.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local host = require "batten.host"
local parse = require "batten.cli.parser"
local parse_range = require("batten.cli.values").parse_range
local read_points = require "batten.cli.points"
local text = require "batten.base.text"

local commands = {eval = require "batten.cli.eval"}

function commands.figures(call)
  local count = require("batten.cli.gallery")(call.out)
  io.stderr:write(("Wrote %d figures; open %s/index.html\n"):format(count, text.printable(call.out)))
end

function commands.plot(call)
  local data, curves, labels = read_points(call), {}, {}
  for k, y in ipairs(data.y) do
    for _, options in ipairs(call.fits) do
      curves[#curves + 1] = batten.curve(data.x, y, options)
      labels[#curves] = #data.y == 1 and options.method or #call.fits == 1 and data.names[k + 1]
        or ("%s, %s"):format(data.names[k + 1], options.method)
    end
  end
  batten.plot(curves, {
    file = call.output, title = call.title, labels = labels, logx = call.logx, logy = call.logy,
    dates = data.form ~= "number",
    xlabel = data.names[1], ylabel = #data.y == 1 and data.names[2] or nil,
    xrange = call.xrange and parse_range(call.xrange, data.form, "--xrange"),
    yrange = call.yrange and parse_range(call.yrange, "number", "--yrange"),
  })
end

function commands.compare(call)
  local data, write = read_points(call), files.writer(io.stdout, "standard output")
  for k, y in ipairs(data.y) do
    local comparison = tostring(batten.compare(data.x, y, call.fits))
    write(k > 1 and "\n" or "", #data.y > 1 and data.names[k + 1] .. "\n" or "", comparison, "\n")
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
  io.stderr:write(name, ": ", text.printable((check.cause(problem):gsub("^batten%.%a+: ", ""))), "\n")
  return 1
end
