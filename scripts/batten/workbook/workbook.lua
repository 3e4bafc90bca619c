-- Chooses a sheet of an .xlsx or .ods workbook, and gives it as text for the one table reader.

local check = require "batten.base.check"
local new_grid = require "batten.workbook.grid"
local open_zip = require "batten.workbook.zip"
local text = require "batten.base.text"

local MOST_BYTES, MOST_SHEETS = 256 << 20, 10000
local FEWEST_NUMBERS = 2 -- a cover sheet often has one: its date

local function read_all(pieces)
  local parts, size = {}, 0
  for piece in pieces do
    parts[#parts + 1], size = piece, size + #piece
    if size > MOST_BYTES then check.fail("the workbook is larger than the limit of %d MiB", MOST_BYTES >> 20) end
  end
  return table.concat(parts)
end

local function reader_for(zip)
  if zip:has("_rels/.rels") then return require "batten.workbook.xlsx" end
  if zip:has("mimetype") and zip:has("content.xml") then return require "batten.workbook.ods" end
  check.fail("the file is a zip archive, but no .xlsx or .ods workbook; unpack it first")
end

local function holds_numbers(grid)
  return grid.numbers >= FEWEST_NUMBERS
end

local function quoted_names(grids)
  local names = {}
  for i, grid in ipairs(grids) do names[i] = "'" .. text.printable(grid.name) .. "'" end
  return text.clip(table.concat(names, ", "), 400)
end

-- Every sheet's grid, of which just one is kept: the first that is wanted, or with no wish the first with numbers.
local function read_grids(zip, is_wanted)
  local grids, kept = {}, nil
  reader_for(zip)(zip, function(name)
    if #grids == MOST_SHEETS then check.fail("the workbook has more than the limit of %d sheets", MOST_SHEETS) end
    if kept and not is_wanted and not holds_numbers(kept) then
      kept:clear()
      kept = nil
    end
    local grid = new_grid(name, not kept and (not is_wanted or is_wanted(name, #grids + 1)), #zip.bytes)
    grids[#grids + 1], kept = grid, grid.is_kept and grid or kept
    return grid
  end, function(grid) return not grid.is_kept and (is_wanted ~= nil or holds_numbers(grid)) end)
  return kept, grids
end

-- A word is a name if any sheet has it, and else a number.
local function read_asked(bytes, asked)
  local kept, grids = read_grids(open_zip(bytes), function(name, position)
    return position == asked or type(asked) == "string" and text.fold(name) == text.fold(asked)
  end)
  if kept then return kept end
  local position = type(asked) == "string" and text.whole(asked)
  if position and grids[position] then return read_asked(bytes, position) end
  check.fail("there is no sheet '%s'; the workbook has %s", text.printable(tostring(asked)), quoted_names(grids))
end

local function read_first(bytes, notes, advise)
  local kept, grids = read_grids(open_zip(bytes))
  if #grids == 0 or #grids > 1 and not holds_numbers(kept) then check.fail("no sheet of the workbook holds numbers") end
  local others = {}
  for _, grid in ipairs(grids) do others[#others + 1] = grid ~= kept and holds_numbers(grid) and grid or nil end
  if #others > 0 then
    table.insert(notes, ("took the sheet %s; there are numbers in %s too: %s"):format(quoted_names {kept},
      quoted_names(others), advise("sheet", text.printable(others[1].name))))
  end
  return kept
end

---@param pieces batten.Pieces of the file
---@param asked string|integer? a sheet's name or number
---@param notes string[] to add to
---@param advise fun(option: string, ...: string): string
---@return batten.Pieces
return function(pieces, asked, notes, advise)
  local bytes = read_all(pieces)
  local grid = asked and read_asked(bytes, asked) or read_first(bytes, notes, advise)
  if grid.uncomputed then
    table.insert(notes, ("a formula on line %d has no stored value; a spreadsheet stores one when it saves")
      :format(grid.uncomputed))
  end
  return grid:pieces()
end
