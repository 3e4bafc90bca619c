-- batten.read.

local check = require "batten.base.check"
local load_sheet = require "batten.table.load"
local read_options = require "batten.table.options"
local text = require "batten.base.text"
local times = require "batten.table.times"

local function advise(option, first, ...)
  if type(first) ~= "string" then return ("set %s = %s"):format(option, first) end
  return ('set %s = "%s"'):format(option, table.concat({first, ...}, '" or "'))
end

local function summary(sheet, chosen)
  local labels = {}
  for i, k in ipairs(chosen) do
    labels[i] = (sheet.layout.names[k] or "") ~= "" and sheet.layout.names[k] or tostring(i)
  end
  return ("columns(%s: %s)"):format(text.count(sheet.rows, "row"), text.clip(table.concat(labels, ", "), 200))
end

-- A column that is no numbers is an error only for whoever asks for it.
local function gather(sheet, chosen, is_explicit, where)
  local columns, position_of, refusals = {}, {}, {}
  local about = {rows = sheet.rows, names = {}, units = {}, forms = {}, notes = sheet.notes}
  function about.line(row) return sheet:line(row) end
  for i, k in ipairs(chosen) do
    position_of[k], about.names[i], about.units[i] = i, sheet.layout.names[k] or "", sheet:unit(k)
    if is_explicit or sheet:kind(k) ~= "text" and not sheet.signs[k].inexact and not sheet:has_stray_unit(k) then
      columns[i], about.forms[i] = times.as_asked(sheet, sheet:column(k))
    else
      about.forms[i], refusals[i] = "text", select(2, pcall(sheet.column, sheet, k))
    end
  end
  sheet.scanner = nil
  local function look_up(_, key)
    local is_name = type(key) == "string" and #sheet:matches(key) > 0
    local i = is_name and position_of[check.named(where, sheet.find, sheet, key)] or key
    return refusals[i] and check.fail("%s: %s", where, refusals[i]) or rawget(columns, i)
  end
  return setmetatable(columns, {
    names = about.names, -- for batten.write
    __index = look_up,
    __len = function() return #chosen end,
    __tostring = function() return summary(sheet, chosen) end,
  }), about
end

local function read(path, options, where)
  check.list(options.columns or {}, "columns", function(key) return key ~= "n" end)
  local sheet, chosen = load_sheet(path, read_options.from(options), advise), {}
  for i = 1, options.columns and #options.columns or sheet.layout.width do
    chosen[i] = options.columns and sheet:find(options.columns[i]) or i
  end
  return gather(sheet, chosen, options.columns ~= nil, where)
end

---@param path string|file*
---@param options batten.ReadOptions?
---@return table<integer|string, batten.Array> columns
---@return batten.About about
return function(path, options)
  local where = type(path) == "string" and "batten.read: " .. text.printable(path) or "batten.read"
  return check.named(where, read, path, check.named("batten.read", check.options, options, read_options.RULES), where)
end
