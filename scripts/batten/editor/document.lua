-- What is being edited: some items, each with a state, and the history of those states.

local batten = require "batten"
local check = require "batten.base.check"
local curve_edits = require "batten.editor.curve_edits"
local drafts = require "batten.editor.draft"
local path_edits = require "batten.editor.path_edits"

local MOST_STEPS = 1000 -- that can be undone

---@class batten.State
---@field object batten.Curve|batten.Path
---@field description table? none for the fit of a table, whose keys are not to be edited
---@field selection batten.Pick[]
---@field smoothness number? of a fit, from 0 to 1
---@field about batten.SmoothAbout?

---@class batten.EditorItem
---@field name string
---@field state batten.State
---@field saved batten.Curve|batten.Path the object as it was last read or saved
---@field rows {x: batten.Array, y: batten.Array, has_dates: boolean}? of a table
---@field fit (fun(smoothness: number?): batten.State)?

---@class batten.Document
---@field items batten.EditorItem[]
---@field current integer
local Document = {}
Document.__index = Document

---@return batten.EditorItem
function Document:item()
  local item = self.items[self.current]
  item.state = item.state or item.fit()
  return item
end

---@return batten.EditorItem[] that differ from what was saved
function Document:changed()
  local list = {}
  for _, item in ipairs(self.items) do
    if item.saved and item.state.object ~= item.saved then list[#list + 1] = item end
  end
  return list
end

-- The steps of one gesture, such as a drag, are one step of the history, and each starts from the state before it.
function Document:base_for(gesture)
  local latest = self.past[#self.past]
  local goes_on = gesture and latest and latest.gesture == gesture and latest.index == self.current
    and not self.future[1]
  return goes_on and latest.state or self:item().state, goes_on
end

function Document:commit(state, gesture)
  local base, goes_on = self:base_for(gesture)
  if not goes_on then table.insert(self.past, {index = self.current, state = base, gesture = gesture}) end
  if #self.past > MOST_STEPS then table.remove(self.past, 1) end
  self:item().state, self.future = state, {}
end

---An edit that fails changes nothing.
---@param action string
---@param call table
---@return string? notice
function Document:edit(action, call)
  local base = self:base_for(call.gesture)
  if not base.description then check.fail("this curve is a fit to a table; export it as JSON to edit its keys") end
  local edit = (base.description.kind == "path" and path_edits or curve_edits)[action]
  local draft = drafts.of(base)
  if not edit then check.fail("a %s has no such edit", base.description.kind) end
  edit(draft, call)
  local object = batten.restore(draft.description)
  if draft.description.kind == "curve" and #object ~= #draft.description.keys then
    check.fail("that would merge two keys")
  end
  self:commit({object = object, description = draft.description, selection = draft.selection}, call.gesture)
  return draft.notice
end

---@param call {value: number, gesture: number?}
function Document:smooth(call)
  local fit = self:item().fit or check.fail("only a table has a smoothness")
  self:commit(fit(call.value), call.gesture)
end

---@param picks batten.Pick[]
function Document:select(picks)
  local item = self:item()
  local state = {selection = picks}
  for name, value in pairs(item.state) do state[name] = state[name] or value end
  item.state = state
end

function Document:travel(from, to)
  local step = table.remove(from)
  if not step then return end
  self.current = step.index
  table.insert(to, {index = step.index, state = self:item().state})
  self:item().state = step.state
end

function Document:undo() self:travel(self.past, self.future) end
function Document:redo() self:travel(self.future, self.past) end

---Takes a gesture back, as if it had not begun.
---@param gesture number
function Document:abandon(gesture)
  if select(2, self:base_for(gesture)) then self:travel(self.past, {}) end
end

local document = {}

---Whether the editor takes an object.
---@param object any
---@return boolean
function document.takes(object)
  return check.type(object) == "batten.curve" or check.type(object) == "batten.path" and select("#", object:at(0)) == 2
end

---@param name string
---@param object batten.Curve|batten.Path
---@return batten.EditorItem
function document.item(name, object)
  return {name = name, saved = object, state = {object = object, description = object:describe(), selection = {}}}
end

---@param items batten.EditorItem[]
---@return batten.Document
function document.new(items)
  if #items == 0 then check.fail("there is no curve, and no path in two dimensions, to edit") end
  return setmetatable({items = items, current = 1, past = {}, future = {}}, Document)
end

return document
