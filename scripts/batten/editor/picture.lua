-- All that the page draws, from the engine, and only as much as the view can show. Lists of numbers go as lines of CSV.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local log_axes = require "batten.editor.log_axes"
local native = require "batten.native"
local selection = require "batten.editor.selection"
local tangent = require("batten.editor.curve_edits").tangent
local traits_of = require("batten.editor.curve_edits").traits_of

---@class batten.View
---@field box number[] left, right, bottom, top
---@field width integer in pixels
---@field height integer
---@field hidden integer[]? channels
---@field overlays string[]? methods
---@field rates boolean? whether the slope and the curvature are shown

local picture = {}

-- Beyond these the picture would be a blur, and slow to send.
local MOST_KEYS = 2500
local MOST_HANDLES = 200
local MOST_CHANNELS = 24

local PIXELS_A_CELL = 3 -- of the raster that stands for a table's rows
local PIXELS_A_SAMPLE = 2 -- of a line
local PIXELS_A_KEY = 8 -- where keys are closer, their corners cannot be seen, and even samples do
local HAIR = 1e-6 -- of the view's width: how far before a key the line is sampled, to show a jump
local PATH_SAMPLES = {least = 600, a_key = 12, most = 6000}
local BAND_ERRORS = 2 -- standard errors to each side of a fit
local UNSELECTED, SELECTED, ACTIVE = 0, 1, 2 -- as the page draws a key
local SHARED_OPTIONS = {"periodic", "period", "log", "wrap", "repeats", "max_gap"}

local function rows(...) return csv.rows {...} end

local first_key_from = selection.first_key_from

