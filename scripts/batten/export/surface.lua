-- Writes a surface's own cells as a function of x and y.
--
-- Each axis finds its two keys, and their weights: a0 and a1 for the values there, and b0 and b1 for the slopes. The
-- result is the sum, over the four corners, of a node's numbers times the products of those. A straight axis has no
-- use for slopes, so they are left out of the table. On a key both are that key, so a hole beside it does no harm.

local batten = require "batten"
local check = require "batten.base.check"
local floating = require "batten.export.floating"
local languages = require "batten.export.languages"
local native = require "batten.native"

local MOST_NODES = 1000000
local FLOAT_ROUNDING = 2 ^ -24
local LARGEST_FLOAT = 3.4e38
local FINEST_SHARE = 1e-3 -- of a cell, to which a float must hold a place in it

local SIDES = {{name = "before", beyond = " < "}, {name = "after", beyond = " > "}}

-- An option of a description is for both axes, unless it is a table of x and y.
local function part_for(option, name)
  if type(option) ~= "table" or not (option.x or option.y or next(option) == nil) then return option end
  return option[name]
end

local function axis_of(described, name)
  local extrapolate, period = part_for(described.extrapolate, name), part_for(described.period, name)
  local axis = {name = name, method = part_for(described.method, name), keys = described[name], period = period}
  axis.is_log = (described.log or ""):find(name)
  axis.is_cubic = #axis.keys > 1 and not batten.traits(axis.method).is_straight
  for _, side in ipairs {"before", "after"} do
    local mode = type(extrapolate) == "table" and extrapolate[side] or extrapolate
    mode = mode or (period and "loop" or "linear")
    axis[side] = (mode == "+nan" or mode == "nan") and 0 / 0 or mode
    if mode == "offset" or mode == "error" or mode == "inf" or mode == "-inf" then
      check.fail("extrapolate = '%s' cannot be exported; give it another, such as 'clamp'", mode)
    end
  end
  return axis
end

-- The same surface with the logarithms taken, which the code takes too.
local function on_logarithms(described)
  local function logs(list)
    for k, value in ipairs(list) do list[k] = value and math.log(value) end
  end
  for letter in (described.log or ""):gmatch(".") do
    for _, list in ipairs(letter == "z" and described.z or {described[letter]}) do logs(list) end
  end
  described.log, described.extrapolate = nil, "clamp"
  return batten.restore(described)
end

local function literal(job, value)
  if value == value then
    if job.language.type == "float" and math.abs(value) > LARGEST_FLOAT then
      check.fail("float cannot hold %s; the type double can", native.format(value))
    end
    return floating.numeral(value, job.language.type) .. job.language.suffix
  end
  job.needs_maths = true
  return job.language.nan or check.fail("GLSL has no NaN, for a hole or for extrapolate = 'nan'; fill or clamp it")
end

