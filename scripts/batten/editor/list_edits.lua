-- The edits of a document's list of items. Each gives the changes, by id, and the item to show next.

local check = require "batten.base.check"
local items = require "batten.editor.item"
local text = require "batten.base.text"

local edits = {}

local function names_in(list, reserved)
  local is_taken = setmetatable({}, {__index = reserved})
  for _, item in ipairs(list) do is_taken[item.name] = true end
  return is_taken
end

local function check_name(name, is_taken)
  if not name:find("%S") then check.fail("a name cannot be empty") end
  if text.printable(name) ~= name then check.fail("a name cannot hold control characters") end
  if is_taken[name] then check.fail("the name '%s' is taken", name) end
  return name
end

-- An item that was all of its file needs a name, once it has company.
local function with_another(list, reserved, name, stem, state)
  local is_taken, changes = names_in(list, reserved), {}
  name = name and check_name(name, is_taken) or items.free_name(stem, is_taken)
  is_taken[name] = true
  local first = list[1]
  if first and first.is_alone then
    local own = items.free_name(first.state.description.kind, is_taken)
    changes[first.id] = items.with(first, {name = own, is_alone = false})
  end
  local new = items.new {name = name, state = state}
  changes[new.id] = new
  return changes, new.id
end

---@param list batten.EditorItem[]
---@param _ batten.EditorItem?
---@param call {starter: "curve"|"track"|"path", name: string?}
---@param reserved table<string, any> names that other things have
function edits.new(list, _, call, reserved)
  local starter = items.starter(call.starter or check.fail("choose a curve, a track or a path"))
  return with_another(list, reserved, call.name, call.starter, items.of("", starter).state)
end

function edits.duplicate(list, item, call, reserved)
  local copy = items.of("", item.state.object, item.state.channel_names)
  local stem = item.is_alone and "copy" or text.printable(item.name:sub(#(item.folder or "") + 1)) .. "_copy"
  return with_another(list, reserved, call.name, stem, copy.state)
end

function edits.rename(list, item, call, reserved)
  if item.is_listed then check.fail("this one lies in a list, where it has a number and no name") end
  local name = (item.folder or "") .. check_name(call.name or "", {})
  if name == item.name then return {}, item.id end
  check_name(name, names_in(list, reserved))
  return {[item.id] = items.with(item, {name = name, is_alone = false})}, item.id
end

function edits.remove(list, item)
  local position = 1
  while list[position] ~= item do position = position + 1 end
  local neighbour = list[position + 1] or list[position - 1]
  return {[item.id] = false}, neighbour and neighbour.id
end

return edits
