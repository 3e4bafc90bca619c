-- A saved file, where the commands would take a table.

local batten = require "batten"
local check = require "batten.base.check"
local document = require "batten.store.document"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

local saved = {is_saved = document.form_of}

local FOR_TABLES = [[x z group sheet x-step x-start method degree extrapolate repeats max-gap log wrap period smooth
  smooth-width df knots shape bounds robust error bins separator decimal dates header na lines table transpose skip
  encoding]]

local function names_of(objects)
  local names = {}
  for i, stored in ipairs(objects) do names[i] = stored.name end
  return text.clip(text.printable(table.concat(names, ", ")), 300)
end

---@param path string
---@return batten.Stored[]
function saved.read(path)
  local _, objects = document.read(path)
  if #objects == 0 then
    check.fail("%s: the file is JSON with no curve in it; if it is a table, convert it to CSV", path)
  end
  return objects
end

---@param call table the parsed command line
function saved.refuse_table_options(call)
  for option in FOR_TABLES:gmatch("%S+") do
    if call[option:gsub("-", "_")] ~= nil then
      tell.wrong_call("%s%s is for a table, and %s is none", #option == 1 and "-" or "--", option, call.file or "this")
    end
  end
end

---The objects that -y names, or else all.
---@param call table
---@return batten.Stored[]
function saved.choose(call)
  saved.refuse_table_options(call)
  call.saved = call.saved or saved.read(call.file)
  local objects, chosen = call.saved, {}
  for name in table.concat(call.y, ","):gmatch("[^,]+") do
    local count = #chosen
    for _, stored in ipairs(objects) do chosen[#chosen + 1] = stored.name == name and stored or nil end
    if #chosen == count then
      local present = objects[1].name == "" and "one object, with no name" or names_of(objects)
      check.fail("%s has no '%s'; it has %s", call.file, name, present)
    end
  end
  return chosen[1] and chosen or objects
end

---@param call table
---@return batten.Stored
function saved.choose_one(call)
  local chosen = saved.choose(call)
  if #chosen > 1 then check.fail("%s has %s; give -y and one of those", call.file, names_of(chosen)) end
  return chosen[1]
end

-- One channel of a rotation, a path or a clip, which `eval` can ask for values as it would a curve.
local function channel_of(object, k, width)
  local function at(xs)
    if object.sample then return xs:map(function(x) return object:sample(x)[k] end) end
    return object(xs):slice(k, -1, width)
  end
  return setmetatable({domain = function() return object:domain() end}, {__call = function(_, xs) return at(xs) end})
end

---What `eval` needs of a table's points.
---@param call table
---@return table
function saved.as_points(call)
  local stored = saved.choose_one(call)
  local object, is_curve = stored.object, check.type(stored.object) == "batten.curve"
  if not is_curve and (call.derivative or call.integral or call.solve or call.peaks or call.at_rows) then
    tell.wrong_call("a saved %s gives only its values, --at some x or at a --count or --step of them",
      check.type(object):sub(8))
  end
  local width = object.channels and object:channels() or 4
  local points = {y = {}, x = {name = object.at and "distance" or "x", form = "number", unit = "", label = "x"}}
  points.x.values = is_curve and batten.array((object:keys())) or nil
  for k = 1, width do
    local name = (stored.name ~= "" and stored.name or "y") .. (width > 1 and k or "")
    points.y[k] = {name = name, label = name, curve = is_curve and object:channel(k) or channel_of(object, k, width)}
  end
  function points.curve(_, y) return y.curve end
  return points
end

return saved
