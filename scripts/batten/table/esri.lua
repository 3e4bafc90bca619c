-- The settings at the top of an Esri ASCII grid, which give its x and y. Its rows run from north to south.

local batten = require "batten"
local check = require "batten.base.check"
local text = require "batten.base.text"

local esri = {}

---Takes the settings off a head, if it has them.
---@param from batten.Head
---@return table<string, number>? settings
function esri.take_settings(from)
  local settings, position, line = {}, from.position, from.line
  while true do
    local name, value, after = from.text:match("^[ \t]*(%a[%a_]+)[ \t]+(%S+)[ \t]*\r?\n()", position)
    if not name or name:lower() == "nan" then break end
    settings[name:lower()] = text.number((value:gsub(",", "."))) or 0 / 0
    position, line = after, line + 1
  end
  if not settings.ncols then return nil end
  from.position, from.line = position, line
  return settings
end

local function centres(settings, axis, count)
  local step = settings.cellsize or settings["d" .. axis]
  local corner = settings[axis .. "llcorner"]
  local first = settings[axis .. "llcenter"] or step and corner and corner + step / 2
  if not (step and first) then check.fail("an Esri grid needs cellsize, and %sllcorner or %sllcenter", axis, axis) end
  return first + step * (count > 1 and batten.linspace(0, count - 1, count) or batten.array {0})
end

---@param sheet batten.Sheet
---@param settings table<string, number>
---@return batten.Grid
function esri.grid(sheet, settings)
  local columns, rows = sheet.layout.width, sheet.rows
  if columns ~= settings.ncols or rows ~= settings.nrows then
    check.fail("the settings promise %g rows of %g, but there are %d of %d", settings.nrows or 0, settings.ncols, rows,
      columns)
  end
  local z = batten.array(columns * rows)
  for i = 1, columns do
    local heights = sheet:column(i)
    for j = 1, rows do z[i * rows + 1 - j] = heights[j] ~= settings.nodata_value and heights[j] or 0 / 0 end
  end
  return {x = centres(settings, "x", columns), y = centres(settings, "y", rows), z = z}
end

return esri
