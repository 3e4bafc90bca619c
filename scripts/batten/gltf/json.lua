-- A JSON document whose objects know their place in it, and check each field that is asked of them.

local check = require "batten.base.check"

local found, dkjson = pcall(require, "dkjson")

local MOST_BYTES, DEEPEST = 64 << 20, 64
local OBJECT, LIST = {}, {}

---@class batten.JsonObject
---@field fields table
---@field place string such as "animations[0].samplers[2]"
---@field root batten.JsonObject
local Object = {}
Object.__index = Object

---@param format string
function Object:fail(format, ...)
  check.fail("%s: " .. format, self.place == "" and "the JSON" or self.place, ...)
end

local function place_of(self, key) return self.place == "" and key or self.place .. "." .. key end

local function wrap(fields, place, root)
  if getmetatable(fields) ~= OBJECT then check.refuse(place, "an object", fields) end
  return setmetatable({fields = fields, place = place, root = root}, Object)
end

---A field that must be there, unless it has a default.
---@param key string
---@param rule batten.Rule
---@param default any
---@return any
function Object:get(key, rule, default)
  local value = self.fields[key]
  if value == nil and default ~= nil then return default end
  if value == nil then check.fail("%s is missing", place_of(self, key)) end
  if not rule.accepts(value) then check.refuse(place_of(self, key), rule.expected, value) end
  return rule.is_whole and math.tointeger(value) or value
end

---@param key string
---@return batten.JsonObject
function Object:object(key)
  return wrap(self:get(key, check.a "table"), place_of(self, key), self.root)
end

local A_LIST = {expected = "a list", accepts = function(value) return getmetatable(value) == LIST end}

---@param key string
---@return any[] list empty if there is none
function Object:values(key) return self:get(key, A_LIST, {}) end

---@param key string
---@return batten.JsonObject[]
function Object:objects(key)
  local objects = {}
  for i, fields in ipairs(self:values(key)) do
    objects[i] = wrap(fields, ("%s[%d]"):format(place_of(self, key), i - 1), self.root)
  end
  return objects
end

---The object that an index leads to, in a list of `owner`'s; by default, of the root.
---@param key string
---@param list string
---@param owner batten.JsonObject?
---@return batten.JsonObject
---@return integer index
function Object:follow(key, list, owner)
  owner = owner or self.root
  local index, items = self:get(key, check.whole(0, 1 << 31)), owner:values(list)
  if not items[index + 1] then self:fail("%s is %d, but %s has %d", key, index, place_of(owner, list), #items) end
  return wrap(items[index + 1], ("%s[%d]"):format(place_of(owner, list), index), self.root), index
end

-- dkjson recurses without a bound. It also passes over comments, which could hide brackets from this count.
local function check_nesting(text)
  local depth, is_quoted, at = 0, false, text:find('[][{}"/]')
  while at do
    local mark = text:sub(at, at)
    if mark == "/" then check.fail("the JSON has a stray '/' at byte %d", at) end
    is_quoted = is_quoted ~= (mark == '"')
    depth = depth + ((mark == "[" or mark == "{") and 1 or (mark == "]" or mark == "}") and -1 or 0)
    if depth > DEEPEST then check.fail("the JSON is nested deeper than the limit of %d, at byte %d", DEEPEST, at) end
    at = text:find(is_quoted and '["\\]' or '[][{}"/]', at + (mark == "\\" and 2 or 1))
  end
end

---@param text string
---@return batten.JsonObject
return function(text)
  if not found then check.fail("glTF needs the Lua library dkjson (on Debian, the package lua-dkjson)") end
  if #text > MOST_BYTES then check.fail("the JSON is larger than the limit of %d MiB", MOST_BYTES >> 20) end
  check_nesting(text)
  local fields, after, problem = dkjson.decode(text, 1, false, OBJECT, LIST)
  if problem then check.fail("the JSON is not valid: %s", problem) end
  if text:find("[^%s\0]", after) then check.fail("the JSON has more after its end, at byte %d", after) end
  local root = wrap(fields, "the JSON")
  root.place, root.root = "", root
  return root
end
