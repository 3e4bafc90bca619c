-- The commands with --grid, or on a saved surface. An option is for both axes, or for each as X:Y.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local files = require "batten.base.files"
local grid_of = require "batten.table.grid"
local load_sheet = require "batten.table.load"
local native = require "batten.native"
local points = require "batten.cli.points"
local read_options = require "batten.table.options"
local saved = require "batten.cli.saved"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local surfaces = {}

local FOR_CURVES = [[group x-step x-start degree repeats max-gap wrap smooth smooth-width df knots shape bounds robust
  error bins at-rows at-file derivative integral solve peaks prominence inverse tolerance]]
local AXES = {"x", "y"}
local ROUNDING = 1e-12 -- a last step that falls short of the end by this share of the axis still counts

local function for_axes(word, parse)
  if not word then return nil end
  local x, y = tostring(word):match("^([^:]*):([^:]*)$")
  if not x then return parse(tostring(word)) end
  return {x = x ~= "" and parse(x) or nil, y = y ~= "" and parse(y) or nil}
end

local function number_for(option)
  return function(word) return text.number(word) or tell.wrong_call("%s takes numbers, but has '%s'", option, word) end
end

local function fit_options(call)
  return {
    method = for_axes(call.method, tostring), log = call.log, period = for_axes(call.period, number_for "--period"),
    extrapolate = for_axes(call.extrapolate, function(word) return text.number(word) or word end),
  }
end

---Checks a command line, before any file is read.
---@param call table
---@param command string
function surfaces.check(call, command)
  for option in FOR_CURVES:gmatch("%S+") do
    if call[option:gsub("-", "_")] ~= nil then tell.wrong_call("--%s is for a curve, and not for a surface", option) end
  end
  local has_any_column = call.x or call.y[1] or call.z
  local has_all_columns = call.x and #call.y == 1 and call.z
  if call.grid and has_any_column and not has_all_columns and not saved.is_saved(call.file) then
    tell.wrong_call("a list of points needs all of -x, -y and -z")
  end
  local places = (call.at and 1 or 0) + (call.count and 1 or 0) + (call.step and 1 or 0)
  if command == "eval" and places ~= 1 then tell.wrong_call("give one of --at, --count and --step, as in --at 2:30") end
  if call.matrix and call.at then tell.wrong_call("--matrix needs --count or --step") end
  local is_fitted, problem = pcall(batten.surface, {1}, {1}, {1}, fit_options(call))
  if is_fitted then return end
  tell.wrong_call("%s", type(problem) == "table" and problem.wrong_call or check.cause(problem))
end

local function fit_table(call)
  local options = read_options.from(call)
  options.columns = call.z and {call.x, call.y[1], call.z}
  local sheet = load_sheet(call.file, options, tell.advice)
  for _, note in ipairs(sheet.notes) do tell.note("%s", note) end
  local grid, labels = grid_of(sheet, options.columns)
  local surface = check.unnamed(batten.surface, grid, fit_options(call))
  local z = select(3, surface:keys())
  local holes = #z - native.survey(z).values
  if holes > 0 then tell.note("the grid has %s; the cells beside one have no value", text.count(holes, "hole")) end
  return {surface = surface, labels = labels}
end

---@class batten.NamedSurface
---@field surface batten.Surface
---@field labels {x: string?, y: string?, z: string?}

---The surface that a command is about, if it is about one.
---@param call table
---@param command string
---@return batten.NamedSurface?
function surfaces.find(call, command)
  if not saved.is_saved(call.file) then
    return call.grid and check.named(points.name_of(call.file), fit_table, call) or nil
  end
  local chosen = saved.choose(call)
  local is_surface = #chosen == 1 and check.type(chosen[1].object) == "batten.surface"
  if call.grid and not is_surface then check.fail("%s is not one surface; choose one with -y", call.file) end
  if not is_surface then return nil end
  surfaces.check(call, command)
  return {surface = chosen[1].object, labels = {z = chosen[1].name ~= "" and chosen[1].name or nil}}
end

local function pairs_at(list)
  local x, y = {}, {}
  for word in (list .. ","):gmatch("([^,]*),") do
    local pair = for_axes(word, number_for "--at")
    if type(pair) ~= "table" or not (pair.x and pair.y) then
      tell.wrong_call("--at takes pairs for a surface, as in 2:30,2.5:40, but has '%s'", word)
    end
    x[#x + 1], y[#y + 1] = pair.x, pair.y
  end
  return batten.array(x), batten.array(y)
end

local function places_on(call, name, low, high)
  local option = call.count and "--count" or "--step"
  local amount = for_axes(call.count or call.step, number_for(option))
  if type(amount) == "table" then amount = amount[name] or 0 end
  if not (amount > 0 and amount < math.huge) then tell.wrong_call("%s must be above 0 for both axes", option) end
  local count = call.count and amount or math.floor((high - low) / amount * (1 + ROUNDING)) + 1
  if count > values.MOST_POINTS then
    tell.wrong_call("%s gives more than the limit of %d places", option, values.MOST_POINTS)
  end
  if count == 1 or low == high then return batten.array {low} end
  if call.count then return batten.linspace(low, high, count) end
  local places = values.stepper(low, native.format(amount), option, "number")(batten.linspace(0, count - 1, count))
  places[count] = math.min(places[count], high)
  return places
end

local function write_grid(write, call, found, names)
  local x0, x1, y0, y1 = found.surface:domain()
  local x, y = places_on(call, "x", x0, x1), places_on(call, "y", y0, y1)
  local function line(first, numbers)
    local cells = {first}
    for k = 1, #numbers do cells[k + 1] = numbers[k] == numbers[k] and native.format(numbers[k]) or "" end
    return table.concat(cells, ",") .. "\n"
  end
  write(call.matrix and line(csv.cell(names[1] .. " \\ " .. names[2]), y) or csv.header(names))
  for i = 1, #x do
    local z = found.surface:grid(batten.array {x[i]}, y)
    write(call.matrix and line(native.format(x[i]), z) or csv.rows({native.format(x[i]), y, z}, nil, true))
  end
end

---@param call table
---@param found batten.NamedSurface
function surfaces.eval(call, found)
  local names = {found.labels.x or "x", found.labels.y or "y", found.labels.z or "z"}
  files.write_to(call.output or "-", function(write)
    if not call.at then return write_grid(write, call, found, names) end
    local x, y = pairs_at(call.at)
    write(csv.header(names), csv.rows({x, y, found.surface(x, y)}, nil, true))
  end)
end

---@param call table
---@param found batten.NamedSurface
---@param options batten.PlotOptions
function surfaces.plot(call, found, options)
  for _, name in ipairs(AXES) do
    options[name .. "label"] = found.labels[name]
    options["log" .. name] = options["log" .. name] or (call.log or ""):find(name) ~= nil
  end
  batten.plot({found.surface, label = found.labels.z}, options)
end

return surfaces
