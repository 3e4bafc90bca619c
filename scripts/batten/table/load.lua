-- Reads a file into a sheet: a close look at its head, then one quick pass over its body.
--
-- 1. source.lua gives the file as pieces of UTF-8 text, whatever its encoding, and from gzip or a workbook too.
-- 2. The first pieces are the *head*. blocks.lua finds the tables in it, and narrows it to one.
-- 3. head.lua cuts that into *records*: rows of cells, each with how it reads. separator.lua tries each separator on
--    those. Between spaces, ruler.lua looks for columns of fixed widths.
-- 4. layout.lua judges which line is the first row, and names.lua whether one above it fits as the header. That is
--    the *layout*.
-- 5. The scanner, which is in C, reads the body by that layout, less any rows of totals (totals.lua). It keeps the
--    numbers, and for each column its *signs*: the first cell of each kind that it met.
-- 6. sheet.lua settles from the signs what no one cell can show, such as the decimal mark and the order of a date.
--    Or it refuses the column, with the line.
--
-- read.lua and the commands then take columns from the sheet. Whatever was skipped or guessed goes into its `notes`.

local check = require "batten.base.check"
local esri = require "batten.table.esri"
local files = require "batten.base.files"
local find_layout = require "batten.table.layout"
local find_ruler = require "batten.table.ruler"
local narrow_to_table = require "batten.table.blocks"
local native = require "batten.native"
local new_sheet = require "batten.table.sheet"
local progress = require "batten.base.progress"
local separator = require "batten.table.separator"
local source = require "batten.table.source"
local text = require "batten.base.text"
local totals = require "batten.table.totals"
local transpose = require "batten.table.transpose"

local LONGEST_LINE = 1 << 20 -- bytes; so a quote that never closes cannot swallow a whole file
local MOST_COLUMNS = 16384 -- as in Excel
local MOST_CELLS = 200000000 -- 1.6 GB of numbers
local LONGEST_TRIAL = 1 << 22 -- bytes; to try advice on a longer file would double the wait
local HEAD_LINES = 1000 -- checked for length before they are picked apart

local function refuse_long_line(line)
  check.fail("line %d is longer than the limit of %d bytes, or opens a quote that never closes", line, LONGEST_LINE)
end

local function skip_line(from)
  local stop = from.text:find("[\r\n]", from.position) or #from.text
  local is_crlf = from.text:sub(stop, stop + 1) == "\r\n"
  from.position = stop + (is_crlf and 2 or 1)
  from.line = from.line + 1
end

