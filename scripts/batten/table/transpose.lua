-- Turns a table that lies in rows into the text of one that stands in columns.

local check = require "batten.base.check"
local head = require "batten.table.head"

local MOST_CELLS = 16384 -- in a row

---@param from batten.Head all of the file
---@param separator string
---@param notes string[] to add to
---@return string text
---@return string separator
return function(from, separator, notes)
  local rows, lines, between = {}, {}, separator == " " and "\t" or separator
  for record in head.each(from, separator) do
    if #record > MOST_CELLS then check.fail("line %d has more than the limit of %d cells", record.line, MOST_CELLS) end
    local is_wanted = record.line >= from.first_line and record.line <= from.last_line
    if is_wanted and #record > 1 then rows[#rows + 1] = record end
  end
  if from.open_quote then check.fail("line %d opens a quote that never closes", from.open_quote) end
  local width = head.usual_width(rows)
  while #rows > 1 and 2 * #rows[1] < width and rows[1].width < width do
    table.insert(notes, ("skipped line %d, which is too short for a row"):format(table.remove(rows, 1).line))
  end
  for k, record in ipairs(rows) do
    for i, cell in ipairs(record) do
      lines[i] = lines[i] or {}
      lines[i][k] = cell.quoted and '"' .. cell.text .. '"' or cell.text
    end
  end
  for i, cells in ipairs(lines) do
    for k = 1, #rows do cells[k] = cells[k] or "" end
    lines[i] = table.concat(cells, between)
  end
  return table.concat(lines, "\n"), between
end
