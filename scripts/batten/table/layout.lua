-- Tells where a table's rows start, at the top of its block, and which line names its columns.
--
-- That is one judgement. Each line that could be the first row is tried, and scores
--
--     the worth of the best header above it, from 0 to 1  +  the worth as a row of every line from it on.
--
-- The best score wins, and a tie goes to the higher line: a faulty row must count as a row, to be reported. A line
-- that has the look of a row and is left out all the same is listed in `skipped`, for a note.

local check = require "batten.base.check"
local head = require "batten.table.head"
local names = require "batten.table.names"
local text = require "batten.base.text"

-- The worth of a line as a row. One with a value in every column of values is worth 1.
local WORTH = {
  faulty = 0.1, -- at the least, if it starts with a value
  gaps = 0, -- nothing but NA
  dashes = -0.1, -- under a header they say that the columns have no units
  misshapen = -0.25, -- numbers, but not as many cells as a row has
  setting = -0.5, -- a word where rows have their first value
  title = -0.5,
  heading = -1, -- words across the columns
}
local NUMBERED_HEADER = 0.25 -- the most that a header with numbers in it is worth
local TIE = 1e-9 -- scores that differ by rounding alone
local LEEWAY = 2 -- lines above the block that may be rows all the same, with gaps or faults
local SURE_ROWS = 5 -- below this much worth of rows, no line is tried

-- For or against a column of values. A gap says less than a word.
local function vote_of(cell)
  if head.has_value(cell) then return 1 end
  return cell and cell.reading == "words" and -1 or -0.5
end

