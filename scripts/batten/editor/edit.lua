-- batten.edit.

local batten = require "batten"
local check = require "batten.base.check"
local documents = require "batten.editor.document"
local files = require "batten.base.files"
local new_session = require "batten.editor.session"
local serve = require "batten.editor.serve"

local RULES = {title = check.a "string", browser = check.a "boolean"}

local function copy_of(object) return batten.deserialize(object:serialize()) end

local function edit(value, options)
  files.require_reading()
  options = check.options(options, RULES)
  local is_single, items, result = documents.takes(value), {}, {}
  if not is_single and type(value) ~= "table" then
    check.refuse("the value", "a curve, a 2-D path or a table of them", value)
  end
  for key, each in pairs(is_single and {[""] = value} or value) do
    result[key] = each
    if documents.takes(each) then
      items[#items + 1] = documents.item(tostring(key), copy_of(each))
      items[#items].key = key
    end
  end
  table.sort(items, function(a, b)
    if type(a.key) == "number" and type(b.key) == "number" then return a.key < b.key end
    return type(a.key) .. a.name < type(b.key) .. b.name
  end)
  local session = new_session {
    document = documents.new(items), title = options.title or "a script's curve", gives_back = true,
  }
  serve(session, options.browser ~= false)
  if session.outcome ~= "done" then return nil end
  for _, item in ipairs(items) do result[item.key] = item.state.object end
  return is_single and result[""] or result
end

---@param value batten.Curve|batten.Path|table
---@param options batten.EditOptions?
---@return any
return function(value, options)
  return check.named("batten.edit", edit, value, options)
end
