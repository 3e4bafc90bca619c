-- Sorts out what was given to be plotted: each channel of each thing is one item.

local batten = require "batten"
local check = require "batten.base.check"
local text = require "batten.base.text"

local PATH_SAMPLES, AXES = 2000, {"x", "y", "z", "w"}

---@class batten.Item
---@field label string
---@field x batten.Numbers? data, keys, or the points of a line
---@field y batten.Numbers?
---@field curve batten.Curve? of one channel
---@field call (fun(x: number): number?)?
---@field domain number[]?
---@field plane string[]? the two axes in which a path is drawn

local function data_item(x, y, label)
  if not (check.is_numbers(x) and check.is_numbers(y)) then
    check.fail("data needs x and y, each a sequence of numbers")
  end
  if #x ~= #y then check.fail("x and y must be equally long, but x has %d items and y has %d", #x, #y) end
  for i = 1, #x do
    if type(x[i]) ~= "number" then check.refuse(("x[%d]"):format(i), "a number", x[i]) end
    if type(y[i]) ~= "number" then check.refuse(("y[%d]"):format(i), "a number", y[i]) end
  end
  return {x = x, y = y, label = label or "data"}
end

local ADD = {}

function ADD.curve(items, curve, label)
  label = label or tostring(curve):match("^curve%((.-), %d+ key")
  for k = 1, curve:channels() do
    local channel = curve:channels() > 1 and curve:channel(k) or curve
    local x, y = channel:keys()
    items[#items + 1] = {x = x, y = y, curve = channel, label = channel == curve and label or label .. " " .. k}
    items[#items].domain = {curve:domain()}
  end
end

-- For a thing with a domain, whose `row` at an x has a number for each label.
local function add_channels(items, thing, row, labels)
  local rows = {}
  for k, label in ipairs(labels) do
    local function call(x)
      rows[x] = rows[x] or select(2, pcall(row, x)) -- a refused x leaves a gap
      return type(rows[x]) ~= "string" and rows[x][k] or nil
    end
    items[#items + 1] = {call = call, domain = {thing:domain()}, label = label}
  end
end

local function add_labels(labels, name, count, suffixes)
  for k = 1, count do
    labels[#labels + 1] = count == 1 and name or ("%s %s"):format(name, suffixes and suffixes[k] or k)
  end
  return labels
end

local function add_callable(items, f, label, suffixes)
  local function row(x) return {f(x)} end
  add_channels(items, f, row, add_labels({}, label, #row((f:domain())), suffixes))
end

function ADD.easing(items, easing, label) add_callable(items, easing, label or tostring(easing):match("%((.*)%)")) end
function ADD.rotation(items, rotation, label) add_callable(items, rotation, label or "rotation", AXES) end
ADD["function"] = function(items, f, label) add_callable(items, f, label or tostring(f):match("%((.*) on ")) end

function ADD.clip(items, clip, label)
  local labels = {}
  for i, member in ipairs(clip:members()) do
    local name = (label and label .. " " or "") .. (member.name or "member " .. i)
    add_labels(labels, name, member.channels, member.kind == "rotation" and AXES or nil)
  end
  add_channels(items, clip, function(time) return clip:sample(time) end, labels)
end

function ADD.array(items, array, label)
  items[#items + 1] = data_item(batten.linspace(1, #array, #array), array, label)
end

-- A path in space is seen along the axis in which it is thinnest.
function ADD.path(items, path, label)
  local points, columns, plane = path:at(batten.linspace(0, path:length(), PATH_SAMPLES)), {}, {}
  local dimensions, thinnest, least = #points // PATH_SAMPLES, 3, math.huge
  for k = 1, dimensions do
    columns[k], plane[k] = points:slice(k, -1, dimensions), AXES[k]
    local extent = columns[k]:max() - columns[k]:min()
    if dimensions == 3 and extent <= least then thinnest, least = k, extent end
  end
  table.remove(columns, thinnest)
  table.remove(plane, thinnest)
  items[#items + 1] = {x = columns[1], y = columns[2], plane = plane, label = label or "path"}
end

local function is_pair(item)
  return type(item) == "table" and (item.x or item.y or check.is_numbers(item[1]) and item[2]) and not item[3]
end

local FIELDS = {x = true, y = true, label = true}

local function note_strange_fields(item)
  local strange = {}
  for name in pairs(item) do
    if type(name) == "string" and not FIELDS[name] then strange[#strange + 1] = "'" .. text.printable(name) .. "'" end
  end
  table.sort(strange)
  if #strange == 0 or not io then return end
  io.stderr:write("batten.plot: an item has x, y and label; left out ", table.concat(strange, ", "), "\n")
end

local function add_item(items, item, label)
  local is_table, add = type(item) == "table", ADD[check.type(item):match("^batten%.(.*)")]
  label = label or is_table and item.label or nil
  label = label and tostring(label)
  if is_table and not getmetatable(item) then note_strange_fields(item) end
  if add or check.is_numbers(item) then
    (add or ADD.array)(items, item, label)
  elseif type(item) == "function" then
    items[#items + 1] = {call = item, label = label or "function"}
  elseif is_pair(item) then
    items[#items + 1] = data_item(item.x or item[1], item.y or item[2], label)
  elseif is_table and #item == 1 and (type(item[1]) ~= "table" or check.is_numbers(item[1])) then
    add_item(items, item[1], label)
  else
    check.refuse("each thing to plot", "numbers, a curve, a function or {x = ..., y = ...}", item)
  end
end

---@param given batten.Plottable|batten.Plottable[]
---@param labels string[]
---@return batten.Item[]
return function(given, labels)
  local items = {}
  local is_list = type(given) == "table" and given[1] and not given.label and not check.is_numbers(given)
    and not (is_pair(given) and check.is_numbers(given[2]))
  given = is_list and given or {given}
  for key in pairs(labels) do
    if not given[key] then check.fail("labels[%s] has nothing to name: the list has %d", key, #given) end
  end
  for i, item in ipairs(given) do add_item(items, item, labels[i]) end
  if #items == 0 then check.fail("there is nothing to plot") end
  return items
end
