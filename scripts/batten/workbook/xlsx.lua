-- The sheets of an Office Open XML workbook (ECMA-376, part 1, section 18).

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local xml = require "batten.workbook.xml"

local DAYS_TO_1970 = {[1900] = 25569, [1904] = 24107}
local FALSE_LEAP_DAY = 60 -- the 1900 system counts a 29 February that never was

-- What the built-in number formats show. Those from 27 are East Asian and Thai.
local BUILT_IN = {}
for _, range in ipairs {
  {14, 17, "date"}, {18, 21, "clock"}, {22, 22, "date"}, {27, 31, "date"}, {32, 35, "clock"}, {36, 36, "date"},
  {45, 45, "clock"}, {46, 46, "span"}, {47, 47, "clock"}, {50, 58, "date"}, {71, 74, "date"}, {75, 76, "clock"},
  {77, 77, "date"}, {78, 78, "clock"}, {79, 79, "span"}, {80, 80, "clock"}, {81, 81, "date"},
} do
  for id = range[1], range[2] do BUILT_IN[tostring(id)] = range[3] end
end

-- A format without what it shows as it stands: text in quotes, and the character after \, _ or *.
local function without_literals(code)
  local kept, at = {}, 1
  while at <= #code do
    local literal = code:match('^"[^"]*"?', at) or code:match("^[\\_*].?", at)
    kept[#kept + 1] = not literal and code:sub(at, at) or nil
    at = at + (literal and #literal or 1)
  end
  return table.concat(kept)
end

local function kind_of_format(code)
  code = without_literals(code):lower():match("[^;]*")
  if code:find("%[[hms]+%]") then return "span" end
  code = code:gsub("%[[^%]]*%]", ""):gsub("general", "")
  if code:find("[yd]") then return "date" end
  return code:find("[hs]") and "clock" or code:find("m") and "date" or false
end

local function resolve(part, target)
  local path = target:match("^/(.*)") or (part:match(".*/") or "") .. target
  return (path:gsub("[^/]+/%.%./", ""))
end

-- The parts that one refers to, by id and by the last word of their type.
local function relations_of(zip, part)
  local by_id, by_type = {}, {}
  xml.walk(zip, (part:gsub("([^/]*)$", "_rels/%1.rels", 1)), {open = {Relationship = function(attributes)
    local kind, path = (attributes.Type or ""):match("[^/]*$"), resolve(part, attributes.Target or "")
    by_id[attributes.Id or ""], by_type[kind] = {kind = kind, path = path}, path
  end}})
  return by_id, by_type
end

-- For each style's number, the kind of time that it shows, if any.
local function read_styles(zip, part)
  local own, kinds, count, is_in_cells = {}, {}, 0, false
  local walk = {open = {}, close = {}}
  function walk.open.numFmt(attributes)
    if count == 0 then own[attributes.numFmtId or ""] = kind_of_format(attributes.formatCode or "") end
  end
  function walk.open.cellXfs() is_in_cells = true end
  function walk.close.cellXfs() is_in_cells = false end
  function walk.open.xf(attributes)
    if not is_in_cells then return end
    local id = attributes.numFmtId or "0"
    kinds[tostring(count)], count = own[id] or own[id] == nil and BUILT_IN[id] or nil, count + 1
  end
  if part then xml.walk(zip, part, walk) end
  return kinds
end

-- _xHHHH_ is a unit of UTF-16. Two surrogates make one character, and one alone makes none.
local function unescape(text)
  if not text:find("_x", 1, true) then return text end
  local high, high_ends
  return (text:gsub("()_x(%x%x%x%x)_()", function(start, digits, after)
    local unit = tonumber(digits, 16)
    if unit < 0xD800 or unit > 0xDFFF then return utf8.char(unit) end
    if unit < 0xDC00 and text:find("^_x[dD][c-fC-F]%x%x_", after) then
      high, high_ends = unit, after
      return ""
    end
    return utf8.char(high_ends == start and 0x10000 + (high - 0xD800 << 10) + unit - 0xDC00 or 0xFFFD)
  end))
end

-- A string is in runs, among which may be hints on how to pronounce it. Gives a function that takes the string.
local function gather_runs(walk)
  local runs, is_hint = "", false
  function walk.open.rPh() is_hint = true end
  function walk.close.rPh() is_hint = false end
  function walk.open.t() walk.text = not is_hint and runs or nil end
  function walk.close.t() runs, walk.text = walk.text or runs, nil end
  return function()
    local whole = runs
    runs = ""
    return unescape(whole)
  end
end

local function read_strings(zip, part)
  local strings, walk = {}, {open = {}, close = {}}
  local take = gather_runs(walk)
  function walk.close.si() strings[#strings + 1] = take() end
  if part then xml.walk(zip, part, walk) end
  return strings
end

local function is_true(word) return word == "1" or word == "true" end

local function put_time(grid, column, days, kind, epoch)
  if kind == "span" or kind == "clock" and not grid.hides_date(days * dates.DAY) then
    return grid:time(column, days * dates.DAY, "time_of_day")
  end
  if epoch == 1900 and days // 1 == FALSE_LEAP_DAY then return grid:text(column, "1900-02-29") end
  if epoch == 1900 and days < FALSE_LEAP_DAY then days = days + 1 end
  grid:time(column, (days - DAYS_TO_1970[epoch]) * dates.DAY, "date")
end

local function put_cell(book, grid, column, attributes, value)
  local type = attributes.t
  if type == "s" then
    local shared = book.strings[(tonumber(value) or -1) + 1]
    grid:text(column, shared or check.fail("the workbook is damaged: it has no shared string %s", value:sub(1, 20)))
  elseif type == "b" then
    grid:text(column, is_true(value) and "TRUE" or "FALSE")
  elseif type and type ~= "n" and type ~= "d" then
    grid:text(column, value)
  elseif book.times[attributes.s or "0"] and tonumber(value) then
    put_time(grid, column, tonumber(value) + 0.0, book.times[attributes.s or "0"], book.epoch)
  else
    grid:value(column, value)
  end
end

local function column_of(reference)
  local column = 0
  for i = 1, math.min(#reference, 4) do
    local letter = reference:byte(i)
    if letter < 65 then break end
    column = 26 * column + (letter & 31)
  end
  return column
end

-- Tells whether there are formulas that store 0, and no others.
local function read_cells(book, part, grid, is_enough, skips_formulas)
  local stored = {}
  local walk, row, column, cell, value, has_formula = {open = {}, close = {}}, 0, 0, {}, "", false
  local take_inline = gather_runs(walk)
  function walk.open.row(attributes) row, column = math.tointeger(tonumber(attributes.r)) or row + 1, 0 end
  function walk.open.c(attributes)
    column = attributes.r and column_of(attributes.r) or column + 1
    cell, value, has_formula = attributes, "", false
  end
  function walk.open.f() has_formula = true end
  function walk.open.v() walk.text = "" end
  function walk.close.v() value, walk.text = unescape(walk.text or ""), nil end
  function walk.close.is() value = take_inline() end
  function walk.close.c()
    if has_formula and value ~= "" then
      stored[tonumber(value) == 0 and "zero" or "other"] = true
      if skips_formulas then value = "" end
    end
    if value ~= "" then return put_cell(book, grid, column, cell, value) end
    if has_formula and cell.t ~= "str" then grid.uncomputed = grid.uncomputed or row end
  end
  function walk.close.row()
    grid:end_row(row)
    walk.is_done = is_enough(grid)
  end
  xml.walk(book.zip, part, walk)
  return stored.zero and not stored.other
end

-- A writer that cannot calculate may store 0 for every formula, and ask the spreadsheet to work them out.
local function read_sheet(book, part, grid, is_enough)
  local has_only_zeros = read_cells(book, part, grid, is_enough, false)
  if not (has_only_zeros and book.wants_calculation and grid.is_kept) then return end
  grid:clear()
  read_cells(book, part, grid, is_enough, true)
end

---@param zip batten.Zip
---@param grid_for fun(name: string): batten.Grid is called for each sheet in turn
---@param is_enough fun(grid: batten.Grid): boolean whether the rest of a sheet may be left unread
return function(zip, grid_for, is_enough)
  local main = select(2, relations_of(zip, "")).officeDocument or ""
  if main:find("%.bin$") then check.fail("the file is a binary workbook (.xlsb); save it as .xlsx") end
  if not zip:has(main) or xml.root(zip, main) ~= "workbook" then
    check.fail("the file is an Office document, but no workbook")
  end
  local by_id, by_type = relations_of(zip, main)
  local book, sheets, hidden = {zip = zip, epoch = 1900}, {}, {}
  xml.walk(zip, main, {open = {
    workbookPr = function(attributes)
      if is_true(attributes.date1904) then book.epoch = 1904 end
    end,
    calcPr = function(attributes) book.wants_calculation = is_true(attributes.fullCalcOnLoad) end,
    sheet = function(attributes)
      local relation = by_id[xml.attribute(attributes, "id")]
      if not relation or relation.kind ~= "worksheet" then return end
      local is_hidden = (attributes.state or "visible") ~= "visible"
      table.insert(is_hidden and hidden or sheets, {name = unescape(attributes.name or ""), part = relation.path})
    end,
  }})
  book.times, book.strings = read_styles(zip, by_type.styles), read_strings(zip, by_type.sharedStrings)
  for _, sheet in ipairs(table.move(hidden, 1, #hidden, #sheets + 1, sheets)) do
    local grid = grid_for(sheet.name)
    if not is_enough(grid) then read_sheet(book, sheet.part, grid, is_enough) end
  end
end