-- Even steps, with each key and a place just before it, so that corners and jumps are sharp. Where the curve
-- would raise an error there are none.
local function samples_for(curve, view)
  local left, right, first, last = view.box[1], view.box[2], curve:domain()
  if not pcall(curve, left) then left = math.min(first, right) end
  if not pcall(curve, right) then right = math.max(last, left) end
  local from, to = first_key_from(curve, left), first_key_from(curve, right) - 1
  if to - from > view.width // PIXELS_A_KEY then return batten.linspace(left, right, 2 * view.width) end
  local list, hair = {}, HAIR * (right - left)
  for _, x in ipairs(batten.linspace(left, right, view.width // PIXELS_A_SAMPLE + 2)) do
    while from <= to and curve:key(from) <= x do
      local at = curve:key(from)
      list[#list + 1] = math.max(at - hair, list[#list] or left)
      list[#list + 1] = at
      from = from + 1
    end
    list[#list + 1] = x
  end
  return batten.array(list)
end

local function add_lines(lines, curve, x, channels, view, overlay)
  local width = curve:channels()
  for order = 0, view.rates and 2 or 0 do
    local is_found, y = pcall(curve.derivative, curve, x, order)
    for _, channel in ipairs(is_found and channels or {}) do
      local points = rows(x, y:slice(channel, -1, width))
      table.insert(lines, {order = order, channel = channel, overlay = overlay, points = points})
    end
  end
end

local function add_overlays(lines, curve, x, channels, view)
  if #(view.overlays or {}) == 0 then return end
  local own, keys, values = curve:options(), curve:keys()
  for number, method in ipairs(view.overlays) do
    local options = {method = method, extrapolate = "nan"}
    for _, name in ipairs(SHARED_OPTIONS) do options[name] = own[name] end
    local is_made, other = pcall(batten.curve, keys, values, options)
    if is_made then add_lines(lines, other, x, channels, view, number) end
  end
end

local function raster(x, y, view)
  local left, right, bottom, top = table.unpack(view.box)
  local across = view.width // PIXELS_A_CELL + 1
  local down = view.height // PIXELS_A_CELL + 1
  local at, low, high = native.raster(x, y, left, right, across, bottom, top, down)
  return rows(at, low, high)
end

-- Each row is a key's number, its channel, x, y and its mark.
local function keys_in_view(state, picks, channels, view)
  local keys = state.description.keys
  local from, to = 1, #keys
  if state.description.kind == "curve" then
    from = first_key_from(state.object, view.box[1])
    to = math.min(first_key_from(state.object, view.box[2]), to)
  end
  if (to - from + 1) * #channels > MOST_KEYS then return nil end
  local marks = {}
  for i, pick in ipairs(picks) do
    marks[selection.name_of(pick.key, pick.channel)] = i < #picks and SELECTED or ACTIVE
  end
  local numbers, of_channel, x, y, marked = {}, {}, {}, {}, {}
  local row = 0
  for _, channel in ipairs(channels) do
    for i = from, to do
      row = row + 1
      numbers[row] = i
      of_channel[row] = channel
      x[row], y[row] = selection.place_of(keys[i], channel)
      marked[row] = marks[selection.name_of(i, channel)] or UNSELECTED
    end
  end
  return rows(numbers, of_channel, x, y, marked)
end

local function handle_of(state, pick, side)
  if state.description.kind == "path" then
    local is_open_end = not state.description.closed and pick.key == (side == "in" and 1 or #state.description.keys)
    return not is_open_end and select(side == "in" and 1 or 2, state.object:handles(pick.key)) or nil
  end
  local keys = state.description.keys
  local slope, weight, width = tangent(state, pick, side)
  local is_eased = state.description.ease or (keys[pick.key - (side == "in" and 1 or 0)] or {}).ease
  if is_eased or not check.is_finite(slope) then return nil end
  return {weight * width, slope * weight * width}
end

local function handles(state, picks)
  local list = {}
  if state.description.kind == "curve" and not traits_of(state.description).takes.slopes then return list end
  for i = math.max(#picks - MOST_HANDLES, 0) + 1, #picks do
    local pick = picks[i]
    local x, y = selection.place_of(state.description.keys[pick.key], pick.channel)
    for _, side in ipairs {"in", "out"} do
      local offset = handle_of(state, pick, side)
      list[#list + 1] = offset and {key = pick.key, channel = pick.channel, side = side, from = {x, y},
        to = {x + offset[1], y + offset[2]}}
    end
  end
  return list
end

local function add_curve(drawn, item, channels, view)
  local curve = log_axes.object_of(item)
  local x = samples_for(curve, view)
  add_overlays(drawn.lines, curve, x, channels, view)
  add_lines(drawn.lines, curve, x, channels, view)
  if not item.table then return end
  local fit = log_axes.fit_of(item)
  drawn.rows = raster(fit.x, fit.y, view)
  if not fit.error then return end
  local first, last = curve:domain()
  local from = math.max(first, view.box[1])
  local to = math.min(last, math.max(view.box[2], first))
  local inside = batten.linspace(from, to, view.width // PIXELS_A_CELL + 2)
  local is_known, spread = pcall(fit.error, inside)
  if not is_known then return end
  local values, reach = curve(inside), BAND_ERRORS * spread
  drawn.band = rows(inside, values - reach, values + reach)
end

local function add_path(drawn, path, count)
  local samples = math.min(PATH_SAMPLES.least + PATH_SAMPLES.a_key * count, PATH_SAMPLES.most)
  local distances = batten.linspace(0, path:length(), samples):table()
  for i = 1, count do distances[#distances + 1] = path:distance(i) end
  table.sort(distances)
  local points = path:at(batten.array(distances))
  drawn.lines[1] = {order = 0, channel = 1, points = rows(points:slice(1, -1, 2), points:slice(2, -1, 2))}
end

---@param item batten.EditorItem
---@param picks batten.Pick[]
---@param view batten.View
---@return table
function picture.draw(item, picks, view)
  local state = item.state
  local channels, drawn = {table.unpack(selection.shown_channels(state, view), 1, MOST_CHANNELS)}, {lines = {}}
  if state.object.at then
    add_path(drawn, state.object, #state.description.keys)
  else
    add_curve(drawn, item, channels, view)
  end
  if not state.description then return drawn end
  drawn.keys = keys_in_view(state, picks, channels, view)
  drawn.handles = handles(state, picks)
  drawn.extent = selection.extent(state, picks)
  return drawn
end

local function widen(box, x, y)
  if not (check.is_finite(x) and check.is_finite(y)) then return end
  box[1], box[2] = math.min(box[1], x), math.max(box[2], x)
  box[3], box[4] = math.min(box[3], y), math.max(box[4], y)
end

---A box round what is shown.
---@param item batten.EditorItem
---@param view batten.View
---@return number[]
function picture.bounds(item, view)
  local object, box = log_axes.object_of(item), {math.huge, -math.huge, math.huge, -math.huge}
  local first, last = object:domain()
  for _, at in ipairs(object.at and batten.linspace(first, last, PATH_SAMPLES.least) or {}) do
    widen(box, object:at(at))
  end
  local wrap = not object.at and object:options().wrap
  for _, channel in ipairs(object.at and {} or selection.shown_channels(item.state, view)) do
    local least, most = object:channel(channel):range()
    if wrap then least, most = table.unpack(type(wrap) == "table" and wrap or {0, wrap}) end
    widen(box, first, least)
    widen(box, last, most)
  end
  if item.table then
    local y, survey = log_axes.fit_of(item).y, item.table.y.survey
    widen(box, first, y[survey.lowest])
    widen(box, first, y[survey.highest])
  end
  return box[1] <= box[2] and box or {first, last, 0, 1}
end

---Where the marker of each channel is at a time, or at a distance along a path.
---@param item batten.EditorItem
---@param time number
---@param view batten.View
---@return table[]
function picture.markers(item, time, view)
  local object, list = log_axes.object_of(item), {}
  if object.at then return {{channel = 1, at = {object:at(time)}}} end
  local row = {pcall(object, time)}
  for _, channel in ipairs(row[1] and selection.shown_channels(item.state, view) or {}) do
    local y = row[channel + 1]
    list[#list + 1] = check.is_finite(y) and {channel = channel, at = {time, y}} or nil
  end
  return list
end

return picture
