-- A table on logarithmic axes is drawn as the plain curve that its logarithms make. So the page's own geometry stays
-- straight, and only its labels differ.

local batten = require "batten"

local LN_10 = math.log(10)

local log_axes = {}

local function log10(value) return math.log(value, 10) end

local function placed(values, is_log)
  return is_log and batten.array(values):map(log10) or values
end

-- How far a value's place moves for each unit of the value.
local function gain(value, is_log)
  return is_log and 1 / (value * LN_10) or 1
end

local function plain_curve(curve, on_x, on_y)
  local options, x, y = curve:options(), curve:keys()
  options.log = nil
  if type(options.extrapolate) == "number" or on_x and options.max_gap then options.extrapolate = "nan" end
  if on_x then options.max_gap = nil end
  for _, side in ipairs {"slopes", "slopes_in", "slopes_out"} do
    local slopes = options[side] and {}
    for i = 1, slopes and #x or 0 do slopes[i] = options[side][i] * gain(y[i], on_y) / gain(x[i], on_x) end
    options[side] = slopes
  end
  return batten.curve(placed(x, on_x), placed(y, on_y), options)
end

---@class batten.ShownFit
---@field curve batten.Curve
---@field x batten.Array of the rows
---@field y batten.Array
---@field error (fun(x: batten.Array): batten.Array)? the standard error

local shown = setmetatable({}, {__mode = "k"})

local function show(source, state)
  local on_x, on_y = source.log:find("x") ~= nil, source.log:find("y") ~= nil
  local fit = {curve = state.object, x = source.x.values, y = source.y.values, error = (state.about or {}).error}
  if not (on_x or on_y) then return fit end
  local function error_at(places)
    local x = on_x and places:map(function(place) return 10 ^ place end) or places
    return on_y and fit.error(x) / state.object(x) / LN_10 or fit.error(x)
  end
  return {
    curve = plain_curve(state.object, on_x, on_y), x = placed(fit.x, on_x), y = placed(fit.y, on_y),
    error = fit.error and error_at,
  }
end

---@param item batten.EditorItem of a table
---@return batten.ShownFit
function log_axes.fit_of(item)
  shown[item.state] = shown[item.state] or show(item.table, item.state)
  return shown[item.state]
end

---What is drawn of any item.
---@param item batten.EditorItem
---@return batten.Curve|batten.Path
function log_axes.object_of(item)
  return item.table and log_axes.fit_of(item).curve or item.state.object
end

return log_axes
