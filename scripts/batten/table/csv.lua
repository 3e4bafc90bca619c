-- CSV as we write it: numbers that read back to the same bits, and headers that stay text.

local batten = require "batten"
local native = require "batten.native"
local text = require "batten.base.text"

local csv = {}

-- A spreadsheet takes a cell that starts with one of = + - @ for a formula, and may split cells at semicolons.
local function guarded(words)
  words = words:gsub("^(%s*[-=+@])", "'%1"):gsub('([;\n][ "]*)([-=+@])', "%1'%2")
  return words:find('[,;"#%%/\n]') and '"' .. words:gsub('"', '""') .. '"' or words
end

---A cell of text. It keeps its line breaks.
---@param words string
---@return string
function csv.cell(words)
  if words:find("^[%w_ ]*$") or words:find("^%-%d+%.?%d*$") then return words end
  return guarded((words:gsub("\r\n?", "\n"):gsub("[^\n]+", text.printable)))
end

---@param names string[]
---@return string
function csv.header(names)
  local cells = {}
  for k, name in ipairs(names) do cells[k] = guarded(text.printable(name)) end
  return table.concat(cells, ",") .. "\n"
end

---@param columns (batten.Numbers|string[]|string)[] text is from `csv.cell`; a string stands in every row
---@param forms (string|table<integer, string>)? how the first column is written, or each
---@param gap (boolean|string)? what stands for NaN; true is an empty cell
---@param meanwhile function? other work, for while a second thread spells; it must leave the columns alone
---@return string
function csv.rows(columns, forms, gap, meanwhile)
  local packed = {}
  for k, column in ipairs(columns) do
    packed[k] = type(column) == "table" and type(column[1]) ~= "string" and batten.array(column) or column
  end
  local for_nan = gap == true and "" or gap or "nan"
  return native.rows(packed, type(forms) == "table" and forms or {forms}, for_nan, meanwhile)
end

return csv
