-- What a .json or .batten file holds.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local native = require "batten.native"
local text = require "batten.base.text"

local document = {MOST_BYTES = {json = 64 << 20, batten = 2048 << 20}}

---@param path any
---@return ("json"|"batten")?
function document.form_of(path)
  local ending = type(path) == "string" and path:lower():match("%.(%a+)$")
  return document.MOST_BYTES[ending] and ending or nil
end

---@param path any
---@return "json"|"batten"
function document.check_form(path)
  return document.form_of(path) or check.refuse("the path", "a name that ends in .json or .batten", path)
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
---@return string[] notes on what is likely a mistake
function document.open(bytes, form)
  if form == "json" then return check.unnamed(native.open_json, bytes) end
  local object = check.unnamed(batten.deserialize, bytes)
  return object, {{name = "", object = object}}, {}
end

---Opens a file. Its notes go to standard error, since nothing may be ignored in silence.
---@param path string
---@return any value
---@return batten.Stored[] objects
function document.read(path)
  local form = document.check_form(path)
  local value, objects, notes = check.named(path, document.open, files.read(path, document.MOST_BYTES[form]), form)
  for _, note in ipairs(notes) do text.warn(path .. ": " .. note) end
  return value, objects
end

return document
