-- A change in the making. A description is never altered once it is in a document, so a draft copies what it touches,
-- and shares the rest with the states that undo keeps.

local check = require "batten.base.check"
local text = require "batten.base.text"

local SURE_DIGITS = 15 -- that any double keeps

---@class batten.Pick
---@field key integer
---@field channel integer

---@class batten.Draft
---@field description table
---@field selection batten.Pick[] the last is the active one
---@field object batten.Curve|batten.Path as it was before the change
---@field notice string?
local Draft = {}
Draft.__index = Draft

local function copy(source)
  local result = {}
  for name, value in pairs(source) do
    result[name] = type(value) == "table" and table.move(value, 1, #value, 1, {}) or value
  end
  return result
end

---Key i, as the draft's own to change.
---@param i integer
---@return table
function Draft:key(i)
  local keys = self.description.keys
  if not keys[i] then check.fail("there is no key %s", tostring(i)) end
  if not self.is_own[keys[i]] then
    keys[i] = copy(keys[i])
    self.is_own[keys[i]] = true
  end
  return keys[i]
end

---@return batten.Pick
function Draft:active()
  return self.selection[#self.selection] or check.fail("no key is selected")
end

---Takes the selected keys out.
function Draft:delete()
  local is_selected, kept = {}, {}
  self:active()
  for _, pick in ipairs(self.selection) do is_selected[pick.key] = true end
  for i, key in ipairs(self.description.keys) do kept[#kept + 1] = not is_selected[i] and key or nil end
  if #kept == 0 then check.fail("one key must remain") end
  self.description.keys, self.selection = kept, {}
end

local draft = {}

---@param state batten.State
---@return batten.Draft
function draft.of(state)
  local description = {}
  for name, value in pairs(state.description) do description[name] = value end
  description.keys = table.move(description.keys, 1, #description.keys, 1, {})
  local fields = {description = description, selection = state.selection, object = state.object, is_own = {}}
  return setmetatable(fields, Draft)
end

---Without the last digits that a sum leaves.
---@param value number
---@return number
function draft.tidy(value)
  return text.round(value, SURE_DIGITS)
end

---The multiple of a step that is nearest.
---@param value number
---@param step number?
---@return number
function draft.snap(value, step)
  if not step then return value end
  local count = (value / step + 0.5) // 1
  return step < 1 and count / draft.tidy(1 / step) or count * step
end

---A function that moves numbers by so much that `anchor` lands on the grid. No move snaps nothing.
---@param anchor number
---@param distance number?
---@param step number?
---@return fun(value: number): number
function draft.mover(anchor, distance, step)
  local goal = draft.snap(anchor + (distance or 0), step)
  return function(value)
    if (distance or 0) == 0 then return value end
    return value == anchor and step and goal or draft.tidy(value + (goal - anchor))
  end
end

return draft
