-- batten export.

local batten = require "batten"
local check = require "batten.base.check"
local document = require "batten.store.document"
local files = require "batten.base.files"
local generate = require "batten.export.generate"
local points = require "batten.cli.points"
local saved = require "batten.cli.saved"
local surfaces = require "batten.cli.surfaces"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

-- The curves of several columns as the channels of one.
local function curve_of(part, call)
  local columns, first = {y = {}, slopes_in = {}, slopes_out = {}}, nil
  for k, y in ipairs(part.y) do
    local curve = part:curve(y, call.fits[1])
    if #part.y == 1 then return curve end
    local x, values = curve:keys()
    first = first or {x = x, options = curve:options()}
    if #x ~= #first.x or (batten.array(x) - batten.array(first.x)):map(math.abs):max() > 0 then
      check.fail("%s and %s have their keys at different x; export them one at a time", part.y[1].label, y.label)
    end
    local options = curve:options()
    columns.y[k], columns.slopes_in[k], columns.slopes_out[k] = values, options.slopes_in, options.slopes_out
  end
  if first.options.slopes_in then
    first.options.slopes_in, first.options.slopes_out = {columns = columns.slopes_in}, {columns = columns.slopes_out}
  end
  return batten.curve(first.x, {columns = columns.y}, first.options)
end

local function inverse_of(curve)
  if not curve.inverse then check.fail("only a curve has an inverse") end
  local is_made, inverse = pcall(curve.inverse, curve)
  if is_made then return inverse end
  local advice = curve:channels() == 1 and "; for noisy rows, give --shape increasing or --shape decreasing" or ""
  check.fail("%s%s", check.cause(inverse), advice)
end

-- Gives the thing itself, or with --group a table of them; and words for where it came from.
local function read(call)
  local file = call.file == "-" and "standard input" or call.file:match("[^/]*$")
  local function finish(object) return call.inverse and inverse_of(object) or object end
  local found = surfaces.find(call, "export")
  if found then return found.surface, file end
  if saved.is_saved(call.file) then
    local stored = saved.choose_one(call)
    return finish(stored.object), (call.inverse and "the inverse of " or "") .. (stored.name ~= "" and stored.name
      .. " in " or "") .. file
  end
  local parts, data = points.read(call)
  local names, groups = {}, {}
  for k, y in ipairs(data.y) do names[k] = y.name end
  for _, part in ipairs(call.group and parts or {}) do groups[part.key] = curve_of(part, call) end
  local x, y = data.x.name, table.concat(names, ", ")
  return call.group and groups or finish(curve_of(data, call)),
    ("%s: %s against %s"):format(file, call.inverse and x or y, call.inverse and y or x)
end

local function store(call, value)
  if call.name or call.type then
    tell.wrong_call("--name and --type are for source code, and not for %s", call.output)
  end
  if call.inverse or call.tolerance then
    value = batten.approximate(value, {tolerance = call.tolerance or generate.default_tolerance(value)})
  end
  batten.save(call.output, value)
end

---@param call table the parsed command line
return function(call)
  local ending = call.output:lower():match("%.(%a+)$")
  if not (generate.FORMS[ending] or document.form_of(call.output)) then
    tell.wrong_call("-o must end in .h, .glsl, .lua, .css, .json or .batten, but is '%s'", call.output)
  end
  if call.group and (ending ~= "json" or call.inverse or call.tolerance) then
    tell.wrong_call("--group gives several curves, so it needs a .json file, and no --inverse or --tolerance")
  end
  local value, origin = read(call)
  if generate.FORMS[ending] then
    local options = {name = call.name, tolerance = call.tolerance, type = call.type}
    local code, naming = generate.code(call.output, value, options, origin)
    files.write(call.output, code)
    if naming.note then tell.note("%s; --name chooses another", naming.note) end
  else
    store(call, value)
  end
  io.stderr:write("Wrote ", text.printable(call.output), "\n")
end
