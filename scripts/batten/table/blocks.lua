-- Finds the tables in a file's head, among its settings, logs and footers.
--
-- native.shapes cuts the head into *runs* of lines of one shape. A *block* is the runs that make one table: rows
-- that start with a value, or rows of one shape that start with a label. It goes on below a few odd lines, if the rows
-- there are as wide and have no heading of their own. So a faulty row stays in its table, and is reported.
--
-- A block scores the worth of its rows, and 1 more under a heading. One that scores enough is a *table*. Each separator
-- is tried, and the one with the best table wins.

local check = require "batten.base.check"
local native = require "batten.native"
local separator = require "batten.table.separator"
local text = require "batten.base.text"

local WORTH = {
  led_by_value = 0.5, -- a row has this, and as much again for the share of its cells that are values
  labelled = 0.5, -- for that share alone
  setting = 0.005, -- a label with one value
  settings = 1.9, -- the most, so that two rows outweigh any number of them
  heading = 1,
  table = 1.5, -- the least
}
local MOST_ODD = {led_by_value = 10, labelled = 1} -- lines in a row, within a block
local HEADING_LINES = 3 -- names, units and a line of dashes
local LINES_ABOVE = 30 -- that are kept above a table, for its names
local LONGEST_LOOK = 1 << 18 -- bytes of a file that is longer than its head

local function describe(run)
  run.values = select(2, run.kinds:gsub("v", ""))
  run.words = select(2, run.kinds:gsub("w", ""))
  run.is_labelled = run.kinds:find("^ *w") ~= nil
end

local function worth_of_row(run)
  local share = run.values / (run.values + run.words)
  if not run.is_labelled then return WORTH.led_by_value * (run.values > 1 and 1 + share or share) end
  return run.values > 1 and WORTH.labelled * share or WORTH.setting
end

local function is_heading(run, rows)
  return rows.values > 1 and run.values == 0 and run.words >= math.max(rows.values + rows.words - 1, 2)
end

local function has_heading(runs, from, first)
  for i = first - 1, math.max(from, first - HEADING_LINES), -1 do
    if runs[i].values > 0 then return false end
    if is_heading(runs[i], runs[first]) then return true end
  end
  return false
end