-- With a period, the last key is the one that closes it.
local function write_keys(code, job, axis, last)
  local keys, numerals = axis.keys, {}
  if keys[#keys] < last then keys[#keys + 1] = last end
  for k, key in ipairs(keys) do
    local width = k > 1 and key - keys[k - 1] or math.huge
    if job.language.type == "float" and math.abs(key) * FLOAT_ROUNDING > FINEST_SHARE * width then
      check.fail("float cannot hold these %s; the type double can", axis.name)
    end
    numerals[k] = literal(job, key)
  end
  if #keys > 1 then code:table(job.name .. "_" .. axis.name, job.language.type, numerals, 6) end
end

-- Each term is the orders of one of a node's numbers.
local function write_nodes(code, job, plain, x, y)
  local numerals = {}
  job.terms = {{0, 0}}
  if x.is_cubic then table.insert(job.terms, {1, 0}) end
  if y.is_cubic then table.insert(job.terms, {0, 1}) end
  if x.is_cubic and y.is_cubic then table.insert(job.terms, {1, 1}) end
  for _, at_x in ipairs(x.keys) do
    for _, at_y in ipairs(y.keys) do
      for _, orders in ipairs(job.terms) do
        numerals[#numerals + 1] = literal(job, plain:derivative(at_x, at_y, orders[1], orders[2]))
      end
    end
  end
  code:table(job.name .. "_z", job.language.type, numerals, 4)
end

local function write_fold(code, job, axis, mode)
  local v, low, high = axis.name, axis.keys[1], axis.keys[#axis.keys]
  code:declare(job.language.type, "loops", ("(%s - (%s)) / %s"):format(v, literal(job, low), literal(job, high - low)))
  job.language.floor(code, "loops")
  code:set(v, ("%s - loops * %s"):format(v, literal(job, high - low)))
  if mode ~= "pingpong" then return end
  code:declare(job.language.type, "pairs", "loops / " .. literal(job, 2))
  job.language.floor(code, "pairs")
  code:when("pairs + pairs < loops", v, literal(job, low + high) .. " - " .. v)
end

-- Returns early where a side gives NaN, or else where it gives another number.
local function write_fixed_sides(code, job, axis, is_nan)
  for _, side in ipairs(SIDES) do
    local mode = axis[side.name]
    if type(mode) == "number" and (mode ~= mode) == is_nan then
      code:open("if", axis.name .. side.beyond .. literal(job, axis.ends[side.name]))
      job.language.give(code, {literal(job, mode)})
      code:close()
    end
  end
end

-- A cubic's tangent is its end, and a `reach` beyond. A line just goes on.
local function write_sides(code, job, axis)
  local v = axis.name
  if axis.is_log then code:set(v, ("%s(%s)"):format(job.language.maths "log", v)) end
  if axis.is_cubic then code:declare(job.language.type, v .. "_reach", literal(job, 0)) end
  if #axis.keys == 1 then return end
  for _, side in ipairs(SIDES) do
    local mode = axis[side.name]
    local edge = literal(job, axis.keys[side.name == "before" and 1 or #axis.keys])
    local is_tangent = mode == "linear" and axis.is_cubic
    if mode == "loop" or mode == "pingpong" or mode == "clamp" or is_tangent then
      code:open("if", v .. side.beyond .. edge)
      if is_tangent then code:set(v .. "_reach", ("%s - (%s)"):format(v, edge)) end
      if is_tangent or mode == "clamp" then code:set(v, edge) else write_fold(code, job, axis, mode) end
      code:close()
    end
  end
end

-- In these formulas U is the share of the cell, and V the name of the axis.
local STEPS = {step = "U >= 1", next = "U > 0", nearest = "U + U > 1"} -- when each takes the second key
local WEIGHTS = {
  line = {{"a1", "U"}, {"a0", "1 - U"}},
  cubic = {
    {"a1", "U * U * (3 - 2 * U)"}, {"a0", "1 - V_a1"}, {"b0", "V_width * U * (1 - U) * (1 - U) + V_reach"},
    {"b1", "V_width * U * U * (U - 1)"},
  },
}

-- U - U is 0, or NaN for a place that is NaN or infinite, which must reach the result but index no table.
local function write_weights(code, job, axis)
  local v, real = axis.name, job.language.type
  local function spelled(formula)
    formula = formula:gsub("%f[%w]%d", function(digit) return literal(job, tonumber(digit)) end)
    return (formula:gsub("U", v .. "_u"):gsub("V", v))
  end
  local function key(offset) return ("%s_%s[%s_i0 + %d]"):format(job.name, v, v, offset + job.language.first) end
  code:declare("int", v .. "_i0", 0)
  if #axis.keys > 1 then
    code:search(job.name .. "_" .. v, #axis.keys - 1, {x = v, i = v .. "_i0", high = v .. "_high"})
    code:declare(real, v .. "_width", key(1) .. " - " .. key(0))
  end
  code:declare(real, v .. "_u", #axis.keys > 1 and ("(%s - %s) / %s_width"):format(v, key(0), v) or v .. " - " .. v)
  if STEPS[axis.method] and #axis.keys > 1 then
    code:when(spelled(STEPS[axis.method]), v .. "_i0", v .. "_i0 + 1")
    code:set(v .. "_u", spelled "U - U")
  end
  code:declare("int", v .. "_i1", v .. "_i0 + 1")
  code:when(spelled "U == 1", v .. "_i0", v .. "_i1")
  local is_on_first = spelled("U == 0 " .. job.language.either .. " U - U " .. (job.language.differs or "!=") .. " 0")
  code:when(is_on_first, v .. "_i1", v .. "_i0")
  for _, weight in ipairs(WEIGHTS[axis.is_cubic and "cubic" or "line"]) do
    code:declare(real, v .. "_" .. weight[1], spelled(weight[2]))
  end
end

local function write_sum(code, job, row)
  code:declare("int", "n", 0)
  code:declare(job.language.type, "z", literal(job, 0))
  for corner = 0, 3 do
    local p, q, products = corner // 2, corner % 2, {}
    code:set("n", ("(x_i%d * %d + y_i%d) * %d"):format(p, row, q, #job.terms))
    for k, orders in ipairs(job.terms) do
      products[k] = ("%s_z[n + %d] * x_%s%d * y_%s%d"):format(job.name, k - 1 + job.language.first,
        orders[1] == 0 and "a" or "b", p, orders[2] == 0 and "a" or "b", q)
    end
    code:set("z", "z + " .. table.concat(products, "\n    + "))
  end
end

---@param surface batten.Surface
---@param name string
---@param language table
---@return string
return function(surface, name, language)
  local keys_x, keys_y = surface:keys()
  if #keys_x * #keys_y > MOST_NODES then check.fail("it has more than the limit of %d nodes for code", MOST_NODES) end
  local job = {name = name, language = language}
  local code = languages.new_code(language)
  local described = surface:describe()
  local log = described.log or ""
  local axes = {axis_of(described, "x"), axis_of(described, "y")}
  local x0, x1, y0, y1 = surface:domain()
  axes[1].ends = {before = x0, after = x1}
  axes[2].ends = {before = y0, after = y1}

  local plain = on_logarithms(described)
  local _, last_x, _, last_y = plain:domain()
  write_keys(code, job, axes[1], last_x)
  write_keys(code, job, axes[2], last_y)
  write_nodes(code, job, plain, axes[1], axes[2])
  code:line(language.start_surface(name))
  code.depth = 1
  for _, is_nan in ipairs {true, false} do -- NaN on one axis outweighs a number on the other
    for _, axis in ipairs(axes) do write_fixed_sides(code, job, axis, is_nan) end
  end
  for _, axis in ipairs(axes) do
    write_sides(code, job, axis)
    write_weights(code, job, axis)
  end
  write_sum(code, job, #axes[2].keys)
  language.give(code, {log:find("z") and language.maths "exp" .. "(z)" or "z"})
  code:close()
  return ((job.needs_maths or log ~= "") and language.maths_header or "") .. table.concat(code, "\n")
end