-- The columns in which most full rows have a value. Later rows count for more, since titles come first.
local function value_columns(records, width)
  local columns = {}
  for k = 1, width do
    local balance = 0
    for i, record in ipairs(records) do
      if head.evidence(record) > 0 then
        balance = balance + i * vote_of(record[k])
      end
    end
    if balance > 0 then columns[#columns + 1] = k end
  end
  return columns
end

local function is_word(cell)
  return cell ~= nil and cell.reading == "words" and not text.resembles_number(cell.text)
end

-- Numbers that stand only beside the columns of values, among words, are settings.
local function discount_settings(records, columns)
  for _, record in ipairs(#columns > 0 and records or {}) do
    local has_words, has_value = false, false
    for _, k in ipairs(columns) do has_value = has_value or head.has_value(record[k]) end
    for _, cell in ipairs(record) do has_words = has_words or is_word(cell) end
    if has_words and not has_value then record.values = 0 end
  end
end

local function worth_without_values(record, width)
  local worth = WORTH.dashes
  for _, cell in ipairs(record) do
    if cell.reading == "words" then return #record >= math.min(width, 2) and WORTH.heading or WORTH.title end
    if cell.text ~= "-" and cell.reading ~= "blank" then worth = WORTH.gaps end
  end
  return worth
end

local function worth_as_row(record, columns, layout)
  if record.comment then return 0 end
  if record.values == 0 then return worth_without_values(record, layout.width) end
  if is_word(record[columns[1] or 0]) then return WORTH.setting end
  if record.width < math.min(layout.width, 2) then return WORTH.misshapen end
  local filled = 0
  for _, k in ipairs(columns) do filled = filled + (head.has_value(record[k]) and 1 or 0) end
  return math.max(filled / math.max(#columns, 1), WORTH.faulty)
end

local function worth_of_header(block, layout)
  local line = names.best(block, layout)
  local worth = line and math.max(line.score, 0) / layout.width or 0
  return line and line.has_values and math.min(worth, NUMBERED_HEADER) or worth
end

-- The record that is the first row, of those from `top` on. Each record gets its `worth`.
local function judge(from, records, top, layout, has_header)
  local columns = value_columns(table.move(records, top, #records, 1, {}), layout.width)
  discount_settings(records, columns)
  local first, best = nil, -math.huge
  local above = 0 -- the worth of the lines that a start here would leave out
  local rows_above = 0 -- and of those among them that look like rows
  local last = #records
  while last >= top and records[last].values == 0 do last = last - 1 end
  for i = top, last do
    local record = records[i]
    record.worth = worth_as_row(record, columns, layout)
    local is_apart = record.is_above and record.worth == WORTH.setting and records[i + 1].values == 0
    if not record.comment and not is_apart and (record.values > 0 or record.worth == WORTH.gaps) then
      local block = {from = from, records = records, first = i}
      local score = (has_header and 0 or worth_of_header(block, layout)) - above
      if score > best + TIE then first, best = i, score end
    end
    if first and has_header and record.worth ~= WORTH.setting then break end
    above = above + record.worth
    rows_above = rows_above + math.max(record.worth, 0)
    if rows_above > SURE_ROWS or first and from.is_headed and i >= first + SURE_ROWS then break end
  end
  return first
end

-- The lines above the first row that might have been rows: any under the header but for names and units, and any
-- above it that is worth as much as a faulty row.
local function list_skipped(layout, records, first, is_header_given)
  for i = 1, first - 1 do
    local record = records[i]
    local is_under = layout.header_line and record.line > layout.header_line
    local is_named = layout.name_lines[record.line] or record.comment or record.worth == WORTH.dashes
    if not is_named and (is_under or not is_header_given and (record.worth or 0) >= WORTH.faulty) then
      table.insert(layout.skipped, record.line)
    end
  end
end

-- Rows may differ in their empty last cells; the header and the usual row settle how many columns there are.
local function settle_width(layout, records, first)
  local filled = 0
  for i = first, #records do
    if records[i].values > 0 and records[i].width == layout.width then filled = math.max(filled, #records[i]) end
  end
  local may_differ = layout.header_line and layout.separator ~= " " and not layout.is_grid
  if may_differ and #layout.names >= filled then layout.width = #layout.names end
  layout.filled = filled
end

---@class batten.Layout
---@field separator string
---@field width integer
---@field filled integer how many cells the usual row has
---@field position integer of the first row of data in the head
---@field line integer its number
---@field header_line integer?
---@field names string[]
---@field units string[]
---@field aliases string[][] the other lines that could have named the columns
---@field name_lines table<integer, true> the numbers of those lines, and the header's
---@field rival_line integer? one of those that is about as likely
---@field skipped integer[] lines above the first row that might have been rows
---@field is_labelled boolean whether the rows start with text, which may then start as a comment does
---@field is_grid boolean?
---@field wordy integer[] the columns that have words, or nothing, in at least half of the first rows
---@field top batten.Record? the first row

local function skip_comments(records, i)
  while records[i] and records[i].comment do i = i + 1 end
  return i
end

local function find_first(from, records, layout, header)
  if header == false then return skip_comments(records, 1) end
  local top = 1
  while math.type(header) and records[top] and records[top].line <= header do top = top + 1 end
  while not header and records[top + LEEWAY] and records[top + LEEWAY].is_above do top = top + 1 end
  return layout.width > 0 and judge(from, records, top, layout, header ~= nil) or #records + 1
end

-- The top of a matrix is mostly numbers, so it may have passed for the first row. Names for all the columns are taken
-- for the top too, and refused there: that table is a list of points.
local function top_of_matrix(records, first)
  local above, row = records[first - 1], records[first]
  local below = records[first + 1] or row
  local has_corner = row.values < below.values and not head.has_value(row[1]) or row.width < below.width
  if not above or above.comment or has_corner then return first end
  local is_axis = 2 * above.values >= #row - 1 and head.has_value(above[#above])
  return (is_axis or above.values == 0 and #above == #row) and first - 1 or first
end

local function is_labelled(records, first)
  local balance = 0
  for i = first, #records do
    if records[i].values > 0 then balance = balance + (is_word(records[i][1]) and 1 or -1) end
  end
  return balance > 0
end

local function list_wordy(layout, records, first)
  for k = 1, layout.width do
    local values = 0
    for i = first, #records do values = values + (head.has_value(records[i][k]) and 1 or 0) end
    if 2 * values <= #records - first + 1 then table.insert(layout.wordy, k) end
  end
end

-- A header and nothing else is what `batten.write` makes of empty columns.
local function without_rows(from, records, layout, header)
  if from.open_quote then check.fail("line %d opens a quote that never closes", from.open_quote) end
  if #records ~= 1 or records[1].comment or records[1].values > 0 or header == false then
    if #records == 0 and not from.is_whole then check.fail("found no row in the first %d MiB", #from.text >> 20) end
    check.fail(#records == 0 and "the file has no rows" or "found no row of numbers")
  end
  layout.names, layout.header_line = names.texts(records[1]), records[1].line
  layout.width, layout.filled = #layout.names, #layout.names
  layout.position, layout.line = #from.text + 1, records[1].line + 1
  return layout
end

---@param from batten.Head
---@param separator string
---@param header boolean|integer? whether the first line is known to be a header or data; or the header's line
---@param is_matrix boolean? whether the header is a row of numbers
---@return batten.Layout
return function(from, separator, header, is_matrix)
  local records = head.records(from, separator)
  local layout = {
    separator = separator, width = head.usual_width(records), names = {}, units = {}, aliases = {}, name_lines = {},
    skipped = {}, wordy = {}, is_grid = from.is_grid,
  }
  local top = header == true and records[skip_comments(records, 1)]
  local first = top and skip_comments(records, skip_comments(records, 1) + 1)
    or find_first(from, records, layout, header)
  if is_matrix and header == nil and records[first] then
    local at = top_of_matrix(records, first)
    top, header, first = records[at], true, skip_comments(records, at + 1)
  end
  if layout.width == 0 or not records[first] then return without_rows(from, records, layout, header) end
  local block = {from = from, records = records, first = first}
  if header ~= false then names.choose(layout, block, top and top.line or header) end
  settle_width(layout, records, first)
  local lacks_a_name = layout.header_line and #layout.names == layout.filled - 1 and not layout.is_grid
  if lacks_a_name and not is_matrix and names.has_row_names(block, separator) then table.insert(layout.names, 1, "") end
  list_wordy(layout, records, first)
  list_skipped(layout, records, first, header ~= nil)
  layout.is_labelled, layout.top = is_labelled(records, first), records[first]
  -- Comments just above the first row belong to the body, where one may turn out to be a row.
  while records[first - 1] and records[first - 1].comment and records[first - 1].line > (layout.header_line or 0) do
    first = first - 1
  end
  layout.position, layout.line = records[first].position, records[first].line
  return layout
end
