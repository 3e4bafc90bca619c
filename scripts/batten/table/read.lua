-- batten.read.

local check = require "batten.base.check"
local find = require "batten.table.find"
local grid_of = require "batten.table.grid"
local load_sheet = require "batten.table.load"
local named = require "batten.table.named"
local origins = require("batten.native").origins()
local read_options = require "batten.table.options"
local text = require "batten.base.text"
local times = require "batten.table.times"

-- Words with a few numbers among them are names too, unless the words are numbers that could not be read.
local function strings_of(sheet, k)
  local is_text = sheet:kind(k) == "text" and (sheet:count(k) == 0 or not sheet:resembles_numbers(k))
  return is_text and sheet:strings(k)
end

local function numbers_of(sheet, k, name)
  local column, form = times.as_asked(sheet, sheet:column(k))
  if name ~= "" then origins.names[column] = name end
  if form ~= "number" then origins.dates[column] = form end
  return column, form
end

-- A faulty column is an error only for whoever asks for it.
local function gather(sheet, chosen, is_explicit, where)
  local columns, position_of, refusals, layout = {}, {}, {}, sheet.layout
  local about = {rows = sheet.rows, names = {}, units = {}, forms = {}, notes = sheet.notes}
  function about.line(row) return sheet:line(row) end
  for i, k in ipairs(chosen) do
    position_of[k] = i
    about.names[i] = layout.names[k] or ""
    about.units[i] = sheet:unit(k)
    about.forms[i] = "text"
    columns[i] = strings_of(sheet, k) or nil
    local is_faulty = sheet:kind(k) == "text" or sheet.signs[k].inexact or sheet:has_stray_unit(k)
    if not columns[i] and (is_explicit or not is_faulty) then
      columns[i], about.forms[i] = numbers_of(sheet, k, about.names[i])
    elseif not columns[i] then
      refusals[i] = select(2, pcall(sheet.column, sheet, k))
    end
  end
  sheet.scanner, sheet.texts = nil, nil
  local function look_up(self, key)
    local is_name = type(key) == "string" and #find.all(layout, key) > 0
    local i = is_name and position_of[check.named(where, find.one, layout, key)] or key
    return refusals[i] and check.fail("%s: %s", where, refusals[i]) or rawget(self, i)
  end
  return setmetatable(columns, {
    names = about.names, -- for batten.write
    __index = look_up,
    __len = function() return #chosen end,
    __tostring = function(self) return named.summary(self, about.names) end,
  }), about
end

local function read(path, options, where)
  check.list(options.columns or {}, "columns", function(key) return key ~= "n" end)
  local function choose(layout)
    local chosen = {}
    for i = 1, options.columns and #options.columns or layout.width do
      chosen[i] = options.columns and find.one(layout, options.columns[i]) or i
    end
    return chosen
  end
  local function choose_text(layout)
    local is_chosen, wordy = {}, {}
    for _, k in ipairs(choose(layout)) do is_chosen[k] = true end
    for _, k in ipairs(layout.wordy) do wordy[#wordy + 1] = is_chosen[k] and k or nil end
    return wordy
  end
  local sheet = load_sheet(path, read_options.from(options), check.advice, choose_text)
  if options.grid then return grid_of(sheet, options.columns), {notes = sheet.notes, rows = sheet.rows} end
  return gather(sheet, choose(sheet.layout), options.columns ~= nil, where)
end

---@param path string|file*
---@param options batten.ReadOptions?
---@return table<integer|string, batten.Array|string[]> columns
---@return batten.About about
return function(path, options)
  local where = type(path) == "string" and "batten.read: " .. text.printable(path) or "batten.read"
  return check.named(where, read, path, check.named("batten.read", check.options, options, read_options.RULES), where)
end
