-- Copies keys, and pastes them into any curve. Points are pasted into any path.

local batten = require "batten"
local check = require "batten.base.check"
local curve_edits = require "batten.editor.curve_edits"
local drafts = require "batten.editor.draft"
local selection = require "batten.editor.selection"

---@class batten.Clipboard
---@field kind "curve"|"path"
---@field keys table[] of the description that they came from, in order
---@field channels integer[] that were selected, in order
---@field width integer how many channels that curve has
---@field ease string? that all of its segments have

local SHAPE_FIELDS = {"slope_in", "slope_out", "weight_in", "weight_out"}

local clipboard = {}

local function sorted_values(picks, field)
  local list, is_listed = {}, {}
  for _, pick in ipairs(picks) do
    if not is_listed[pick[field]] then list[#list + 1] = pick[field] end
    is_listed[pick[field]] = true
  end
  table.sort(list)
  return list
end

---@param state batten.State
---@param picks batten.Pick[]
---@return batten.Clipboard
function clipboard.copy(state, picks)
  if #picks == 0 then check.fail("no key is selected") end
  local description, keys = state.description, {}
  for i, number in ipairs(sorted_values(picks, "key")) do keys[i] = description.keys[number] end
  local width = selection.channels_of(state)
  return {
    kind = description.kind, keys = keys, channels = sorted_values(picks, "channel"), width = width,
    ease = description.ease,
  }
end

-- After the active point, or else at the end. They are moved aside, or they would hide their originals.
local function paste_points(draft, call, held)
  local keys = draft.description.keys
  local after = draft.selection[1] and draft:active().key or #keys
  draft.selection = {}
  for i, source in ipairs(held.keys) do
    local point = {drafts.tidy(source.point[1] + (call.dx or 0)), drafts.tidy(source.point[2] + (call.dy or 0))}
    table.insert(keys, after + i, {point = point, handle_in = source.handle_in, handle_out = source.handle_out})
    draft.selection[i] = {key = after + i, channel = 1}
  end
end

-- Several channels go back into their own if the curve has as many. Else they go in from the chosen one on.
local function targets_for(held, width, chosen)
  if width == held.width and #held.channels > 1 then return held.channels end
  if #held.channels > width then
    check.fail("the copied keys are of %d channels, and this curve has %d", #held.channels, width)
  end
  local first, targets = math.min(chosen, width - #held.channels + 1), {}
  for k = 1, #held.channels do targets[k] = first + k - 1 end
  return targets
end

local function fill_key(draft, number, source, held, targets)
  local takes = curve_edits.traits_of(draft.description).takes
  for k, target in ipairs(targets) do
    for _, key in ipairs(curve_edits.twins(draft, number)) do
      draft:set(key, "y", target, drafts.get(source.y, held.channels[k]))
      for _, field in ipairs(SHAPE_FIELDS) do
        local is_slope = field:find("^slope")
        local value = drafts.get(is_slope and source.slope or source[field], held.channels[k])
        if value and takes[is_slope and "slopes" or "weights_in"] then draft:set(key, field, target, value) end
      end
    end
    table.insert(draft.selection, {key = number, channel = target})
  end
end

-- The first lands at x. One that lands on a key takes its place.
local function paste_keys(draft, call, held)
  local curve = batten.deserialize(draft.object:serialize())
  local targets = targets_for(held, curve:channels(), call.channel or 1)
  local move = drafts.placer(held.keys[1].x, drafts.snap(call.x, call.step_x))
  local numbers = {}
  for i, source in ipairs(held.keys) do
    local x = drafts.snap(move(source.x), call.snaps and call.step_x or nil)
    numbers[i] = curve_edits.key_at(curve, x) or curve_edits.insert(curve, x)
  end
  draft.description = curve:describe()
  draft.selection = {}
  curve_edits.spread_ease(draft)
  for i, source in ipairs(held.keys) do
    fill_key(draft, numbers[i], source, held, targets)
    if i < #held.keys or source.ease then draft:key(numbers[i]).ease = source.ease or held.ease end
  end
end

---@param draft batten.Draft
---@param call table
---@param held batten.Clipboard?
function clipboard.paste(draft, call, held)
  if not held then check.fail("nothing has been copied") end
  if held.kind ~= draft.description.kind then check.fail("what was copied fits only a %s", held.kind) end
  draft.is_renumbered = true
  if held.kind == "path" then return paste_points(draft, call, held) end
  paste_keys(draft, call, held)
end

return clipboard
