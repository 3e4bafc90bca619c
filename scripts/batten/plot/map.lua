-- A surface in a scene: a colour for each place, and contours at the ticks of the colours' scale.

local batten = require "batten"
local check = require "batten.base.check"
local new_axis = require "batten.plot.axis"

local SAMPLES = 240 -- along each axis
local END_SHARE = 0.02 -- of the scale; a contour so near its end would trace the rounding on a plain
local MOST_LEVELS = {file = 10, terminal = 6}

---@class batten.Map
---@field scale batten.Axis of z
---@field levels {[1]: number, [2]: string}[] the ticks of that
---@field count integer of the samples along each axis
---@field z batten.Array at the middles of so many steps of each axis, by x and then y

local function middles(axis)
  return batten.linspace(0.5, SAMPLES - 0.5, SAMPLES):map(function(k) return axis:value(k / SAMPLES) end)
end

-- Steps have no contours.
local function add_contour(series, surface, level)
  local has_lines, lines = pcall(surface.contour, surface, level)
  local x, y = {}, {}
  for _, line in ipairs(has_lines and lines or {}) do
    table.move(line.x, 1, #line.x, #x + 1, x)
    table.move(line.y, 1, #line.y, #y + 1, y)
    x[#x + 1], y[#y + 1] = x[#x], 0 / 0
  end
  if x[1] then table.insert(series, 1, {x = x, y = y, colour = 0, rgb = "#000000", weight = 0.5}) end
end

---@param scene batten.Scene gets its `map`, and more series
---@param item batten.Item
---@param options batten.PlotOptions
return function(scene, item, options)
  local z = item.surface:grid(middles(scene.x), middles(scene.y))
  local low, high = math.huge, -math.huge
  for k = 1, #z do
    if check.is_finite(z[k]) then low, high = math.min(low, z[k]), math.max(high, z[k]) end
  end
  if low > high then check.fail("the surface has no value in this range") end
  local is_log = low > 0 and (item.surface:describe().log or ""):find("z") ~= nil
  local scale = new_axis {low = low, high = high, log = is_log, label = item.label ~= "" and item.label or nil}
  local levels = scale:ticks(MOST_LEVELS[options.file and "file" or "terminal"])
  scene.map = {scale = scale, levels = levels, count = SAMPLES, z = z}
  scene.x.is_loose, scene.y.is_loose = false, false
  for _, level in ipairs(levels) do
    local share = scale:fraction(level[1])
    if share > END_SHARE and share < 1 - END_SHARE then add_contour(scene.series, item.surface, level[1]) end
  end
end
