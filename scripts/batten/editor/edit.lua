-- batten.edit.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local items = require "batten.editor.item"
local new_document = require "batten.editor.document"
local new_session = require "batten.editor.session"
local serve = require "batten.editor.serve"

local RULES = {title = check.a "string", browser = check.a "boolean"}

local function item_for(key, object)
  local item = items.of(tostring(key), batten.deserialize(object:serialize()))
  item.key = key
  return item
end

local function in_order(a, b)
  if type(a.key) == "number" and type(b.key) == "number" then return a.key < b.key end
  return type(a.key) .. a.name < type(b.key) .. b.name
end

-- The items of a table, and its other values.
local function take_apart(value)
  local list, others = {}, {}
  for key, each in pairs(value) do
    if items.takes(each) then list[#list + 1] = item_for(key, each) else others[key] = each end
  end
  table.sort(list, in_order)
  return list, others
end

-- An item keeps its key, of whatever type, unless it was given another name.
local function put_together(list, others)
  for _, item in ipairs(list) do
    if item.key ~= nil and tostring(item.key) == item.name then
      others[item.key] = item.state.object
    else
      others[item.name] = item.state.object
    end
  end
  return others
end

local function edit(value, options)
  files.require_reading()
  options = check.options(options, RULES)
  local is_single = items.takes(value)
  if not is_single and type(value) ~= "table" then
    check.refuse("the value", "a curve, a 2-D path or a table of them", value)
  end
  local list, others = take_apart(is_single and {[""] = value} or value)
  if is_single then list[1].is_alone = true end
  local session = new_session {
    document = new_document(list), title = options.title or "a script's curve", gives_back = true,
    is_fixed = is_single, reserved = others,
  }
  local is_interrupted = serve(session, options.browser ~= false)
  if session.outcome ~= "done" then return nil, is_interrupted end
  local result = put_together(session.document.items, others)
  return is_single and result[""] or result
end

---@param value batten.Curve|batten.Path|table
---@param options batten.EditOptions?
---@return any
return function(value, options)
  local result, is_interrupted = check.named("batten.edit", edit, value, options)
  if is_interrupted then error("interrupted", 0) end
  return result
end
