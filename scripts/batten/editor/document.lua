-- What is being edited: a list of items, and the lists that undo and redo go to. All tabs share it. What a tab has
-- chosen or selected is not here, but comes with each call.

local items = require "batten.editor.item"

local MOST_STEPS = 1000 -- that can be undone

---@class batten.Step
---@field items batten.EditorItem[] as they were before it
---@field id integer? of the item that it was about
---@field picks batten.Pick[]? that were selected in that
---@field gesture number? of which it is the whole
---@field tab string? that took it

---@class batten.Document
---@field items batten.EditorItem[]
---@field saved batten.EditorItem[] as they were last read or saved
---@field revision integer grows with each change to either
---@field past batten.Step[]
---@field future batten.Step[]
local Document = {}
Document.__index = Document

---@param list batten.EditorItem[]
---@param id integer?
---@return batten.EditorItem?
local function find(list, id)
  for _, item in ipairs(list) do
    if item.id == id then return item end
  end
end

---@param id integer?
---@return batten.EditorItem?
function Document:item(id) return find(self.items, id) end

---The fit of a table is no work to be lost: the table and one number make it again.
---@return boolean
function Document:is_changed()
  local is_table = self.items[1] and self.items[1].table
  return not is_table and next(items.changes(self.saved, self.items)) ~= nil
end

function Document:show(list)
  self.items = list
  self.revision = self.revision + 1
end

function Document:mark_saved()
  self.saved = self.items
  self.revision = self.revision + 1
end

---The moves of one gesture, such as a drag, are one step, and each starts from the state before the first.
---@param gesture number?
---@return batten.Step? step if the gesture has begun
---@return boolean? is_latest whether nothing has come between
function Document:step_of(gesture)
  if not gesture then return nil end
  for i = #self.past, 1, -1 do
    if self.past[i].gesture == gesture then return self.past[i], i == #self.past and not self.future[1] end
  end
  for _, step in ipairs(self.future) do
    if step.gesture == gesture then return step, false end
  end
end

---@param step batten.Step
---@return batten.EditorItem?
function Document.item_before(step) return find(step.items, step.id) end

---@param list batten.EditorItem[]
---@param step table all of a step but its items
function Document:commit(list, step)
  if not self:step_of(step.gesture) then
    step.items = self.items
    table.insert(self.past, step)
  end
  if #self.past > MOST_STEPS then table.remove(self.past, 1) end
  self.future = {}
  self:show(list)
end

---Whether a step has been taken, and not undone.
---@param step batten.Step
---@return boolean
function Document:has_taken(step)
  for _, each in ipairs(self.past) do
    if each == step then return true end
  end
  return false
end

function Document:travel(from, to)
  local step = table.remove(from)
  if not step then return nil end
  table.insert(to, {items = self.items, id = step.id, gesture = step.gesture, tab = step.tab})
  self:show(step.items)
  return step
end

---@return batten.Step?
function Document:undo() return self:travel(self.past, self.future) end

---@return batten.Step?
function Document:redo() return self:travel(self.future, self.past) end

---Takes a gesture back, as if it had not begun.
---@param gesture number
---@return batten.Step?
function Document:abandon(gesture)
  local _, is_latest = self:step_of(gesture)
  return is_latest and self:travel(self.past, {}) or nil
end

---Takes in what someone else did to the file. It goes into the history too, so that undo cannot take it back.
---@param changes table<integer, batten.EditorItem|false>
function Document:adopt(changes)
  for _, steps in ipairs {self.past, self.future} do
    for _, step in ipairs(steps) do
      step.items = items.changed(step.items, changes)
      if changes[step.id] ~= nil then step.picks = nil end
    end
  end
  self:show(items.changed(self.items, changes))
end

---@param list batten.EditorItem[]
---@return batten.Document
return function(list)
  return setmetatable({items = list, saved = list, revision = 1, past = {}, future = {}}, Document)
end
