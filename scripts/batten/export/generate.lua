-- Source code for a function, with a comment on what it is.

local batten = require "batten"
local check = require "batten.base.check"
local css = require "batten.export.css"
local floating = require "batten.export.floating"
local integer = require "batten.export.integer"
local languages = require "batten.export.languages"
local names = require "batten.export.names"
local native = require "batten.native"
local pieces = require "batten.export.pieces"
local sources = require "batten.export.source"
local text = require "batten.base.text"
local write_evaluator = require "batten.export.evaluator"
local write_surface = require "batten.export.surface"

local generate = {FORMS = {h = true, glsl = true, lua = true, css = true}}

local DEFAULT_SHARE, CSS_SHARE = 1e-4, 1e-3 -- of the range, as the tolerance
local MOST_TRIES = 40 -- each about doubles the tolerance
local OUTSIDE = {
  clamp = "holds its value", linear = "follows its tangent", value = "has a fixed value", nan = "is NaN",
  loop = "repeats", pingpong = "goes back and forth", offset = "repeats, and rises with each loop",
}

-- With one digit.
local function rounded_up(value)
  local unit = 10.0 ^ math.floor(math.log(value, 10))
  return text.round(unit * math.ceil(value / unit - 1e-9), 1)
end

-- How wide the values range, and how large they are, as far as a quick look shows.
local function measure(source)
  local least, most = math.huge, -math.huge
  for _, x in ipairs(batten.linspace(source.low, source.high, 257)) do
    for _, y in ipairs {source.f(x)} do
      if check.is_finite(y) then least, most = math.min(least, y), math.max(most, y) end
    end
  end
  local size = math.max(-least, most, 1e-30)
  pieces.follow(source, size) -- raises what is wrong with the function itself
  return most > least and most - least or size, size
end

---@param f any with a domain of its own
---@return number
function generate.default_tolerance(f)
  local range, size = measure(sources.new(f))
  return rounded_up(math.max(DEFAULT_SHARE * range, floating.least_tolerance("double", size)))
end

local function plan_for(source, type_name, tolerance, size)
  if type_name == "int32" then return integer.plan(source, tolerance) end
  return tolerance >= floating.least_tolerance(type_name, size) and floating.plan(source, type_name, tolerance) or nil
end

-- The given tolerance must be met. The default gives way.
local function plan(source, type_name, given)
  local range, size = measure(source)
  local least = type_name == "int32" and integer.LEAST_TOLERANCE or floating.least_tolerance(type_name, size)
  local tolerance = given or type_name == "int32" and 1 or rounded_up(DEFAULT_SHARE * range)
  for _ = 1, MOST_TRIES do
    local list = plan_for(source, type_name, tolerance, size)
    if list and (not given or tolerance == given) then return list end
    if list then
      check.fail("%s cannot hold a tolerance of %s here; a tolerance of %s works", type_name, native.format(given),
        native.format(tolerance))
    end
    tolerance = rounded_up(tolerance < least and least or 1.5 * tolerance)
    if tolerance > 10 * range + 1 and type_name == "float" then break end
  end
  check.fail("%s cannot hold these x or values%s", type_name, type_name == "float" and "; the type double can" or "")
end

-- Nothing that could end a comment, join a line to it or start a trigraph is left.
local function harmless(words)
  return (text.printable(words):gsub("[^A-Za-z0-9 _.,:;()=%%+-]", "_"):sub(1, 200))
end

local function origin_of(f)
  if type(f) == "function" then return "a Lua function" end
  local name = native.origins().names[f]
  local kind = tostring(f):gsub(" on %[.*%]", "")
  return name and name .. ", a " .. kind or kind
end

local function comment_on(source, origin, bound)
  return {
    ("Made by Batten from %s."):format(harmless(origin or origin_of(source.f))),
    ("For x from %s to %s, the error is at most %s."):format(native.format(source.low), native.format(source.high),
      bound),
  }
end

local function type_for(form, given)
  if given == "int32" and form ~= "h" or given == "double" and form == "css" then
    check.fail("the type '%s' cannot go with .%s", given, form)
  end
  return form == "lua" and "double" or given or "float"
end

local function source_for(f, domain, type_name)
  local source = sources.new(f, domain)
  if type_name ~= "int32" then return source end
  local mode, whole = sources.side(source, "after").mode, integer.domain_of(source)
  local is_cut = whole[1] ~= source.low or whole[2] ~= source.high
  if is_cut and (sources.REPEATS[mode] or sources.REPEATS[sources.side(source, "before").mode]) then
    check.fail("int32 cannot repeat a domain whose ends are not whole")
  end
  -- A curve goes on to the next whole numbers, and so keeps its extrapolation.
  local goes_on = check.type(f) == "batten.curve" and not domain
  return sources.new(f, goes_on and {math.floor(source.low), math.ceil(source.high)} or whole)
end

local function surface_code(surface, name, form, options, origin)
  if form == "css" or options.type == "int32" then
    check.fail("a surface goes to .h, .glsl or .lua, in float or double")
  end
  if options.tolerance or options.domain then
    check.fail("a surface is written whole, as its own cells, so it takes no tolerance and no domain")
  end
  local language, domain = languages[form](type_for(form, options.type)), {surface:domain()}
  for k, edge in ipairs(domain) do domain[k] = native.format(edge) end
  local comment = {
    ("Made by Batten from %s."):format(harmless(origin or origin_of(surface))),
    ("Its grid has x from %s to %s, and y from %s to %s."):format(table.unpack(domain)),
  }
  local body = write_surface(surface, name, language)
  return ("%s\n\n%s\n"):format(language.comment(comment), language.enclose(name, body))
end

---@param path string whose ending is one of the FORMS
---@param f any
---@param options batten.ExportOptions
---@param origin string? for the comment
---@return string code
---@return {name: string, note: string?}
function generate.code(path, f, options, origin)
  local form = path:lower():match("%.(%a+)$")
  local name, note = names.choose(options.name, path, form)
  if check.type(f) == "batten.surface" then
    return surface_code(f, name, form, options, origin), {name = name, note = note}
  end
  local type_name = type_for(form, options.type)
  local source = source_for(f, options.domain, type_name)
  if form == "css" then
    local tolerance = options.tolerance or rounded_up(CSS_SHARE * measure(source))
    local comment = comment_on(source, origin, native.format(tolerance))
    return ("/* %s */\n%s\n"):format(table.concat(comment, "\n * "), css.write(source, name, tolerance)),
      {name = name, note = note}
  end
  local job = {name = name, source = source}
  job.before = sources.side(source, "before")
  job.after = sources.side(source, "after")
  job.language = languages[form](type_name == "int32" and "int32_t" or type_name)
  job.list = plan(source, type_name, options.tolerance)
  local unit = 10.0 ^ (math.floor(math.log(job.list.error, 10)) - 1)
  local bound = math.min(unit * math.ceil(job.list.error / unit), options.tolerance or math.huge)
  local comment = comment_on(source, origin, text.rounded(bound, 6))
  comment[3] = job.before.mode == job.after.mode and ("Outside, it %s."):format(OUTSIDE[job.before.mode])
    or ("Below that it %s, and above it %s."):format(OUTSIDE[job.before.mode], OUTSIDE[job.after.mode])
  local body = (type_name == "int32" and integer.write or write_evaluator)(job)
  return ("%s\n\n%s\n"):format(job.language.comment(comment), job.language.enclose(name, body)),
    {name = name, note = note}
end

return generate
