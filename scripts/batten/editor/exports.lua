-- An object as something to take away: a file to download, or the Lua that makes it.

local batten = require "batten"
local check = require "batten.base.check"
local generate = require "batten.export.generate"
local native = require "batten.native"
local text = require "batten.base.text"

local exports = {}

local MOST_KEYS = 20000 -- in Lua for the clipboard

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

---@param item batten.EditorItem
---@param call {form: string, name: string?, tolerance: number?, type: string?}
---@return {name: string, text: string?, hex: string?}
function exports.file(item, call)
  local object, stem = item.state.object, (call.name or item.name):gsub("[^A-Za-z0-9_-]+", "_"):sub(1, 40)
  local name = (stem ~= "" and stem or "curve") .. "." .. call.form
  if call.form == "json" then return {name = name, text = batten.encode(object)} end
  if call.form == "batten" then return {name = name, hex = text.hex(object:serialize())} end
  if object.at then check.fail("a path is exported as .json or .batten") end
  local options = {name = call.name, tolerance = call.tolerance, type = call.type}
  return {name = name, text = generate.code(name, object, options)}
end

return exports
