-- CSV as we write it: numbers that read back to the same bits, and headers that stay text.

local batten = require "batten"
local native = require "batten.native"
local text = require "batten.base.text"

local csv = {}

-- A spreadsheet takes a cell that starts with one of = + - @ for a formula, and may split cells at semicolons.
local function header_cell(name)
  name = text.printable(name):gsub("^( *[-=+@])", "'%1"):gsub('(;[ "]*)([-=+@])', "%1'%2")
  return name:find('[,;"#%%/]') and '"' .. name:gsub('"', '""') .. '"' or name
end

---@param names string[]
---@return string
function csv.header(names)
  local cells = {}
  for k, name in ipairs(names) do cells[k] = header_cell(name) end
  return table.concat(cells, ",") .. "\n"
end

---@param columns batten.Numbers[]
---@param form string? how the first column is written
---@param has_gaps boolean? whether NaN is an empty cell
---@return string
function csv.rows(columns, form, has_gaps)
  local arrays = {}
  for k, column in ipairs(columns) do arrays[k] = type(column) == "table" and batten.array(column) or column end
  return native.rows(arrays, form, has_gaps)
end

return csv
