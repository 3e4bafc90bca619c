-- An object as something to take away: a file to download, or the Lua that makes it.

local batten = require "batten"
local check = require "batten.base.check"
local curve_edits = require "batten.editor.curve_edits"
local generate = require "batten.export.generate"
local native = require "batten.native"
local sources = require "batten.export.source"
local splice = require "batten.editor.splice"
local text = require "batten.base.text"

local exports = {}

local MOST_KEYS = 20000 -- in Lua for the clipboard
local LONGEST_STEM = 40 -- characters of a file's name

local function literal(value)
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "userdata" then return (tostring(value):gsub("^basis%(([%a-]+)", 'batten.basis("%1"')) end
  if type(value) == "number" then return (native.format(value):gsub("inf", "math.huge"):gsub("nan", "0 / 0")) end
  if type(value) ~= "table" then return tostring(value) end
  local items, others = {}, {}
  for i, item in ipairs(value) do items[i] = literal(item) end
  for name, item in pairs(value) do
    if type(name) == "string" or name > #items then
      others[#others + 1] = (type(name) == "string" and "%s = %s" or "[%s] = %s"):format(name, literal(item))
    end
  end
  table.sort(others)
  return "{" .. table.concat(table.move(others, 1, #others, #items + 1, items), ", ") .. "}"
end

local function path_arguments(path)
  local options, points = path:describe(), {}
  for i, key in ipairs(options.keys) do
    points[i] = key.point
    for field, option in pairs {handle_in = "handles_in", handle_out = "handles_out"} do
      if key[field] then options[option] = options[option] or {} end
      if key[field] then options[option][i] = key[field] end
    end
  end
  options.kind, options.version, options.keys = nil, nil, nil
  return {literal(points), literal(options)}
end

local function curve_arguments(curve)
  if #curve > MOST_KEYS then check.fail("%d keys are too many for the clipboard; export them", #curve) end
  local options, x, y = curve:options(), curve:keys()
  options.periodic, options.degree = options.periodic or nil, options.degree ~= 3 and options.degree or nil
  return {literal(x), literal(y), literal(options)}
end

---@param object batten.Curve|batten.Path
---@return string
function exports.lua(object)
  local arguments = (object.at and path_arguments or curve_arguments)(object)
  return ("batten.%s(\n  %s\n)\n"):format(object.at and "path" or "curve", table.concat(arguments, ",\n  "))
end

---What code for a curve can do outside its domain. "own" comes first, if the curve's own modes can be exported.
---@param options table of the curve, or its description
---@return string[]
function exports.modes_for(options)
  local is_bent = options.log ~= nil or options.wrap ~= nil
  local before, after = curve_edits.modes_of(options)
  local function works(mode) return sources.takes_mode(mode, is_bent) end
  local modes = {works(before) and works(after) and "own" or nil}
  for _, mode in ipairs {"clamp", "linear", "loop", "pingpong", "offset", "nan"} do
    if works(mode) then modes[#modes + 1] = mode end
  end
  return modes
end

local function curve_for(object, call)
  if call.channel then object = object:channel(call.channel) end
  if (call.outside or "own") == "own" then return object end
  local description = object:describe()
  description.extrapolate = call.outside
  return batten.restore(description)
end

local function domain_for(curve, call)
  if not (call.from or call.to) then return nil end
  local first, last = curve:domain()
  local domain = {call.from or first, call.to or last}
  if domain[1] >= domain[2] then check.fail("From must be less than To") end
  return domain
end

-- Letters of any script stay, and what a file system might refuse goes.
local function file_name(name, form)
  local stem = text.clip(text.printable(name):gsub("[^A-Za-z0-9\x80-\xFF_-]+", "_"), LONGEST_STEM):gsub("%.+$", "")
  return (stem ~= "" and stem or "curve") .. "." .. form
end

---@param item batten.EditorItem
---@param call table
---@return {name: string, text: string?, hex: string?} file
---@return string? notice
function exports.file(item, call)
  local object = item.state.object
  local name = file_name(call.name or item.name, call.form or check.fail("choose a form"))
  if call.form == "json" then return {name = name, text = splice.spell(item) .. "\n"} end
  if call.form == "batten" then return {name = name, hex = text.hex(object:serialize())} end
  if object.at then check.fail("a path is exported as JSON or as bytes") end
  if call.tolerance and call.tolerance <= 0 then check.fail("the tolerance must be above 0") end
  local curve = curve_for(object, call)
  local options = {name = call.name, tolerance = call.tolerance, type = call.type, domain = domain_for(curve, call)}
  local code, about = generate.code(name, curve, options)
  return {name = name, text = code}, about.note
end

return exports
