-- An item is one curve, path or fit of a table, under its name. Neither an item nor its state is ever changed, so a
-- list of items is a snapshot, and two that are the same table are the same.

local batten = require "batten"
local check = require "batten.base.check"
local merged = require "batten.base.merged"

---@class batten.State
---@field object batten.Curve|batten.Path
---@field description table? none for the fit of a table, whose keys are not to be edited
---@field channel_names string[]?
---@field revision integer which no other state has
---@field numbering integer shared by the states in which each key has the same number
---@field before_loop table? what "Loop smoothly" took away
---@field smoothness number? of a fit, from 0 to 1
---@field about batten.SmoothAbout? of a fit
---@field notes string[]? on a fit
---@field outside table? the options of a fit that say how it goes on beyond its ends

---@class batten.EditorTable
---@field x batten.Column
---@field y batten.Column
---@field sheet batten.Sheet
---@field log string which axes are logarithmic: "", "x", "y" or "xy"
---@field columns string[]? the labels of those that could be chosen
---@field notes string[] of the reader
---@field fit fun(smoothness: number?): batten.State

---@class batten.EditorItem
---@field id integer which stays through edits and new names
---@field name string
---@field state batten.State? a table's is made when it is first needed
---@field table batten.EditorTable?
---@field folder string? the start of its name that says in which table of the file it lies, as in "ship."
---@field is_listed boolean? whether it lies in a list, and so has no name of its own
---@field call table? the command line that read its table
---@field key any in the table that a script gave
---@field is_alone boolean? whether it is all that its file holds, with no name

local item = {}

local latest_number = 0

local function new_number()
  latest_number = latest_number + 1
  return latest_number
end

---Whether the editor takes an object.
---@param object any
---@return boolean
function item.takes(object)
  return check.type(object) == "batten.curve" or check.type(object) == "batten.path" and select("#", object:at(0)) == 2
end

---What a new one starts as.
---@param kind "curve"|"track"|"path"
---@return batten.Curve|batten.Path
function item.starter(kind)
  if kind == "path" then return batten.path {{0, 0}} end
  return batten[kind]({0, 0.5, 1}, {0, 0.8, 1})
end

---Gives the fields of a state their revision, and a numbering unless they have one.
---@param fields table
---@return batten.State
function item.state(fields)
  fields.revision = new_number()
  fields.numbering = fields.numbering or fields.revision
  return fields
end

---@param fields table
---@return batten.EditorItem
function item.new(fields)
  fields.id = fields.id or new_number()
  return fields
end

---@param name string
---@param object batten.Curve|batten.Path
---@param channel_names string[]?
---@return batten.EditorItem
function item.of(name, object, channel_names)
  local state = item.state {object = object, description = object:describe(), channel_names = channel_names}
  return item.new {name = name, state = state}
end

---A copy with some other fields.
---@param old batten.EditorItem
---@param fields table
---@return batten.EditorItem
function item.with(old, fields)
  return merged(old, fields)
end

---@param own batten.EditorItem
---@return batten.State
function item.state_of(own)
  own.state = own.state or own.table.fit()
  return own.state
end

---What became of each item that differs between two lists, by its id: the new item, or false if it has gone.
---@param before batten.EditorItem[]
---@param after batten.EditorItem[]
---@return table<integer, batten.EditorItem|false>
function item.changes(before, after)
  local changes, was = {}, {}
  for _, each in ipairs(before) do
    changes[each.id] = false
    was[each.id] = each
  end
  for _, each in ipairs(after) do changes[each.id] = was[each.id] ~= each and each or nil end
  return changes
end

---The list with those changes. New items come last, the oldest first.
---@param list batten.EditorItem[]
---@param changes table<integer, batten.EditorItem|false>
---@return batten.EditorItem[]
function item.changed(list, changes)
  local result, is_there, added = {}, {}, {}
  for _, each in ipairs(list) do
    is_there[each.id] = true
    if changes[each.id] ~= false then result[#result + 1] = changes[each.id] or each end
  end
  for id, each in pairs(changes) do
    if each and not is_there[id] then added[#added + 1] = each end
  end
  table.sort(added, function(a, b) return a.id < b.id end)
  return table.move(added, 1, #added, #result + 1, result)
end

---The name itself if it is free, or else with the first number after it that makes it so.
---@param name string
---@param is_taken table<string, any>
---@return string
function item.free_name(name, is_taken)
  local free, number = name, 1
  while is_taken[free] do
    number = number + 1
    free = ("%s_%d"):format(name, number)
  end
  return free
end

return item
