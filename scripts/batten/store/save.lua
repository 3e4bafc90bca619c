-- batten.save.

local batten = require "batten"
local check = require "batten.base.check"
local document = require "batten.store.document"
local files = require "batten.base.files"

local function save(path, value)
  local form = document.check_form(path)
  local is_object = check.type(value):find("^batten%.") and value.serialize
  if not is_object and (form == "batten" or type(value) ~= "table") then
    check.refuse("the value", "a curve, a rotation, a path or a clip; or for .json, a table", value)
  end
  local bytes = form == "batten" and value:serialize() or check.unnamed(batten.encode, value)
  if #bytes > document.MOST_BYTES[form] then
    check.fail("it would be larger than the limit of %d MiB for .%s", document.MOST_BYTES[form] >> 20, form)
  end
  files.write(path, bytes)
end

---@param path string
---@param value any
return function(path, value)
  return check.named("batten.save", save, path, value)
end