-- Enough for a header and a row of the longest kind. A table that is to be transposed is read whole.
local function read_head(pieces, options)
  local parts, size, is_whole = {}, 0, false
  while (size <= 2 * LONGEST_LINE or options.transpose) and not is_whole do
    local piece = pieces()
    parts[#parts + 1] = piece
    size = size + #(piece or "")
    is_whole = not piece
  end
  local from = {text = table.concat(parts), is_whole = is_whole, position = 1, line = 1}
  from.first_line, from.last_line = table.unpack(options.lines or {1, math.maxinteger})
  for _ = 1, options.skip or 0 do
    if from.position > #from.text then break end
    skip_line(from)
  end
  return from
end

local function check_lines(from)
  local line = from.line
  for start, stop, ending in from.text:gmatch("()[^\r\n]*()(\r?\n?)", from.position) do
    if stop - start > LONGEST_LINE then refuse_long_line(line) end
    if ending == "" or line > from.line + HEAD_LINES then return end
    line = line + 1
  end
end

-- Excel reads a first line "sep=;" as the separator.
local function given_separator(from, options)
  local declared = from.text:match('^"?sep=([,;\t| ])"?[\r\n]', from.position)
  if declared then skip_line(from) end
  return separator.characters[options.separator] or declared
end

local function refuse_row(scanner, layout, problem, cells, advise)
  local state = scanner:state()
  local line = state.line
  if problem == "quote" then check.fail("line %d opens a quote that never closes", line) end
  if problem == "long" then refuse_long_line(line) end
  local above = ("%d:%d"):format(state.lags[1] + state.lags[2], state.last_value_line)
  check.fail("line %d has %s, but the table has %d; mend the line (quote any cell that holds the separator)%s",
    line, text.count(cells, "cell"), layout.width,
    state.rows > 0 and ", or for the rows above it, " .. advise("lines", above)
      or ", or for the rows below it, " .. advise("lines", line + 1 .. ":"))
end

-- Each piece waits for the next, and a short one joins it, so that the last rows come in one piece.
local function scan(scanner, layout, start, pieces, size, advise)
  local meter <close> = progress("reading")
  local rest = ""
  local function feed(piece, is_last)
    local problem, cells
    rest, problem, cells = scanner:feed(rest .. piece, is_last, LONGEST_LINE)
    if not rest then refuse_row(scanner, layout, problem, cells, advise) end
    if scanner:state().rows * layout.width > MOST_CELLS then
      check.fail("the table has more than the limit of %d cells", MOST_CELLS)
    end
  end
  local held = start
  for piece, bytes_read in pieces do
    if #piece >= totals.TAIL then feed(held, false) end
    held = #piece < totals.TAIL and held .. piece or piece
    meter:show(bytes_read, size)
  end
  local ending, labels = totals.remove(held, layout.separator)
  feed(ending, true)
  return labels
end

local function has_only_integers(sheet)
  for _, signs in ipairs(sheet.signs) do
    if signs.point or signs.either_point then return false end
  end
  return true
end

local ODD_ROWS = {
  {"commented_rows", "skipped %s of numbers with a comment's mark in front"},
  {"blank_rows", "took the columns for fixed widths, with blank cells in %s"},
  {"stray_rows", "left out a word that stands between the columns in %s"},
}

local function note_skipped_lines(sheet)
  local skipped, state = sheet.layout.skipped, sheet.scanner:state()
  if #skipped > 0 then
    local header = sheet.layout.header_line
    local note = ("skipped %s above the first row, from line %d on"):format(text.count(#skipped, "line"), skipped[1])
    if header and header > skipped[1] then
      note = note .. "; to confirm that the table starts below, " .. sheet.advise("header", header)
    end
    table.insert(sheet.notes, note)
  end
  for _, odd in ipairs(ODD_ROWS) do
    local sign = state[odd[1]]
    if sign then
      table.insert(sheet.notes, (odd[2] .. " (the first is line %d)"):format(text.count(sign.count, "row"), sign.line))
    end
  end
end

-- A header that is short of names may be harmless, or may mean that decimal commas were taken for separators.
local function add_notes(sheet, total_labels)
  local layout = sheet.layout
  for _, label in ipairs(total_labels) do
    table.insert(sheet.notes, ("skipped the row '%s' at the end"):format(label))
  end
  note_skipped_lines(sheet)
  if sheet.options.grid and not sheet.options.columns then return end -- the top of a matrix is no list of names
  if layout.separator == " " and #layout.names > layout.width then
    table.insert(sheet.notes, ("line %d has %d names for %s; the first ones are used"):format(
      layout.header_line, #layout.names, text.count(layout.width, "column")))
  end
  if layout.rival_line then
    table.insert(sheet.notes, ("took the names from line %d; if they are on line %d, %s"):format(
      layout.header_line, layout.rival_line, sheet.advise("header", layout.rival_line)
    ))
  end
  if layout.header_line and #layout.names < layout.filled then
    local mismatch = ("line %d names %s, but the rows have %d"):format(
      layout.header_line, text.count(#layout.names, "column"), layout.filled
    )
    if layout.separator == "," and not sheet.options.separator and has_only_integers(sheet) then
      check.fail(
        "%s, so some commas may be inside numbers; quote those numbers, or %s", mismatch,
        sheet.advise("separator", "comma")
      )
    end
    table.insert(sheet.notes, mismatch .. "; the names go to the first ones")
  end
  if sheet.footer_rows > 0 then
    table.insert(
      sheet.notes,
      ("skipped %s with no number after line %d"):format(text.count(sheet.footer_rows, "row"), sheet.last_value_line)
    )
  end
end

-- What `na` lists: a set of words, and a list of numbers.
local function sort_markers(markers)
  local words, numbers = {}, {}
  for _, marker in ipairs(markers or {}) do
    local value, _, form, unit = marker, nil, "number", nil
    if type(marker) == "string" then value, _, form, unit = native.cell(marker) end
    if value == value and form == "number" and not unit then
      numbers[#numbers + 1] = value
    else
      words[marker] = true
    end
  end
  return words, numbers
end

local function size_of(file)
  local start = file:seek()
  local size = start and file:seek("end")
  if start then file:seek("set", start) end
  return size and size > 0 and size or nil
end

local function load(path, options, advise, choose_text, tried_advice, notes)
  files.require_reading()
  local opened <close> = path ~= "-" and io.type(path) ~= "file" and files.open(path) or nil
  local file = opened or path == "-" and io.stdin or path
  if path == "-" and native.use_binary then native.use_binary(file) end
  local size = size_of(file)
  if opened and size and size <= LONGEST_TRIAL then advise = tried_advice or advise end
  local pieces, is_grid = source(file, options, notes, advise)
  local gap_words, gap_numbers = sort_markers(options.na)
  local from = read_head(pieces, options)
  from.gap_words = gap_words
  from.is_grid = is_grid
  check_lines(from)
  local is_matrix = options.grid and not options.columns
  local settings = is_matrix and esri.take_settings(from)
  if settings then options.header, options.separator = false, "space" end
  local between = is_grid and "," or given_separator(from, options)
  narrow_to_table(from, between, options, notes, advise)
  between = between or separator.detect(from, advise)
  from.ruler = between == " " and find_ruler(from) or nil
  if options.transpose then
    from.text, between = transpose(from, between, notes)
    from.position, from.line, from.first_line, from.last_line = 1, 1, 1, math.maxinteger
    from.ruler = nil
  end
  local layout = find_layout(from, between, options.header, is_matrix)
  if layout.width > MOST_COLUMNS then
    check.fail("line %d has more than the limit of %d columns", layout.line, MOST_COLUMNS)
  end
  local texts = {}
  for _, k in ipairs(choose_text and choose_text(layout) or {}) do texts[k] = {} end
  local scanner = native.scanner {
    separator = between, width = layout.width, line = layout.line, first_line = from.first_line,
    last_line = from.last_line, year_first = options.dates == "ymd", gap_words = gap_words,
    is_labelled = layout.is_labelled, is_grid = is_grid, ruler = from.ruler, texts = texts,
  }
  local total_labels = scan(scanner, layout, from.text:sub(layout.position), pieces, size, advise)
  if scanner:state().line > from.last_line then total_labels = {} end
  local sheet = new_sheet {
    scanner = scanner, layout = layout, options = options, advise = advise, notes = notes, gap_numbers = gap_numbers,
    gap_words = gap_words, texts = texts, settings = settings,
  }
  if sheet.rows == 0 and options.lines then check.fail("no row of numbers lies on the lines that were asked for") end
  add_notes(sheet, total_labels)
  return sheet
end

---@param path string|file* a name, "-" for standard input, or an open file
---@param options batten.ReadOptions
---@param advise fun(option: string, ...: string|integer): string tells how to give an option one of some values
---@param choose_text (fun(layout: batten.Layout): integer[])? the columns whose cells are to be kept as text too
---@param tried_advice function? takes the place of `advise` for a short file, which can be read again
---@return batten.Sheet
return function(path, options, advise, choose_text, tried_advice)
  local notes = {}
  local is_read, result = pcall(load, path, options, advise, choose_text, tried_advice, notes)
  if is_read then return result end
  -- What was noted on the way, such as which sheet was taken, may be the cause.
  error(type(result) == "string" and #notes > 0 and ("%s (%s)"):format(result, table.concat(notes, "; ")) or result, 0)
end
