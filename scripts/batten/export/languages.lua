-- How C, GLSL and Lua spell the few things that exported code needs.

local languages = {}

local function braces(language)
  language.opens = {["if"] = "if (%s) {", ["elseif"] = "} else if (%s) {", ["else"] = "} else {",
    ["while"] = "while (%s) {"}
  language.closes, language.stop, language.first, language.either = "}", ";", 0, "||"
  function language.comment(lines) return "/* " .. table.concat(lines, "\n * ") .. " */" end
  function language.whole(expression) return language.cast:format("int", expression) end
  function language.real(expression) return language.cast:format(language.type, expression) end
  return language
end

---@param type_name string
function languages.h(type_name)
  local c = braces {type = type_name, cast = "(%s)(%s)", suffix = type_name == "float" and "f" or "", has_nan = true}
  function c.declare(type, name, value) return ("%s %s = %s;"):format(type, name, value) end
  function c.table(name, type, _, rows)
    return ("static const %s %s[] = {\n%s\n};"):format(type, name, table.concat(rows, ",\n"))
  end
  -- Beyond this size every number is whole.
  local long, limit = type_name == "float" and "long" or "long long", type_name == "float" and "8388608.0f" or "4.0e15"
  function c.floor(code, name)
    code:open("if", ("%s > -%s && %s < %s"):format(name, limit, name, limit))
    code:line(("const %s whole = (%s)(%s)%s;"):format(type_name, type_name, long, name))
    code:set(name, ("whole > %s ? whole - 1 : whole"):format(name))
    code:close()
  end
  function c.start(name, channels)
    if channels == 1 then return ("static inline %s %s(%s x) {"):format(type_name, name, type_name) end
    return ("static inline void %s(%s x, %s y[%d]) {"):format(name, type_name, type_name, channels)
  end
  function c.start_surface(name)
    return ("static inline %s %s(%s x, %s y) {"):format(type_name, name, type_name, type_name)
  end
  function c.maths(name) return name .. c.suffix end
  c.nan, c.maths_header = "NAN", "#include <math.h>\n\n"
  function c.give(code, results)
    for k, result in ipairs(results) do
      code:line(#results == 1 and "return " .. result .. ";" or ("y[%d] = %s;"):format(k - 1, result))
    end
  end
  function c.enclose(name, body)
    local guard = "BATTEN_EXPORTED_" .. name
    return ("#ifndef %s\n#define %s\n\n%s%s\n\n#endif"):format(guard, guard, type_name == "int32_t"
      and "#include <stdint.h>\n\n" or "", body)
  end
  return c
end

---@param type_name string
function languages.glsl(type_name)
  local glsl = braces {type = type_name, cast = "%s(%s)", suffix = type_name == "double" and "lf" or ""}
  local function vector(channels)
    return channels == 1 and type_name or (type_name == "double" and "dvec" or "vec") .. channels
  end
  -- Only floats and ints have a precision.
  local function precise(type) return type:find("^d") and type or "highp " .. type end
  function glsl.declare(type, name, value) return ("%s %s = %s;"):format(precise(type), name, value) end
  function glsl.table(name, type, count, rows)
    return ("const %s %s[%d] = %s[](\n%s\n);"):format(precise(type), name, count, type, table.concat(rows, ",\n"))
  end
  function glsl.floor(code, name) code:set(name, ("floor(%s)"):format(name)) end
  function glsl.start(name, channels)
    local number = precise(type_name)
    if channels <= 4 then return ("%s %s(%s x) {"):format(precise(vector(channels)), name, number) end
    return ("void %s(%s x, out %s y[%d]) {"):format(name, number, number, channels)
  end
  function glsl.start_surface(name)
    return ("%s %s(%s x, %s y) {"):format(precise(type_name), name, precise(type_name), precise(type_name))
  end
  function glsl.maths(name) return name end
  function glsl.give(code, results)
    if #results > 4 then return languages.h(type_name).give(code, results) end
    local list = table.concat(results, ",\n    ")
    code:line(#results == 1 and ("return %s;"):format(list) or ("return %s(\n    %s);"):format(vector(#results), list))
  end
  function glsl.enclose(_, body) return body end
  return glsl
end

-- A function of Lua 5.1 has at most 262,143 constants, and one of LuaJIT 65,535. So a long table is filled by several.
local MOST_LUA_ROWS = 10000 -- of up to 6 numbers

local LUA_APPEND = [[
for _, value in ipairs((function() return {
%s
} end)()) do %s[#%s + 1] = value end]]

local function lua_table(name, _, _, rows)
  if #rows <= MOST_LUA_ROWS then return ("local %s = {\n%s\n}"):format(name, table.concat(rows, ",\n")) end
  local statements = {("local %s = {}"):format(name)}
  for first = 1, #rows, MOST_LUA_ROWS do
    local part = table.concat(rows, ",\n", first, math.min(first + MOST_LUA_ROWS - 1, #rows))
    statements[#statements + 1] = LUA_APPEND:format(part, name, name)
  end
  return table.concat(statements, "\n")
end

function languages.lua()
  local lua = {
    type = "double", suffix = "", closes = "end", stop = "", first = 1, either = "or", has_nan = true, differs = "~=",
    table = lua_table, nan = "0 / 0",
    opens = {["if"] = "if %s then", ["elseif"] = "elseif %s then", ["else"] = "else", ["while"] = "while %s do"},
  }
  function lua.comment(lines) return "-- " .. table.concat(lines, "\n-- ") end
  function lua.whole(expression) return ("math.floor(%s)"):format(expression) end
  function lua.real(expression) return expression end
  function lua.declare(_, name, value) return ("local %s = %s"):format(name, value) end
  function lua.floor(code, name) code:set(name, ("%s - %s %% 1"):format(name, name)) end
  function lua.start() return "return function(x)" end
  function lua.start_surface() return "return function(x, y)" end
  function lua.maths(name) return "math." .. name end
  function lua.give(code, results) code:line("return " .. table.concat(results, ",\n    ")) end
  function lua.enclose(_, body) return body end
  return lua
end

---@class batten.Code
local Code = {}
Code.__index = Code

function Code:line(text)
  self[#self + 1] = ("  "):rep(self.depth) .. text
end

function Code:set(name, value) self:line(name .. " = " .. value .. self.language.stop) end
function Code:declare(type, name, value) self:line(self.language.declare(type, name, value)) end

---@param word "if"|"elseif"|"else"|"while"
---@param condition string?
function Code:open(word, condition)
  if word == "elseif" or word == "else" then self.depth = self.depth - 1 end
  self:line(self.language.opens[word]:format(condition))
  self.depth = self.depth + 1
end

function Code:close()
  self.depth = self.depth - 1
  self:line(self.language.closes)
end

function Code:when(condition, name, value)
  self:line(self.language.stop == "" and ("if %s then %s = %s end"):format(condition, name, value)
    or ("if (%s) %s = %s;"):format(condition, name, value))
end

---@param name string
---@param type string
---@param numerals string[]
---@param per_line integer
function Code:table(name, type, numerals, per_line)
  local rows = {}
  for at = 1, #numerals, per_line do
    rows[#rows + 1] = "  " .. table.concat(numerals, ", ", at, math.min(at + per_line - 1, #numerals))
  end
  self:line(self.language.table(name, type, #numerals, rows) .. "\n")
end

---Sets i to the last of `count` pieces that does not start after x.
---@param starts string the name of their table
---@param count integer
---@param names {x: string, i: string, high: string}? in place of those
function Code:search(starts, count, names)
  local language = self.language
  local x, i, high = table.unpack(names and {names.x, names.i, names.high} or {"x", "i", "high"})
  local middle = ("(%s + %s) / 2"):format(i, high)
  self:declare("int", high, count)
  self:open("while", ("%s - %s > 1"):format(high, i))
  self:declare("int", "middle", language.first == 1 and language.whole(middle) or middle)
  self:open("if", ("%s < %s[middle%s]"):format(x, starts, language.first == 1 and " + 1" or ""))
  self:set(high, "middle")
  self:open("else")
  self:set(i, "middle")
  self:close()
  self:close()
end

---@param language table
---@return batten.Code
function languages.new_code(language)
  return setmetatable({language = language, depth = 0}, Code)
end

return languages
