-- A sheet as the x, y and z of a surface: a matrix with x down its side and y across its top, or a list of points.

local batten = require "batten"
local check = require "batten.base.check"
local esri = require "batten.table.esri"
local find = require "batten.table.find"
local native = require "batten.native"

---@class batten.Grid
---@field x batten.Array
---@field y batten.Array
---@field z batten.Array at every x with every y; or at each point, if all three have one length

local function has_decimal_commas(sheet)
  if sheet.options.decimal then return sheet.options.decimal == "comma" end
  for _, signs in ipairs(sheet.signs) do
    if signs.comma or signs.point then return signs.comma ~= nil end
  end
  return sheet.layout.separator == ";"
end

-- 1,500 has a decimal mark or a thousands mark, as the numbers under it do.
local function key_in(sheet, name, k)
  local value, reading = native.cell(name)
  if value ~= value then
    check.fail("line %d, column %d: '%s' is no number, but a matrix has its y across its top; for a list of points, %s",
      sheet.layout.header_line, k, name, "give -x, -y and -z, or in Lua three 'columns'")
  end
  if reading ~= "either_comma" and reading ~= "either_point" then return value end
  local is_decimal = (reading == "either_comma") == has_decimal_commas(sheet)
  local digits = name:match("[%d.,]+"):gsub("[.,]", is_decimal and "." or "")
  return value < 0 and -tonumber(digits) or tonumber(digits)
end

-- The corner may be missing; and between spaces, it may be several words.
local function top_keys(sheet, side)
  local layout, keys = sheet.layout, {}
  local names, count = layout.names, math.max(layout.filled - side, 1)
  if layout.separator ~= " " then count = math.max(count, #names - side) end
  if #names < count then
    check.fail("line %d has %d values of y, but the rows have %d of z", layout.header_line, #names, count)
  end
  for k = 1, count do keys[k] = key_in(sheet, names[#names - count + k], k + side) end
  return batten.array(keys)
end

local function matrix_of(sheet)
  local side = 1 -- the column of x, after any empty ones
  while side < sheet.layout.width and sheet:kind(side) == "empty" and sheet.layout.names[side] == "" do
    side = side + 1
  end
  if not sheet.layout.header_line or sheet.layout.width <= side then
    check.fail("a matrix needs a row of y across its top, and a column of x down its side")
  end
  local x, y = sheet:cells(side), top_keys(sheet, side)
  local z, count = batten.array(#x * #y), #y
  for i = 1, #x do
    if x[i] ~= x[i] then check.fail("line %d has no x in its first cell", sheet:line(i)) end
    if i > 1 and (x[i] - x[i - 1]) * (x[2] - x[1]) <= 0 then
      check.fail("line %d has x = %s after %s, but x must rise throughout or fall throughout", sheet:line(i),
        native.format(x[i]), native.format(x[i - 1]))
    end
  end
  for j = 1, count do
    local column = sheet:column(j + side)
    for i = 1, #x do z[(i - 1) * count + j] = column[i] end
  end
  return {x = x, y = y, z = z}
end

local function points_of(sheet, keys)
  local columns, labels = {}, {}
  for k, name in ipairs {"x", "y", "z"} do
    local number = find.one(sheet.layout, keys[k])
    local is_place = name ~= "z"
    columns[name] = is_place and sheet:cells(number) or sheet:column(number)
    labels[name] = sheet.layout.names[number] ~= "" and sheet.layout.names[number] or nil
    local gap = is_place and native.survey(columns[name]).gap or 0
    if gap > 0 then check.fail("line %d, %s: a point needs its %s", sheet:line(gap), sheet:label(number), name) end
  end
  return columns, labels
end

---@param sheet batten.Sheet
---@param columns (string|integer)[]? of x, y and z, for a list of points
---@return batten.Grid
---@return {x: string?, y: string?, z: string?} labels
return function(sheet, columns)
  if sheet.rows == 0 then check.fail("found no row of numbers") end
  if columns and #columns ~= 3 then check.fail("the points of a grid have three columns, and not %d", #columns) end
  if columns then return points_of(sheet, columns) end
  if sheet.settings then return esri.grid(sheet, sheet.settings), {} end
  local grid = matrix_of(sheet)
  local corner = #sheet.layout.names > #grid.y and sheet.layout.names[1] or ""
  local x, y = corner:match("^(.-%S) *\\ *(%S.*)$") -- as in "speed \ torque"
  return grid, {x = x, y = y}
end