-- Whether no more than a third of their cells are words in one and values in the other.
local function are_alike(a, b)
  local unlike = 0
  for k = 1, math.min(#a.kinds, #b.kinds) do
    local pair = a.kinds:sub(k, k) .. b.kinds:sub(k, k)
    if pair == "vw" or pair == "wv" then unlike = unlike + 1 end
  end
  return a.width == b.width and 3 * unlike <= #a.kinds
end

-- Words alone may be a faulty row. With a title or an empty line beside them, they head a new table.
local function starts_afresh(block, runs, i)
  local is_set_off = false
  for k = block.last + 1, i - 1 do
    local is_title = runs[k].values == 0 and not is_heading(runs[k], runs[i])
    is_set_off = is_set_off or is_title or runs[k].line > runs[k - 1].last_line + 1
  end
  return is_set_off and has_heading(runs, block.last + 1, i)
end

-- Once a block is plainly no list of settings, lines of its own width are its rows, however odd.
local function goes_on(block, runs, i)
  local run, model, odd = runs[i], block.model, 0
  local is_plain = block.is_headed or not runs[block.first].is_labelled or model.values > 1 and block.rows > 2
  for k = block.last + 1, i - 1 do
    odd = odd + (is_plain and runs[k].width == model.width and 0 or runs[k].rows)
  end
  if starts_afresh(block, runs, i) then return false end
  if odd == 0 and is_plain and run.width == model.width then return true end
  if run.is_labelled ~= model.is_labelled then return i == block.last + 1 and are_alike(run, model) end
  if run.is_labelled then return odd <= MOST_ODD.labelled and are_alike(run, model) end
  return odd == 0 or odd <= MOST_ODD.led_by_value and run.width == model.width
end

local function add_run(block, runs, i)
  local run = runs[i]
  block.last, block.rows = i, block.rows + run.rows
  block.score = block.score + run.rows * worth_of_row(run)
  if run.rows > block.model.rows then block.model = run end
  block.has_rows = block.has_rows or not run.is_labelled or run.values > 1
  if not block.has_rows then block.score = math.min(block.score, WORTH.settings) end
end

-- A run that does not go on the latest block may go on the one before, among whose rows that is an odd line.
local function list_blocks(runs)
  local blocks, latest, other = {}, nil, nil
  for i, run in ipairs(runs) do
    describe(run)
    if run.values > 0 then
      if other and goes_on(other, runs, i) then
        latest, other = other, nil
      elseif not (latest and goes_on(latest, runs, i)) then
        other = (not other or latest.score >= other.score) and latest or other
        latest = {first = i, model = run, rows = 0, is_headed = has_heading(runs, 1, i)}
        latest.score = latest.is_headed and WORTH.heading or 0
        blocks[#blocks + 1] = latest
      end
      add_run(latest, runs, i)
    end
  end
  return blocks
end

-- Beside a better table, settings and a few lone numbers are none.
local function is_table(block, best)
  local signs = (block.is_headed and 1 or 0) + (block.rows > 2 and 1 or 0) + (block.model.is_labelled and 0 or 1)
  local has_columns = block.model.values > 1 and signs >= 2
  local is_interlaced = block.first < best.last and block.last > best.first
  return block == best or block.score >= WORTH.table and block.rows > 1 and has_columns and not is_interlaced
end

-- The tables in order, with the `best`.
local function list_tables(runs)
  local blocks, tables = list_blocks(runs), {}
  for _, block in ipairs(blocks) do
    local is_best = not tables.best or block.score > tables.best.score
    if is_best and block.rows > 1 and block.score >= WORTH.table then tables.best = block end
  end
  for _, block in ipairs(tables.best and blocks or {}) do
    if is_table(block, tables.best) then tables[#tables + 1] = block end
  end
  return tables
end

local function find_tables(from, between)
  local looked_at = from.is_whole and from.text or from.text:sub(1, from.position + LONGEST_LOOK)
  local best = {}
  for _, name in ipairs(separator.names) do
    local character = separator.characters[name]
    if between == character or not between and separator.may_part(from, character) then
      local runs, reaches_end = native.shapes(looked_at, from.position, from.line, character, from.is_whole,
        from.gap_words)
      local tables = list_tables(runs)
      tables.runs, tables.reaches_end = runs, reaches_end
      if tables.best and (not best.best or tables.best.score > best.best.score) then best = tables end
    end
  end
  return best
end

-- Lines of a table's own width at its very end may be faulty rows or totals, and those with no value do no harm.
local function footer_of(tables, block)
  local runs, is_footer, has_value = tables.runs, block ~= tables[#tables], false
  for i = block.last + 1, #runs do
    has_value = has_value or runs[i].values > 0
    is_footer = is_footer or has_value and (runs[i].width ~= block.model.width or runs[i - 1].values == 0)
  end
  local is_sure = tables.reaches_end or block ~= tables[#tables]
  return is_footer and is_sure and runs[block.last + 1] or nil
end

local function ends_a_table(tables, i)
  for _, block in ipairs(tables) do
    if block.last == i then return true end
  end
  return false
end

local function choose(tables, options)
  if options.table then
    return tables[options.table] or options.table > 1
      and check.fail("there is no table %d; found %s", options.table, text.count(math.max(#tables, 1), "table"))
  end
  if not math.type(options.header) then return options.header == nil and tables.best end
  for _, block in ipairs(tables) do
    if tables.runs[block.last].last_line > options.header then return block end
  end
end

local function note_others(tables, chosen, notes, advise)
  local other, number
  for k, block in ipairs(tables) do
    local is_better = not other or block.score > other.score
    if block ~= chosen and is_better then other, number = block, k end
  end
  if not other then return false end
  local runs = tables.runs
  table.insert(notes, ("the file has %d tables; took the one from line %d, and for the one from line %d, %s"):format(
    #tables, runs[chosen.first].line, runs[other.first].line, advise("table", number)))
  return true
end

---Narrows a head to one of its tables, and some lines above it. A head with no clear table stays as it is.
---@param from batten.Head
---@param between string? the separator, if it is known
---@param options batten.ReadOptions
---@param notes string[] to add to
---@param advise fun(option: string, ...: integer): string
return function(from, between, options, notes, advise)
  if not options.table and (options.lines or options.transpose) then return end
  local tables = find_tables(from, between)
  local block = choose(tables, options)
  if not block then return end
  local runs, left_out = tables.runs, nil
  local header_line = math.type(options.header) and options.header or math.maxinteger
  for i = 1, block.first - 1 do
    local is_far = runs[i].rows > LINES_ABOVE or i < block.first - LINES_ABOVE or ends_a_table(tables, i)
    if is_far and runs[i].last_line < header_line then left_out = runs[i] end
  end
  if left_out then from.position, from.line = left_out.after, left_out.last_line + 1 end
  from.block_line, from.is_headed = runs[block.first].line, block.is_headed
  local footer = footer_of(tables, block)
  if footer then from.last_line = math.min(from.last_line, footer.line - 1) end
  if options.table or note_others(tables, block, notes, advise) or not footer then return end
  table.insert(notes, ("skipped what follows the last row, from line %d on"):format(footer.line))
end
