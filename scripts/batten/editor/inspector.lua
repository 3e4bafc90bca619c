-- What the page shows in its panels.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local curve_edits = require "batten.editor.curve_edits"
local picture = require "batten.editor.picture"
local selection = require "batten.editor.selection"
local text = require "batten.base.text"

local inspector = {}

local PICTURE_POINTS = 49 -- in the small picture of an easing

local function methods_that(suit)
  local names = {}
  for _, name in ipairs(batten.methods) do
    if suit(batten.traits(name)) then names[#names + 1] = name end
  end
  return names
end

---The choices in the page's menus, which never change.
---@return table
function inspector.catalogue()
  local u = batten.linspace(0, 1, PICTURE_POINTS)
  local easings = {}
  for i, name in ipairs(batten.easings) do
    easings[i] = {name = name, points = csv.rows {u, batten.ease(name)(u)}}
  end
  return {
    easings = easings,
    methods = batten.methods,
    path_methods = methods_that(function(traits) return traits.suits_paths end),
    overlays = methods_that(function(traits) return not traits.needs_slopes and not traits.is_stepped end),
    bases = batten.choices "basis",
    modes = batten.choices "extrapolate",
  }
end

local function finite(value) return check.is_finite(value) and value or nil end

local function active_key(state)
  local pick = state.selection[#state.selection]
  if not pick then return nil end
  local key, fields = state.description.keys[pick.key], {}
  fields.x, fields.y = selection.place_of(key, pick.channel)
  for i, side in ipairs {"in", "out"} do
    if key.point then
      fields[side .. "_x"], fields[side .. "_y"] = table.unpack((select(i, state.object:handles(pick.key))))
    else
      local slope, weight = curve_edits.tangent(state, pick, side)
      fields["slope_" .. side], fields["weight_" .. side] = finite(slope), weight
    end
  end
  return {number = pick.key, channel = pick.channel, fields = fields, ease = key.ease or state.description.ease or ""}
end

local function settings_of(description)
  local is_loop = description.periodic or description.period ~= nil or description.closed or false
  local modes = description.extrapolate or is_loop and "loop" or "linear"
  local basis = description.basis or {}
  local function mode(side) return tostring(type(modes) == "table" and modes[side] or modes) end
  return {
    method = curve_edits.method_of(description),
    loop = is_loop,
    basis = basis.kind or "power",
    parameter = basis.parameter or description.degree or 3,
    before = mode "before",
    after = mode "after",
  }
end

---@param document batten.Document
---@return table
function inspector.state(document)
  local item = document:item()
  local state = item.state
  local description = state.description -- a table of data has none
  local names = {}
  for i, each in ipairs(document.items) do names[i] = text.printable(each.name) end
  return {
    items = names,
    current = document.current,
    kind = item.rows and "table" or description.kind,
    channels = selection.channels_of(state),
    domain = {picture.domain(state.object)},
    key_count = description and #description.keys or #item.rows.x,
    selected = #state.selection,
    can_undo = #document.past > 0,
    can_redo = #document.future > 0,
    is_changed = #document:changed() > 0,
    settings = description and settings_of(description),
    key = description and active_key(state),
    smoothness = state.smoothness,
    df = state.about and finite(state.about.df),
    has_dates = item.rows and item.rows.has_dates,
  }
end

return inspector
