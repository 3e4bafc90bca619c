-- batten.resample: what `batten eval` does, for a script.

local batten = require "batten"
local check = require "batten.base.check"
local dates = require "batten.base.dates"
local find = require "batten.table.find"
local merged = require "batten.base.merged"
local named = require "batten.table.named"
local native = require "batten.native"
local points = require "batten.cli.points"
local resampling = require "batten.cli.resampling"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local origins = native.origins()

-- A column that could not be read is an error only for whoever asks for it, so it counts as text here.
local function columns_of(t)
  local list, names = named.list(t)
  local columns = {}
  for k = 1, #list do
    local given = rawget(list, k)
    local is_numbers = check.is_numbers(given)
    columns[k] = {
      name = names and names[k] or "", values = is_numbers and batten.array(given) or nil,
      form = is_numbers and (origins.dates[given] or "number") or "text",
    }
  end
  return columns, {names = names or {}, width = #list, header_line = names and 1}
end

-- Dates can only be x. Columns that have only names are in no order, so there the name must tell.
local function choose_x(t, columns, layout, key)
  if key then return columns[find.one(layout, key)] end
  local first
  for _, column in ipairs(columns) do
    local is_named_x = column.name == "x" and rawget(t, "x")
    if column.values and (column.form ~= "number" or is_named_x) then return column end
    first = first or column.values and column
  end
  if rawlen(t) > 0 or getmetatable(t) then return first end
  check.fail("say which column is x, as in {x = \"%s\"}", (first or columns[1]).name)
end

local function read_places(at, call)
  if type(at) == "string" and dates.span(at) then
    call.step = at
  elseif type(at) == "table" and type(at[1]) == "string" then
    call.listed = batten.array(#at)
    for i, word in ipairs(at) do call.listed[i] = check.unnamed(batten.time, word) end
  elseif check.is_numbers(at) or type(at) == "table" and not next(at) then
    call.listed = batten.array(at)
  else
    check.refuse("at", "a list of x, or a step as text, such as '1h' or '0.5'", at)
  end
end

local function read_options(options)
  if options ~= nil and type(options) ~= "table" and type(options) ~= "string" then
    check.refuse("options", "a table", options)
  end
  local fit = type(options) == "string" and {method = options} or merged(options or {})
  fit.x = nil
  for _, name in ipairs {"max_gap", "period"} do
    if type(fit[name]) == "string" then fit[name] = check.unnamed(batten.time, fit[name]) end
  end
  fit.extrapolate = fit.extrapolate or values.default_extrapolation(fit)
  return fit
end

local function sort_out(columns, x)
  local ys, left_out = {}, {}
  for k, column in ipairs(columns) do
    if column ~= x and column.form == "number" and native.survey(column.values).values > 0 then
      ys[#ys + 1] = column
    elseif column ~= x then
      left_out[#left_out + 1] = column.name ~= "" and column.name or "column " .. k
    end
  end
  if #ys == 0 then check.fail("the table has no column of numbers beside x") end
  if #left_out > 0 then tell.note("left out what holds no numbers: %s", table.concat(left_out, ", ")) end
  return ys
end

local function all_places(part)
  local x = part.places.count > 0 and part.places.batch(0, part.places.count) or batten.array(0)
  resampling.snap(part, x)
  return x
end

local function new_table(list, names, key)
  local layout = {names = names, width = #names, header_line = 1}
  list.key = key
  return setmetatable(list, {
    names = names,
    __index = function(self, name)
      if type(name) ~= "string" or #find.all(layout, name) == 0 then return nil end
      return rawget(self, find.one(layout, name))
    end,
    __tostring = function(self) return named.summary(self, names) end,
  })
end

local function resample(t, at, options)
  local columns, layout = columns_of(t)
  local x = choose_x(t, columns, layout, type(options) == "table" and options.x)
  if not (x and x.values) then check.fail("x must be a column of numbers or dates") end
  local fit = read_options(options)
  local call = merged(fit)
  read_places(at, call)
  local ys = sort_out(columns, x)
  for _, y in ipairs(ys) do
    if #y.values ~= #x.values then
      check.fail("the columns must be equally long, but '%s' has %d rows and x has %d", y.name, #y.values, #x.values)
    end
  end
  local part = points.of_columns(x, ys, call)
  resampling.fit(part, fit)
  resampling.place(part, call)
  x.result = all_places(part)
  for k, y in ipairs(ys) do y.result = part.curves[k](x.result) end
  local list, names = {}, {}
  for _, column in ipairs(columns) do
    if column.result then
      table.insert(list, column.result)
      table.insert(names, column.name)
      if column.name ~= "" then origins.names[column.result] = column.name end
    end
  end
  origins.dates[x.result] = x.form ~= "number" and x.form or origins.dates[at]
  return new_table(list, names, type(rawget(t, "key")) ~= "table" and rawget(t, "key") or nil)
end

---@param t table
---@param at batten.Numbers|string[]|string
---@param options batten.ResampleOptions?
---@return table
---@return {notes: string[]}
return function(t, at, options)
  local notes, result = check.named("batten.resample", tell.for_script, resample, t, at, options)
  for i, note in ipairs(notes) do
    notes[i] = note:gsub("%f[%a]line(s? %d)", "row%1")
    text.warn("resample: " .. notes[i])
  end
  return result, {notes = notes}
end
