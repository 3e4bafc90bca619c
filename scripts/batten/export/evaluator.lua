-- Writes the function for a table of pieces in floats or doubles. It finds a row i and a place u, and gives that row's
-- polynomials. A side of the domain that has a line or a value of its own is one more row.

local check = require "batten.base.check"
local floating = require "batten.export.floating"
local languages = require "batten.export.languages"
local REPEATS = require("batten.export.source").REPEATS

local function literal(job, value, slack)
  return floating.numeral(value, job.language.type, slack) .. job.language.suffix
end

local function minus(job, name, value)
  return value == 0 and name or ("(%s %s %s)"):format(name, value < 0 and "+" or "-", literal(job, math.abs(value)))
end

local function item(job, name, index, offset)
  offset = offset + job.language.first
  return ("%s_%s[%s%s]"):format(job.name, name, index, offset > 0 and " + " .. offset or "")
end

-- Gives the number of the row, from 0.
local function add_row(job, y, slope)
  local row = {is_outside = true}
  for k = 1, #y do row[k] = {y[k], slope and slope[k] or 0} end
  table.insert(job.rows, row)
  return #job.rows - 1
end

local function write_tables(code, job)
  local list, numerals = job.list, {}
  for _, piece in ipairs(list.step and {} or list) do numerals[#numerals + 1] = literal(job, piece.from) end
  if not list.step then
    numerals[#list + 1] = literal(job, list.high)
    code:table(job.name .. "_x", job.language.type, numerals, 6)
  end
  numerals = {}
  for _, row in ipairs(job.rows) do
    for _, coefficients in ipairs(row) do
      for j = 1, job.terms do
        numerals[#numerals + 1] = literal(job, coefficients[j] or 0, not row.is_outside and list.slack or 0)
      end
    end
  end
  code:table(job.name .. "_c", job.language.type, numerals, job.terms)
end

local function write_fold(code, job, condition, mode)
  local list, type = job.list, job.language.type
  local period = literal(job, job.source.high - job.source.low)
  code:open("if", condition)
  code:declare(type, "loops", ("%s / %s"):format(minus(job, "x", list.low), period))
  job.language.floor(code, "loops")
  code:set("x", "x - loops * " .. period)
  if mode == "offset" then code:set("laps", "loops") end
  if mode == "pingpong" then
    code:declare(type, "pairs", "loops / " .. literal(job, 2))
    job.language.floor(code, "pairs")
    code:when("pairs + pairs < loops", "x", literal(job, list.low + list.high) .. " - x")
  end
  code:when("x < " .. literal(job, list.low), "x", literal(job, list.low))
  code:when("x > " .. literal(job, list.high), "x", literal(job, list.high))
  code:close()
end

local function write_folds(code, job)
  local before, after = job.before.mode, job.after.mode
  local is_early, is_late = "x < " .. literal(job, job.list.low), "x > " .. literal(job, job.list.high)
  if before == "offset" or after == "offset" then code:declare(job.language.type, "laps", literal(job, 0)) end
  if REPEATS[before] and before == after then
    return write_fold(code, job, ("%s %s %s"):format(is_early, job.language.either, is_late), before)
  end
  if REPEATS[before] then write_fold(code, job, is_early, before) end
  if REPEATS[after] then write_fold(code, job, is_late, after) end
end

-- Each is a condition, a row and a u.
local function list_branches(job)
  local list, language, branches = job.list, job.language, {}
  local function add(condition, side, at)
    if side.mode == "nan" and not language.has_nan then
      check.fail("extrapolate = 'nan' cannot be exported to GLSL; give it another, such as 'clamp'")
    elseif side.mode == "nan" then
      branches[#branches + 1] = {condition, 0, "(x - x) / (x - x)"}
    elseif not REPEATS[side.mode] then
      branches[#branches + 1] = {condition, add_row(job, side.y, side.slope), side.slope
        and minus(job, "x", at):gsub("[()]", "")}
    end
  end
  if language.has_nan then branches[1] = {("x %s x"):format(language.differs or "!="), 0, "x"} end
  local is_shared = job.after.mode == "clamp" or job.after.mode == "linear" or not list.is_last_inside
    and not REPEATS[job.after.mode]
  add("x < " .. literal(job, list.low), job.before, list.low)
  add(("x %s %s"):format(is_shared and ">=" or ">", literal(job, list.high)), job.after, list.high)
  if not is_shared then
    add("x >= " .. literal(job, list.high), {mode = "clamp", y = {job.source.f(job.source.high)}})
  end
  return branches
end

-- Whether arithmetic finds a piece, or its neighbour.
local function is_nearly_even(list)
  for i, piece in ipairs(list) do
    if math.abs((piece.from - list.low) / (list.high - list.low) * #list - (i - 1)) > 0.25 then return false end
  end
  return #list < 1e6 and list.high - list.low > 1e-20
end

local function write_lookup(code, job)
  local list, language = job.list, job.language
  if list.step or is_nearly_even(list) then
    local from = list.step and job.source.low or list.low
    code:set("u", ("%s * %s"):format(minus(job, "x", from), literal(job, #list / (job.source.high - job.source.low))))
    code:set("i", language.whole("u"))
    code:when("i > " .. #list - 1, "i", #list - 1)
    if list.step then return code:set("u", "u - " .. language.real("i")) end
    code:when("x < " .. item(job, "x", "i", 0), "i", "i - 1")
    code:when("x >= " .. item(job, "x", "i", 1), "i", "i + 1")
  else
    code:search(job.name .. "_x", #list)
  end
  local from, to = item(job, "x", "i", 0), item(job, "x", "i", 1)
  code:set("u", ("(x - %s) / (%s - %s)"):format(from, to, from))
end

local function polynomial(job, channel)
  local first = (channel - 1) * job.terms
  local sum = item(job, "c", "i", first + job.terms - 1)
  for j = job.terms - 2, 0, -1 do
    sum = ("%s + u * %s"):format(item(job, "c", "i", first + j), j == job.terms - 2 and sum or "(" .. sum .. ")")
  end
  local rise = job.before.rise or job.after.rise
  return rise and ("%s + laps * %s"):format(sum, literal(job, rise[channel])) or sum
end

---@class batten.ExportJob
---@field name string
---@field language table
---@field source batten.ExportSource
---@field list batten.Pieces
---@field before batten.ExportSide
---@field after batten.ExportSide

---@param job batten.ExportJob
---@return string
return function(job)
  local language, channels = job.language, job.source.channels
  local code = languages.new_code(language)
  job.rows, job.terms = table.move(job.list, 1, #job.list, 1, {}), #job.list[1][1]
  local branches = list_branches(job)
  write_tables(code, job)
  code:line(language.start(job.name, channels))
  code.depth = 1
  code:declare("int", "i", 0)
  code:declare(language.type, "u", literal(job, 0))
  write_folds(code, job)
  for k, branch in ipairs(branches) do
    code:open(k == 1 and "if" or "elseif", branch[1])
    if branch[2] > 0 then code:set("i", branch[2]) end
    if branch[3] then code:set("u", branch[3]) end
  end
  code:open("else")
  write_lookup(code, job)
  code:close()
  code:set("i", job.terms * channels .. " * i")
  local results = {}
  for k = 1, channels do results[k] = polynomial(job, k) end
  language.give(code, results)
  code:close()
  return table.concat(code, "\n")
end
