-- A change in the making. A description is never altered once it is in a document, so a draft copies what it touches,
-- and shares the rest with the states that undo keeps.

local check = require "batten.base.check"
local items = require "batten.editor.item"
local merged = require "batten.base.merged"
local text = require "batten.base.text"

local SURE_DIGITS = 15 -- that any double keeps

---@class batten.Pick
---@field key integer
---@field channel integer

---@class batten.Draft
---@field description table
---@field selection batten.Pick[] the last is the active one
---@field object batten.Curve|batten.Path as it was before the change
---@field channel_names string[]?
---@field before_loop table?
---@field is_renumbered boolean? whether keys have come, gone or changed places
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
  self.description.keys = kept
  self.selection = {}
  self.is_renumbered = true
end

---Sets one channel of a field. That is a number, or a row with one for each channel, in which false is a hole.
---@param key table that is the draft's own
---@param field string
---@param channel integer
---@param value number? nil leaves a hole
function Draft:set(key, field, channel, value)
  local channels = self.object:channels()
  if key.slope and field:find("^slope") then
    local both = key.slope
    key.slope = nil
    key.slope_in = both
    key.slope_out = channels > 1 and table.move(both, 1, channels, 1, {}) or both
  end
  if channels == 1 then
    key[field] = value
    return
  end
  key[field] = key[field] or {}
  for k = 1, channels do key[field][k] = key[field][k] or false end
  key[field][channel] = value or false
end

---@param object batten.Curve|batten.Path that the description makes
---@return batten.State
function Draft:finish(object)
  return items.state {
    object = object, description = self.description, channel_names = self.channel_names, before_loop = self.before_loop,
    numbering = not self.is_renumbered and self.numbering or nil,
  }
end

local draft = {}

---One channel of a field.
---@param row number|table|nil
---@param channel integer
---@return number?
function draft.get(row, channel)
  if type(row) == "table" then return row[channel] or nil end
  return row
end

---@param state batten.State
---@param picks batten.Pick[]
---@return batten.Draft
function draft.of(state, picks)
  local description = merged(state.description)
  description.keys = table.move(description.keys, 1, #description.keys, 1, {})
  return setmetatable({
    description = description, selection = picks, object = state.object, channel_names = state.channel_names,
    before_loop = state.before_loop, numbering = state.numbering, is_own = {},
  }, Draft)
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

---A function that moves numbers by so much that `anchor` lands on `goal`, to the bit.
---@param anchor number
---@param goal number
---@return fun(value: number): number
function draft.placer(anchor, goal)
  return function(value) return value == anchor and goal or draft.tidy(value + (goal - anchor)) end
end

---@param value number
---@return number
function draft.unmoved(value) return value end

local function mover(anchor, distance, step, snaps_all)
  if (distance or 0) == 0 then return draft.unmoved end
  local move = draft.placer(anchor, step and draft.snap(anchor + distance, step) or draft.tidy(anchor + distance))
  return function(value) return draft.snap(move(value), snaps_all and step or nil) end
end

---The functions that move x and y as a call asks. The anchor lands on the grid; an axis with no move snaps nothing.
---@param x number of the anchor
---@param y number
---@param call table
---@return fun(x: number): number
---@return fun(y: number): number
function draft.movers(x, y, call)
  return mover(x, call.dx, call.step_x, call.snaps ~= nil), mover(y, call.dy, call.step_y, call.snaps == "xy")
end

local function scaler(pivot, factor, step)
  if (factor or 1) == 1 then return draft.unmoved end
  return function(value) return draft.snap(draft.tidy(pivot + (value - pivot) * factor), step) end
end

---The functions that scale x and y about the call's point.
---@param call table
---@return fun(x: number): number
---@return fun(y: number): number
function draft.scalers(call)
  if not (call.x and call.y) then check.fail("select two keys or more to scale them") end
  return scaler(call.x, call.scale_x, call.snaps and call.step_x),
    scaler(call.y, call.scale_y, call.snaps == "xy" and call.step_y or nil)
end

return draft
