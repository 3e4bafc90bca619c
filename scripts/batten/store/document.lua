-- What a .json or .batten file holds.

local batten = require "batten"
local check = require "batten.base.check"
local parse = require "batten.store.parse"

local KINDS = {curve = true, track = true, rotation = true, path = true, clip = true, ["packed-clip"] = true}

local document = {MOST_BYTES = {json = 64 << 20, batten = 2048 << 20}}

---@param path any
---@return ("json"|"batten")?
function document.form_of(path)
  local ending = type(path) == "string" and path:lower():match("%.(%a+)$")
  return document.MOST_BYTES[ending] and ending or nil
end

-- A misspelt or missing kind must not make an object pass for plain values.
local function is_description(value)
  return KINDS[value.kind] or type(value.keys) == "table" and type(value.keys[1]) == "table"
end

-- Follows a message such as "members[2]: keys[3]: unknown field 'z'" as far into the description as it leads.
local function position_of(value, places, message)
  for name, index in message:gmatch("([%a_]+)%[(%d+)%]") do
    local list = type(value[name]) == "table" and value[name] or value.keys
    local item = type(list) == "table" and list[tonumber(index)]
    if item and type(item) ~= "table" then return places[list].items[tonumber(index)] end
    value = item or value
  end
  local word = message:match("'(.-)'")
  for name, position in pairs(places[value].items) do
    if name == word or value[name] == word or message:find(name .. " must", 1, true) == 1 then return position end
  end
  return places[value].first
end

local function restore(found, value, name)
  local is_restored, object = pcall(batten.restore, value)
  if is_restored then return object end
  local cause = check.cause(object):gsub("^batten%.restore: ", "")
  local place = parse.place(found.text, position_of(value, found.places, cause))
  check.fail("%s: %s%s", place, name ~= "" and name .. ": " or "", cause)
end

local function visit(found, value, name)
  if type(value) ~= "table" then return value end
  local place = found.places[value]
  if is_description(value) then
    local object = restore(found, value, name)
    table.insert(found.objects, {name = name, object = object, first = place.first, last = place.last})
    return object
  end
  for key, item in pairs(value) do
    value[key] = visit(found, item, math.type(key) and ("%s[%d]"):format(name, key) or name == "" and key or name
      .. "." .. key)
  end
  return value
end

---@class batten.Stored
---@field name string its place among the file's values; "" if it is the only one
---@field object batten.Curve|batten.Rotation|batten.Path|batten.Clip
---@field first integer? where it stands in the JSON
---@field last integer?

---@param bytes string
---@param form "json"|"batten"
---@return any value
---@return batten.Stored[] objects in the order of the file
function document.open(bytes, form)
  if form == "batten" then
    local is_read, object = pcall(batten.deserialize, bytes)
    if not is_read then check.fail("%s", (check.cause(object):gsub("^batten%.deserialize: ", ""))) end
    return object, {{name = "", object = object}}
  end
  local value, places = parse.json(bytes)
  local found = {text = bytes, places = places, objects = {}}
  value = visit(found, value, "")
  table.sort(found.objects, function(a, b) return a.first < b.first end)
  return value, found.objects
end

return document
