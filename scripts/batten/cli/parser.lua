-- Parses a command's words, and checks them before any file is read.

local batten = require "batten"
local check = require "batten.base.check"
local define_options = require "batten.cli.options"
local gnuplot = require "batten.plot.gnuplot"
local surfaces = require "batten.cli.surfaces"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local wrong_call = tell.wrong_call

local found, argparse = pcall(require, "argparse")

local READS_TABLE = {eval = true, plot = true, compare = true, export = true, edit = true}
local METHODS = require "batten.study.methods"

-- argparse would take the -1 in "--at -1" for an option.
local function join_negatives(words)
  local joined = {}
  for i = 2, #words do
    if words[i]:find("^%-[%d.i]") and (joined[#joined] or ""):find("^%-%-[%a-]+$") then
      joined[#joined] = joined[#joined] .. "=" .. words[i]
    else
      joined[#joined + 1] = words[i]
    end
  end
  return joined
end

local function read_wrap(word)
  local ends = word and values.parse(word, values.NUMBERS, "--wrap")
  return ends and (#ends == 1 and ends[1] or ends)
end

-- The options of each curve, tried on a point so that the engine finds their faults now.
local function fits_for(call, command)
  local fits, everything = {}, command == "compare" and not call.method
  for method in (call.method or everything and table.concat(METHODS, ",") or "akima86"):gmatch("[^, ]+") do
    local traits = check.unnamed(batten.traits, method)
    if traits.needs_slopes then wrong_call("method '%s' needs slopes, which only a script can give", method) end
    local options = {
      method = method, log = call.log, wrap = read_wrap(call.wrap), period = call.period and 1,
      extrapolate = text.number(call.extrapolate) or call.extrapolate,
    }
    options.extrapolate = options.extrapolate or values.default_extrapolation(call)
    options.degree = (traits.takes.degree or not everything) and call.degree or nil
    fits[#fits + 1] = batten.curve({1}, {1}, options) and options
    options.period = nil -- its unit waits for the table
  end
  if #fits == 0 or command ~= "plot" and command ~= "compare" and #fits > 1 then
    wrong_call("--method takes one name here")
  end
  return fits
end

local function note_unused(call, command, words)
  local seen = {}
  for _, word in ipairs(words) do
    local option = word:match("^%-%-[%a-]+") or word:match("^%-%a")
    if seen[option] then tell.note("%s is given more than once, and only the last counts", option) end
    if option and option ~= "-y" then seen[option] = true end
  end
  if command == "compare" and call.extrapolate then
    tell.note("--extrapolate has no effect, since compare stays inside the data")
  end
end

local function count_given(call, names)
  local count = 0
  for _, name in ipairs(names) do count = count + (call[name] and 1 or 0) end
  return count
end

local function read_bounds(word)
  local low, high = word:match("^([^,]*),([^,]*)$")
  local function number(part, none) return (part == "" or part:find("^[-+]?inf")) and none or text.number(part) end
  local bounds = low and {number(low, -math.huge), number(high, math.huge)} or {}
  if bounds[1] and bounds[2] and bounds[1] < bounds[2] then return bounds end
  wrong_call("--bounds takes LOW,HIGH in that order, as in 0,1 or 0,inf, but is '%s'", word)
end

local function refuse_pairs(call, names, others)
  for _, name in ipairs(names) do
    for _, other in ipairs(call[name:gsub("-", "_")] and others or {}) do
      if other ~= name and call[other:gsub("-", "_")] then wrong_call("--%s cannot go with --%s", name, other) end
    end
  end
end

local function check_smoothing(call)
  local amounts = {"smooth", "smooth-width", "df"}
  local spline = {"smooth", "smooth-width", "df", "knots", "shape", "robust", "error"}
  refuse_pairs(call, amounts, amounts)
  refuse_pairs(call, {"bins", "bounds", table.unpack(spline)}, {"method", "degree", "repeats", "wrap"})
  refuse_pairs(call, {"bins"}, {"log", "period", table.unpack(spline)})
  refuse_pairs(call, {"bins"}, {"max-gap"})
  refuse_pairs(call, {"error"}, {"integral", "solve", "peaks"})
  call.is_near = count_given(call, {"smooth", "smooth_width", "df", "knots", "shape", "bounds", "robust", "bins"}) > 0
  if call.error and not call.is_near then wrong_call("--error is that of a smoothing spline; give --smooth auto") end
  call.bounds = call.bounds and read_bounds(call.bounds)
  if not call.shape then return end
  local shapes = {}
  for shape in call.shape:gmatch("[^, ]+") do shapes[#shapes + 1] = shape end
  call.shape = shapes
  local options = {shape = shapes, log = call.log, period = call.period and 1}
  local fitted, problem = pcall(batten.smooth, {1}, {1}, options)
  if not fitted then wrong_call("%s", check.cause(problem)) end
end

local function check_call(call, command)
  if (command == "pack" or command == "export") and not call.output then wrong_call("give -o and the file to write") end
  if call.all and call.animation then wrong_call("--all cannot go with --animation") end
  if call.shell and not call.within then wrong_call("--shell needs --within") end
  if not READS_TABLE[command] then return end
  if command == "plot" and call.output and not gnuplot.format_of(call.output) then
    wrong_call("-o must end in .gp, .svg, .png or .pdf, but is '%s'", call.output)
  end
  if call.grid then return surfaces.check(call, command) end
  if call.z or call.matrix or type(call.count) == "string" or (call.log or ""):find("z") then
    wrong_call("-z, --matrix, --log z and --count A:B are for a surface; give --grid")
  end
  if command == "export" and call.error then wrong_call("--error is for eval and plot") end
  local fitted, fits = pcall(fits_for, call, command)
  if not fitted then wrong_call("%s", type(fits) == "table" and fits.wrong_call or check.cause(fits)) end
  call.fits = fits
  for _, name in ipairs {"step", "max-gap", "period", "x-step", "smooth-width"} do
    values.span(call[name:gsub("-", "_")], "--" .. name)
  end
  if call.x_step and call.x then wrong_call("--x-step cannot go with -x") end
  if call.x_start and not call.x_step then wrong_call("--x-start needs --x-step") end
  if command == "eval" and count_given(call, {"at", "count", "step", "at_rows", "at_file", "solve", "peaks"}) ~= 1 then
    wrong_call("give one of --at, --count and --step, or --at-rows, --at-file, --solve or --peaks, as in --count 100")
  end
  if count_given(call, {"derivative", "integral", "solve"}) > 1 then
    wrong_call("give only one of --derivative, --integral and --solve")
  end
  if call.prominence and not call.peaks then wrong_call("--prominence needs --peaks") end
  check_smoothing(call)
  call.solve = call.solve and values.parse(call.solve, values.NUMBERS, "--solve")
  if call.file == "-" and call.at_file == "-" then wrong_call("only one table can come from standard input") end
end

---@param words string[]
---@return table? call nil if it only asked for help
return function(words)
  if not found then check.fail("the commands need the Lua library argparse (on Debian, the package lua-argparse)") end
  local command = words[1]
  local parser = argparse("batten " .. command):add_help(false):help_max_width(100):help_description_margin(24)
  parser:flag("-h --help", "Show this text.")
  define_options(parser, command, READS_TABLE[command])
  for _, word in ipairs(words) do
    if word == "--help" or word == "-h" then return print(parser:get_help()) end
  end
  local parsed, call = parser:pparse(join_negatives(words))
  if not parsed then wrong_call("%s", text.printable(call)) end
  check_call(call, command)
  note_unused(call, command, words)
  return call
end
