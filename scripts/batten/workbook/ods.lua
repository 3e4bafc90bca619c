-- The sheets of an OpenDocument spreadsheet (ODF 1.3, part 3, section 9). A row or a cell may say that it repeats a
-- million times; that costs nothing while it is empty.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local native = require "batten.native"
local xml = require "batten.workbook.xml"

local MOST_REPEATS = 1 << 31
local SECONDS = {D = dates.DAY, H = 3600, M = 60, S = 1}
local IS_NUMBER = {float = true, percentage = true, currency = true}
local PREFIXES = {
  ["urn:oasis:names:tc:opendocument:xmlns:office:1.0"] = "office",
  ["urn:oasis:names:tc:opendocument:xmlns:table:1.0"] = "table",
  ["urn:oasis:names:tc:opendocument:xmlns:text:1.0"] = "text",
  ["urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"] = "calcext",
}
local USUAL_EPOCH = native.cell("1899-12-30")

local function count_of(word, most)
  return math.min(math.max(math.tointeger(tonumber(word)) or 1, 1), most)
end

-- As in PT14H30M00S.
local function seconds_of(duration)
  local seconds = 0
  for digits, unit in duration:gmatch("([%d.]+)([DHMS])") do
    seconds = seconds + (tonumber(digits) or 0) * SECONDS[unit]
  end
  return duration:find("^%-") and -seconds or seconds
end

-- A date in a clock's format is stored as the time since the epoch. A true span shows all its hours.
local function put_time(grid, column, seconds, text, epoch, repeats)
  local shows_span = (tonumber(text:match("^%d+")) or 0) > 60
  if grid.hides_date(seconds) and not shows_span then return grid:time(column, epoch + seconds, "date", repeats) end
  grid:time(column, seconds, "time_of_day", repeats)
end

local function put_cell(grid, column, cell, text, epoch, repeats)
  local type = cell["calcext:value-type"] == "error" and "string" or cell["office:value-type"]
  if IS_NUMBER[type] and cell["office:value"] then
    grid:value(column, cell["office:value"], repeats)
  elseif type == "date" and cell["office:date-value"] then
    grid:value(column, cell["office:date-value"], repeats)
  elseif type == "time" and cell["office:time-value"] then
    put_time(grid, column, seconds_of(cell["office:time-value"]), text, epoch, repeats)
  else
    grid:text(column, text ~= "" and text or cell["office:string-value"] or "", repeats)
  end
end

-- Comments and drawings have paragraphs too, and even tables.
local ASIDES = {"annotation", "frame", "custom-shape", "shapes", "dde-links", "tracked-changes"}

-- Makes the handlers pass over all that lies in an aside.
local function without_asides(walk)
  local depth = 0
  for _, handlers in ipairs {walk.open, walk.close} do
    for name, handler in pairs(handlers) do
      handlers[name] = function(attributes) return depth == 0 and handler(attributes) end
    end
  end
  for _, name in ipairs(ASIDES) do
    walk.open[name] = function() depth = depth + 1 end
    walk.close[name] = function() depth = depth - 1 end
  end
  return walk
end

---@param zip batten.Zip
---@param grid_for fun(name: string): batten.Grid is called for each sheet in turn
return function(zip, grid_for)
  if not (zip:open("mimetype")() or ""):find("spreadsheet") then
    check.fail("the file is an OpenDocument, but no spreadsheet")
  end
  if zip:has("META-INF/manifest.xml") then
    local function refuse() check.fail("the workbook has a password; save it without one") end
    xml.walk(zip, "META-INF/manifest.xml", {open = {["encryption-data"] = refuse}})
  end
  local walk, epoch = {open = {}, close = {}, prefixes = PREFIXES}, USUAL_EPOCH
  local grid, row, row_repeats, column, cell, text = nil, 1, 1, 1, {}, ""
  walk.open["null-date"] = function(attributes)
    local day = attributes["table:date-value"]
    epoch = day and native.cell(day) or USUAL_EPOCH
  end
  function walk.open.table(attributes) grid, row = grid_for(attributes["table:name"] or ""), 1 end
  walk.open["table-row"] = function(attributes)
    if not grid then check.fail("the workbook is damaged: it has a row outside any sheet") end
    row_repeats, column = count_of(attributes["table:number-rows-repeated"], MOST_REPEATS), 1
  end
  walk.close["table-row"] = function()
    grid:end_row(row, row_repeats)
    row = row + row_repeats
  end
  for _, name in ipairs {"table-cell", "covered-table-cell"} do
    walk.open[name] = function(attributes) cell, text = attributes, "" end
    walk.close[name] = function()
      local repeats = count_of(cell["table:number-columns-repeated"], MOST_REPEATS)
      if grid and name == "table-cell" then put_cell(grid, column, cell, text, epoch, repeats) end
      column = column + repeats
    end
  end
  function walk.open.p() walk.text = text ~= "" and text .. " " or "" end
  function walk.close.p() text, walk.text = walk.text or text, nil end
  function walk.open.s(attributes) xml.add_text(walk, (" "):rep(count_of(attributes["text:c"], 1000))) end
  function walk.open.tab() xml.add_text(walk, " ") end
  walk.open["line-break"] = walk.open.tab
  xml.walk(zip, "content.xml", without_asides(walk))
end
