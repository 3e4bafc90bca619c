-- What the page shows in its panels.

local batten = require "batten"
local check = require "batten.base.check"
local csv = require "batten.table.csv"
local curve_edits = require "batten.editor.curve_edits"
local exports = require "batten.editor.exports"
local log_axes = require "batten.editor.log_axes"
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

local function active_key(state, picks)
  local pick = picks[#picks]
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
  local before, after = curve_edits.modes_of(description)
  local basis = description.basis or {}
  return {
    method = curve_edits.method_of(description),
    loop = curve_edits.is_looped(description),
    basis = basis.kind or "power",
    parameter = basis.parameter or description.degree or 3,
    before = tostring(before),
    after = tostring(after),
  }
end

local function axis_of(column, is_log)
  local form = column.form or "number"
  local has_unit = form == "number" and not column.name:find(column.unit or "", 1, true)
  return {
    name = text.printable(column.name .. (has_unit and " (" .. column.unit .. ")" or "")),
    column = column.number,
    form = form,
    is_log = is_log ~= nil,
  }
end

local function add_table(shown, item)
  local source, state = item.table, item.state
  shown.kind = "table"
  shown.key_count = #source.x.values
  shown.outside = exports.modes_for(state.outside)
  shown.smoothness = state.smoothness
  shown.df = state.about and finite(state.about.df)
  shown.x_axis = axis_of(source.x, source.log:find("x"))
  shown.y_axis = axis_of(source.y, source.log:find("y"))
  shown.columns = source.columns
  shown.notes = table.move(state.notes, 1, #state.notes, #source.notes + 1, {table.unpack(source.notes)})
end

local function add_item(shown, item, picks)
  local state = item.state
  shown.item = item.id
  shown.revision = state.revision
  shown.numbering = state.numbering
  shown.own_name = not item.is_listed and text.printable(item.name:sub(#(item.folder or "") + 1)) or nil
  shown.channels = selection.channels_of(state)
  shown.domain = {log_axes.object_of(item):domain()}
  if item.table then return add_table(shown, item) end
  shown.kind = state.description.kind
  shown.key_count = #state.description.keys
  shown.channel_names = state.channel_names
  shown.outside = exports.modes_for(state.description)
  shown.settings = settings_of(state.description)
  shown.key = active_key(state, picks)
end

---@param document batten.Document
---@param item batten.EditorItem? none in an empty document
---@param picks batten.Pick[]
---@return table
function inspector.state(document, item, picks)
  local shown = {
    items = {},
    seen = document.revision,
    can_undo = #document.past > 0,
    can_redo = #document.future > 0,
    is_changed = document:is_changed(),
    selected = #picks,
    kind = "none",
    channels = 0,
    key_count = 0,
    domain = {0, 1},
  }
  for i, each in ipairs(document.items) do shown.items[i] = {id = each.id, name = text.printable(each.name)} end
  if item then add_item(shown, item, picks) end
  return shown
end

return inspector
