-- Sorts out what was given to be plotted: each channel of each thing is one item.

local batten = require "batten"
local check = require "batten.base.check"
local origins = require("batten.native").origins()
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
---@field low batten.Numbers? with `high`: bars at the points, or with no y a band
---@field high batten.Numbers?
---@field color string? as #rrggbb
---@field style ("line"|"dashed"|"dotted"|"points")?
---@field is_named boolean? whether the label is the user's
---@field has_dates boolean?

local COLORS = {
  black = "#000000", gray = "#808080", grey = "#808080", red = "#D62728", orange = "#E69F00", yellow = "#D4C400",
  green = "#009E73", cyan = "#56B4E9", blue = "#0072B2", purple = "#8A4FBF", magenta = "#CC79A7", brown = "#8C564B",
}
local A_STYLE = check.one_of {"line", "dashed", "dotted", "points"}

local function check_column(column, name, count)
  if not check.is_numbers(column) then check.fail("data needs x and %s, each a sequence of numbers", name) end
  if #column ~= count then
    check.fail("x and %s must be equally long, but x has %d items and %s has %d", name, count, name, #column)
  end
  for i = 1, count do
    if type(column[i]) ~= "number" then check.refuse(("%s[%d]"):format(name, i), "a number", column[i]) end
  end
  return column
end

local function data_item(x, y, label)
  if not check.is_numbers(x) then check.fail("data needs x and y, each a sequence of numbers") end
  return {x = check_column(x, "x", #x), y = check_column(y, "y", #x), label = label or origins.names[y] or "data"}
end

-- Points with bars, or a band.
local function spread_item(given, label)
  local x, y = given.x or given[1], given.y or given[2]
  local item = data_item(x, y or x, label or not y and "band" or nil)
  if given.error and (given.low or given.high) then
    check.fail("an item has 'error', or 'low' and 'high', but not both")
  end
  if given.error then
    local errors = type(given.error) == "number" and given.error or batten.array(check_column(given.error, "error", #x))
    item.low, item.high = batten.array(check_column(y, "y", #x)) - errors, batten.array(y) + errors
  else
    item.low, item.high = check_column(given.low, "low", #x), check_column(given.high, "high", #x)
  end
  item.y = y
  return item
end

local ADD = {}

function ADD.curve(items, curve, label)
  label = label or origins.names[curve] or tostring(curve):match("^curve%((.-), %d+ key"):gsub("^hermite", "curve")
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
function ADD.surface(items, surface, label)
  local x0, x1, y0, y1 = surface:domain()
  items[#items + 1] = {surface = surface, x = {x0, x1}, y = {y0, y1}, label = label or ""}
end

function ADD.rotation(items, rotation, label) add_callable(items, rotation, label or "rotation", AXES) end
function ADD.tween(items, tween, label) add_callable(items, tween, label or tostring(tween):match("%((.*), dur")) end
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
  local dimensions, thinnest, least = path:channels(), 3, math.huge
  local columns, plane = {path(batten.linspace(0, path:length(), PATH_SAMPLES)):columns(dimensions)}, {}
  for k = 1, dimensions do
    plane[k] = AXES[k]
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

local FIELDS = {
  x = true, y = true, error = true, low = true, high = true, label = true, color = true, style = true,
  title = true, -- a data set has one
}

local function note_strange_fields(item)
  local strange = {}
  for name in pairs(item) do
    if type(name) == "string" and not FIELDS[name] then strange[#strange + 1] = "'" .. text.printable(name) .. "'" end
  end
  table.sort(strange)
  if #strange == 0 or not io then return end
  io.stderr:write("batten.plot: an item has x, y, error, low, high, label, color and style; left out ",
    table.concat(strange, ", "), "\n")
end

local function name_of_function(f)
  for name, own in pairs(math) do
    if own == f then return name .. "(x)" end
  end
  return "f(x)"
end

-- Gives the items from `first` on what their table says of their looks.
local function decorate(items, first, given)
  local color = given.color and (COLORS[given.color] or tostring(given.color):match("^#%x%x%x%x%x%x$")
    or check.refuse("color", "a name such as 'red', or as in '#0072B2'", given.color))
  if given.style ~= nil and not A_STYLE.accepts(given.style) then
    check.refuse("style", A_STYLE.expected, given.style)
  end
  for i = first, #items do
    items[i].color, items[i].style = color or items[i].color, given.style or items[i].style
  end
end

local function add_item(items, item, label)
  local first = #items + 1
  local is_table, add = type(item) == "table", ADD[check.type(item):match("^batten%.(.*)")]
  label = label or is_table and item.label or nil
  label = label and tostring(type(label) == "number" and math.tointeger(label) or label)
  if is_table and not getmetatable(item) then note_strange_fields(item) end
  if add or check.is_numbers(item) then
    (add or ADD.array)(items, item, label)
  elseif type(item) == "function" then
    items[#items + 1] = {call = item, label = label or name_of_function(item)}
  elseif is_pair(item) and (item.error or item.low or item.high) then
    items[#items + 1] = spread_item(item, label)
  elseif is_pair(item) then
    items[#items + 1] = data_item(item.x or item[1], item.y or item[2], label)
  elseif is_table and #item == 1 and (type(item[1]) ~= "table" or check.is_numbers(item[1])) then
    add_item(items, item[1], label)
  else
    check.refuse("each thing to plot", "numbers, a curve, a function or {x = ..., y = ...}", item)
  end
  if is_table and not getmetatable(item) then decorate(items, first, item) end
  for i = first, #items do
    items[i].is_named = items[i].is_named or label ~= nil
    local x = is_pair(item) and items[i].x or not check.is_numbers(item) and item
    items[i].has_dates = items[i].has_dates or x and origins.dates[x] ~= nil
  end
end

-- Default labels that are alike get a number each.
local function number_namesakes(items)
  local counts, seen = {}, {}
  for _, item in ipairs(items) do counts[item.label] = (counts[item.label] or 0) + 1 end
  for _, item in ipairs(items) do
    local label = item.label
    seen[label] = (seen[label] or 0) + 1
    if counts[label] > 1 and not item.is_named then item.label = ("%s %d"):format(label, seen[label]) end
  end
end

---@param given batten.Plottable|batten.Plottable[]
---@param labels string[]
---@return batten.Item[]
return function(given, labels)
  local items = {}
  local is_list = type(given) == "table" and given[1] and not (given.label or given.color or given.style)
    and not check.is_numbers(given)
    and not (is_pair(given) and check.is_numbers(given[2]))
  given = is_list and given or {given}
  for key in pairs(labels) do
    if not given[key] then check.fail("labels[%s] has nothing to name: the list has %d", key, #given) end
  end
  for i, item in ipairs(given) do add_item(items, item, labels[i]) end
  if #items == 0 then check.fail("there is nothing to plot") end
  number_namesakes(items)
  return items
end
