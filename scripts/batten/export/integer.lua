-- C for whole numbers in and out. On each piece,
--
--     y = base + ((c0 + c1 (x - start)) >> shift)
--
-- where the sum is never negative, and fits in its type. Its error is that of the lines, plus a half for rounding the
-- result, plus (1 + width) / 2^(shift + 1) for rounding c0 and c1.

local check = require "batten.base.check"
local languages = require "batten.export.languages"
local pieces = require "batten.export.pieces"
local REPEATS = require("batten.export.source").REPEATS

local LEAST, MOST = -(1 << 31), (1 << 31) - 1
local WIDEST_SHIFT = 30 -- 32 bits of y and so many more leave room in 63

local integer = {LEAST_TOLERANCE = 0.55}

local function nearest(value) return math.floor(value + 0.5) end

-- Pieces start on whole numbers, and are cut where a slope's rounding would add up.
local function on_whole_numbers(list, widest)
  local moved = {error = list.error, step = list.step}
  for _, piece in ipairs(list) do
    local last = math.ceil(piece.to)
    for from = math.ceil(piece.from), last - 1, widest do
      local line = pieces.moved(piece, from, from + 1)
      line.to = math.min(from + widest, last)
      for _, c in ipairs(line) do c[2] = line.to > from + 1 and c[2] or 0 end
      moved[#moved + 1] = line
    end
  end
  return moved
end

local function survey(list)
  local least, most, widest = math.huge, -math.huge, 1
  for _, piece in ipairs(list) do
    widest = math.max(widest, piece.to - piece.from)
    for _, c in ipairs(piece) do
      local last = c[1] + c[2] * (piece.to - piece.from - 1)
      least, most = math.min(least, c[1], last), math.max(most, c[1], last)
    end
  end
  return least, most, widest
end

-- A power of two makes the division a shift. The keys' own step is kept, if it is whole.
local function settle_step(source, step)
  local is_own = source.even_segments and ((source.high - source.low) / source.even_segments) % step == 0
  return is_own and step % 1 == 0 and step or 2 ^ math.max(math.floor(math.log(step, 2)), 0)
end

---@param source batten.ExportSource whose ends are whole
---@param tolerance number
---@return batten.Pieces? list nil if the tolerance is too fine
function integer.plan(source, tolerance)
  if tolerance < integer.LEAST_TOLERANCE then return nil end
  local room = tolerance - 0.5
  local slack = math.min(0.1 * room, 0.25)
  local few, widest = pieces.few(source, room - slack, true), math.floor(slack * 2 ^ WIDEST_SHIFT)
  local even = pieces.even_choices(source, few, true, function(step) return settle_step(source, step) end)()
  local list = on_whole_numbers(even and even.step <= widest and even or few, widest)
  local least, most, width = survey(list)
  if least < LEAST + 1 or most > MOST - 1 then
    check.fail("int32 cannot hold the values, which reach from %g to %g", least, most)
  end
  list.shift = math.min(math.max(math.ceil(math.log((1 + width) / slack, 2)) - 1, 1), WIDEST_SHIFT)
  list.base, list.error = math.floor(least) - 1, list.error + 0.5 + slack
  list.is_narrow = (most - list.base + 2) * 2 ^ list.shift < MOST and source.high - source.low < MOST
  return list
end

local function literal(value)
  return value == LEAST and "INT32_MIN" or ("%d"):format(value)
end

local function plus(value) return value == 0 and "" or (" %s %d"):format(value < 0 and "-" or "+", math.abs(value)) end

local function give(code, results)
  code.language.give(code, results)
  if #results > 1 and code.depth > 1 then code:line("return;") end
end

local function check_whole(value, what)
  local whole = nearest(value)
  if whole < LEAST or whole > MOST then check.fail("int32 cannot hold %s, which is %g", what, value) end
  return whole
end

-- A line that stops at the ends of the type; t is the distance beyond the domain. Its slope is rounded towards 0.
local function line_beyond(y, slope)
  if slope == 0 then return literal(check_whole(y, "the value outside")) end
  local limit = slope > 0 and MOST or LEAST
  local reach = math.floor(math.min((math.abs(limit - y) - 0.5) / math.abs(slope), 2 ^ 32))
  if reach < 1 then return literal(limit) end
  local start = nearest((y + 0.5 - LEAST) * 2 ^ WIDEST_SHIFT)
  local rate = math.floor(math.abs(slope) * 2 ^ WIDEST_SHIFT) * (slope > 0 and 1 or -1)
  local line = ("(int32_t)(((%d + %d * t) >> %d) - 2147483648)"):format(start, rate, WIDEST_SHIFT)
  return ("t > %d ? %s : %s"):format(reach, literal(limit), line)
end

local function write_side(code, job, side, condition, distance, sign)
  if side.mode == "nan" or side.mode == "offset" then
    check.fail("extrapolate = '%s' cannot be exported to int32; give it another, such as 'clamp'", side.mode)
  end
  code:open("if", condition)
  if REPEATS[side.mode] then
    local low, span = job.source.low, job.source.high - job.source.low
    local period = side.mode == "pingpong" and 2 * span or span
    code:declare("int64_t", "t", ("((int64_t)x%s) %% %d"):format(plus(-low), period))
    code:when("t < 0", "t", "t + " .. period)
    if period > span then code:when("t > " .. span, "t", period .. " - t") end
    code:set("x", ("(int32_t)(t%s)"):format(plus(low)))
    return code:close()
  end
  local results = {}
  for k = 1, #side.y do results[k] = line_beyond(side.y[k], side.slope and sign * side.slope[k] or 0) end
  if table.concat(results):find("t >") then code:declare("const int64_t", "t", distance) end
  give(code, results)
  code:close()
end

local function write_tables(code, job, wide)
  local list, starts, numerals = job.list, {}, {}
  for i, piece in ipairs(list) do
    starts[i] = literal(piece.from)
    for _, c in ipairs(piece) do
      local c0 = nearest((c[1] + 0.5 - list.base) * 2 ^ list.shift)
      local c1 = nearest(c[2] * 2 ^ list.shift)
      table.insert(numerals, ("%d, %d"):format(c0, c1))
    end
  end
  if not list.step then code:table(job.name .. "_x", "int32_t", starts, 10) end
  code:table(job.name .. "_c", wide, numerals, job.source.channels)
end

---@param job batten.ExportJob
---@return string
function integer.write(job)
  local code, list, source = languages.new_code(job.language), job.list, job.source
  local wide, channels = list.is_narrow and "int32_t" or "int64_t", source.channels
  write_tables(code, job, wide)
  code:line(job.language.start(job.name, channels))
  code.depth = 1
  local low, high = literal(source.low), literal(source.high)
  if source.low > LEAST then write_side(code, job, job.before, "x < " .. low, ("%s - (int64_t)x"):format(low), -1) end
  if source.high < MOST then write_side(code, job, job.after, "x > " .. high, "(int64_t)x" .. plus(-source.high), 1) end
  write_side(code, job, {mode = "clamp", y = {source.f(source.high)}}, "x == " .. high)
  if list.step then
    local gone = ("((%s)x%s)"):format(wide, plus(-source.low))
    code:declare("const int", "i", ("(int)(%s / %d)"):format(gone, list.step))
    code:declare("const " .. wide, "t", ("%s %% %d"):format(gone, list.step))
  else
    code:declare("int", "i", 0)
    code:search(job.name .. "_x", #list)
    code:declare("const " .. wide, "t", ("(%s)x - %s_x[i]"):format(wide, job.name))
  end
  code:declare("const " .. wide, "*c", ("%s_c + %d * i"):format(job.name, 2 * channels))
  local results = {}
  for k = 1, channels do
    results[k] = ("(int32_t)(((c[%d] + c[%d] * t) >> %d)%s)"):format(2 * k - 2, 2 * k - 1, list.shift, plus(list.base))
  end
  give(code, results)
  code:close()
  return table.concat(code, "\n")
end

---The whole numbers of a source's domain.
---@param source batten.ExportSource
---@return number[]
function integer.domain_of(source)
  local low, high = math.ceil(source.low), math.floor(source.high)
  if low < LEAST or high > MOST then
    check.fail("int32 cannot hold the domain, from %g to %g", source.low, source.high)
  end
  if low >= high then
    check.fail("the domain, from %g to %g, has too few whole numbers for int32", source.low, source.high)
  end
  return {low, high}
end

return integer
