-- A JSON document whose objects know their place in it, and check each field that is asked of them.

local check = require "batten.base.check"
local native = require "batten.native"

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

---@param text string
---@return batten.JsonObject
return function(text)
  local last = #text -- some writers pad a .glb's JSON with zeros, and not with spaces
  while text:byte(last) == 0 do last = last - 1 end
  local function parse() return check.unnamed(native.parse_loose_json, text:sub(1, last), LIST, OBJECT) end
  local fields = check.named("the JSON is not valid", parse)
  local root = wrap(fields, "the JSON")
  root.place, root.root = "", root
  return root
end
