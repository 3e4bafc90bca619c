-- CSV as we write it: numbers that read back to the same bits, and headers that stay text.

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

---@param columns number[][]
---@param format_first (fun(value: number): string)? for the first column
---@return string
function csv.rows(columns, format_first)
  local format, cells, count = native.format, {}, 0
  format_first = format_first or format
  for i = 1, #columns[1] do
    for k = 1, #columns do
      cells[count + 1] = (k == 1 and format_first or format)(columns[k][i])
      cells[count + 2] = k == #columns and "\n" or ","
      count = count + 2
    end
  end
  return table.concat(cells)
end

return csv
