-- Finds the columns of a table of fixed widths, so that a row with blank cells can be told by where its others stand.
--
-- A column is a stretch of places in which some row has text, between places in which none has. That counts only if
-- the cells are padded, no row has two values in one stretch, and a row or the header has a cell in every one.

local head = require "batten.table.head"

local MOST_COLUMNS = 255 -- the ruler has a byte for a column's number
local FEWEST_COLUMNS = 3 -- in two, a blank cell leaves no doubt worth a ruler
local HEADING_LINES = 3 -- names, units and a line of dashes

-- The places, in characters, of each cell of a record; nil if a tab makes them unknown.
local function extents(from, record)
  local line, list = from.text:match("[^\r\n]*", record.position), {}
  if line:find("\t") or record.lines > 1 then return nil end
  local function place(position) return #line:sub(1, position - record.position):gsub("[\x80-\xBF]", "") + 1 end
  for k, cell in ipairs(record) do
    list[k] = {first = place(cell.position), last = place(cell.position + #cell.text) - 1, cell = cell}
  end
  list.is_padded = line:find("  +%S") ~= nil
  return list
end

-- The last run of rows in the head, and the nearest lines of words above them.
local function split_head(from, records)
  local rows, headings, i = {}, {}, #records
  while i > 0 and records[i].values < 2 do i = i - 1 end
  while i > 0 and (head.evidence(records[i]) > 0 or records[i].comment) do
    if #records[i] > MOST_COLUMNS then return {}, {} end
    if not records[i].comment then
      local row = extents(from, records[i])
      if not row then return {}, {} end
      rows[#rows + 1] = row
    end
    i = i - 1
  end
  for above = i, math.max(i - HEADING_LINES + 1, 1), -1 do
    headings[#headings + 1] = #records[above] <= MOST_COLUMNS and extents(from, records[above]) or nil
  end
  return rows, headings
end

-- Gives each cell of the lines its `stretch`.
local function find_stretches(lines)
  local reach, last_place, stretches, at_place = {}, 0, {}, {}
  for _, line in ipairs(lines) do
    for _, extent in ipairs(line) do
      reach[extent.first] = math.max(reach[extent.first] or 0, extent.last)
      last_place = math.max(last_place, extent.first)
    end
  end
  for place = 1, last_place do
    local stretch = stretches[#stretches]
    if reach[place] and (not stretch or place > stretch.last + 1) then
      stretch = {first = place, last = 0, cells = 0, values = 0}
      stretches[#stretches + 1] = stretch
    end
    if reach[place] then stretch.last, at_place[place] = math.max(stretch.last, reach[place]), stretch end
  end
  for _, line in ipairs(lines) do
    for _, extent in ipairs(line) do extent.stretch = at_place[extent.first] end
  end
  return stretches
end

-- Counts what each stretch holds. Gives how many the fullest row has values in, or nil if the rows are out of line.
local function count_cells(rows)
  local most, is_padded = 0, false
  for _, row in ipairs(rows) do
    local values = 0
    for k, extent in ipairs(row) do
      local stretch, before = extent.stretch, row[k - 1]
      if before and before.stretch == stretch and head.has_value(before.cell) then return nil end
      stretch.cells = stretch.cells + 1
      if extent.cell.reading ~= "words" then stretch.values, values = stretch.values + 1, values + 1 end
    end
    most, is_padded = math.max(most, values), is_padded or row.is_padded
  end
  return is_padded and most or nil
end

local function under_heading(rows, heading)
  local stretches = find_stretches {heading, table.unpack(rows)}
  for k, extent in ipairs(heading) do
    if extent.stretch ~= stretches[k] then return nil end
  end
  local fullest = #stretches == #heading and count_cells(rows)
  return fullest and fullest > 1 and stretches or nil
end

-- With no name to say otherwise, a few words between the columns are flags.
local function by_rows_alone(rows)
  local stretches, columns, with_values = find_stretches(rows), {}, 0
  local fullest = count_cells(rows)
  for _, stretch in ipairs(stretches) do
    if stretch.values > 0 then with_values = with_values + 1 end
    if stretch.values > 0 or 2 * stretch.cells > #rows then columns[#columns + 1] = stretch end
  end
  return fullest == with_values and columns or {}
end

---@param from batten.Head
---@return string? ruler a byte for each place in a line: its column, or 0
return function(from)
  local rows, headings = split_head(from, head.records(from, " "))
  if #rows < 2 then return nil end
  local columns
  for _, heading in ipairs(headings) do columns = columns or under_heading(rows, heading) end
  columns = columns or by_rows_alone(rows)
  if #columns < FEWEST_COLUMNS or #columns > MOST_COLUMNS then return nil end
  local parts, length = {}, 0
  for k, column in ipairs(columns) do
    parts[k] = ("\0"):rep(column.first - 1 - length) .. string.char(k):rep(column.last - column.first + 1)
    length = column.last
  end
  return table.concat(parts)
end
