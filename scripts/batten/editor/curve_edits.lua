-- The edits of a curve. Each changes a draft of its description, which batten.restore then checks.

local batten = require "batten"
local check = require "batten.base.check"
local drafts = require "batten.editor.draft"
local text = require "batten.base.text"

local SIDES = {"in", "out"}
local SLOPE_DIGITS = 4 -- as many as a pointer can place
local WEIGHT_STEP = 0.001 -- likewise
local LEAST_WEIGHT = 0.01 -- a handle that is dragged behind its key keeps a direction
local PLAIN_WEIGHT = 1 / 3 -- at which a Bezier is the plain cubic
local JUST_BEFORE = 1e-9 -- of a segment's width
local TWO_ULPS = 2 ^ -51 -- of x, where that is more
local SAME_SLOPE = 1e-6 -- the relative change in a slope that such a step explains

local edits = {}

---The method of a curve or a path. A description leaves it out if it is the default.
---@param description table
---@return batten.Method
function edits.method_of(description)
  return description.method or description.kind == "path" and "osculatory" or "akima86"
end

---@param description table
---@return batten.Traits
function edits.traits_of(description)
  return batten.traits(edits.method_of(description))
end

-- A key's field is a number, or a row with one for each channel, in which false is a hole.
local function get(row, channel)
  if type(row) == "table" then return row[channel] or nil end
  return row
end

-- nil leaves a hole.
local function set(draft, key, field, channel, value)
  local channels = draft.object:channels()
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

-- The two ends of a periodic curve are one key.
local function twins(draft, i)
  local last = #draft.description.keys
  local is_end = draft.description.periodic and last > 1 and (i == 1 or i == last)
  return is_end and {draft:key(1), draft:key(last)} or {draft:key(i)}
end

-- Keys at one x keep their order, and the selection follows its keys.
local function sort_keys(draft)
  local keys = draft.description.keys
  local is_sorted = true
  for i = 2, #keys do is_sorted = is_sorted and keys[i - 1].x <= keys[i].x end
  if is_sorted then return end
  local old_place = {}
  for i, key in ipairs(keys) do old_place[key] = i end
  table.sort(keys, function(a, b) return a.x < b.x or a.x == b.x and old_place[a] < old_place[b] end)
  local new_place = {}
  for i, key in ipairs(keys) do new_place[old_place[key]] = i end
  local selection = {}
  for i, pick in ipairs(draft.selection) do selection[i] = {key = new_place[pick.key], channel = pick.channel} end
  draft.selection = selection
end

local function refuse_collisions(draft)
  local keys = draft.description.keys
  if draft.description.repeats == "jump" then return end
  for i = 2, #keys do
    if keys[i - 1].x == keys[i].x then check.fail("two keys cannot be at x = %.15g", keys[i].x) end
  end
end

local function place(draft, x_for, y_for)
  local before = table.move(draft.description.keys, 1, #draft.description.keys, 1, {})
  for _, pick in ipairs(draft.selection) do
    draft:key(pick.key).x = x_for(before[pick.key].x)
    local y = y_for(get(before[pick.key].y, pick.channel))
    for _, key in ipairs(twins(draft, pick.key)) do set(draft, key, "y", pick.channel, y) end
  end
  sort_keys(draft)
  refuse_collisions(draft)
end

function edits.move(draft, call)
  local active = draft:active()
  local key = draft.description.keys[active.key]
  local move_x = drafts.mover(key.x, call.dx, call.step_x)
  local move_y = drafts.mover(get(key.y, active.channel), call.dy, call.step_y)
  place(draft, move_x, move_y)
end

-- The other channels get the values that they have there, and the engine keeps what it can of the shape.
function edits.add(draft, call)
  local curve, x = batten.deserialize(draft.object:serialize()), drafts.snap(call.x, call.step_x)
  local first, last = curve:domain()
  local row, channel = {curve(math.max(math.min(x, last), first))}, call.channel or 1
  for k, value in ipairs(row) do row[k] = value == value and value or select(k + 1, curve:key(1)) end
  row[channel] = call.y and drafts.snap(call.y, call.step_y) or row[channel]
  draft.selection = {{key = curve:insert(x, #row > 1 and row or row[1]), channel = channel}}
  draft.description = curve:describe()
end

function edits.delete(draft)
  draft:delete()
  if draft.description.periodic then draft:key(#draft.description.keys).y = draft.description.keys[1].y end
end

-- A derivative at a key is that of the segment that leaves it, so the arriving one is read just before. If the two
-- differ by no more than that step explains, the key is smooth.
local function fitted_slope(curve, x, width, channel)
  local leaving = select(channel, curve:derivative(x))
  if width > 0 then return leaving end
  local step = math.max(-JUST_BEFORE * width, math.abs(x) * TWO_ULPS)
  local arriving = select(channel, curve:derivative(x - step))
  local middle = select(channel, curve:derivative(x + width / 2))
  local is_smooth = math.abs(arriving - leaving) <= SAME_SLOPE * math.max(math.abs(middle), math.abs(leaving))
  return is_smooth and leaving or arriving
end

---The slope and the weight on one side of a key, and the width of the segment there; nothing if there is none.
---@param state batten.State|batten.Draft
---@param pick batten.Pick
---@param side "in"|"out"
---@return number? slope
---@return number weight
---@return number width negative on the way in
function edits.tangent(state, pick, side)
  local keys, curve = state.description.keys, state.object
  local key, other = keys[pick.key], keys[pick.key + (side == "in" and -1 or 1)]
  if not other and side == "in" then return end
  local last = select(2, curve:domain()) -- which lies beyond the last key, if the curve has a period
  local width = (other and other.x or last) - key.x
  if width == 0 then return end
  local slope = get(key.slope or key["slope_" .. side], pick.channel) or fitted_slope(curve, key.x, width, pick.channel)
  return slope, get(key["weight_" .. side], pick.channel) or PLAIN_WEIGHT, width
end

local function is_broken(key, channel)
  return not key.slope and get(key.slope_in, channel) ~= get(key.slope_out, channel)
end

local function set_slope(draft, pick, side, slope)
  for _, key in ipairs(twins(draft, pick.key)) do
    for _, each in ipairs(side and {side} or SIDES) do set(draft, key, "slope_" .. each, pick.channel, slope) end
  end
end

function edits.handle(draft, call)
  local pick = {key = call.key, channel = call.channel}
  local key, width = draft:key(call.key), select(3, edits.tangent(draft, pick, call.side))
  if not width then check.fail("that key has no segment there") end
  local weight = math.max((call.x - key.x) / width, LEAST_WEIGHT)
  local slope = text.round((call.y - get(key.y, pick.channel)) / (weight * width), SLOPE_DIGITS)
  set_slope(draft, pick, (call.broken or is_broken(key, pick.channel)) and call.side or nil, slope)
  if call.weighted then
    set(draft, key, "weight_" .. call.side, pick.channel, drafts.snap(math.min(weight, 1), WEIGHT_STEP))
  end
end

-- "auto", "flat" or "joined".
function edits.tangents(draft, call)
  draft:active()
  for _, pick in ipairs(draft.selection) do
    local arriving, leaving = edits.tangent(draft, pick, "in"), edits.tangent(draft, pick, "out")
    local mean = ((arriving or leaving or 0) + (leaving or arriving or 0)) / 2
    local slope = nil -- the method's own
    if call.kind == "flat" then
      slope = 0
    elseif call.kind == "joined" or edits.traits_of(draft.description).needs_slopes then
      slope = mean
    end
    set_slope(draft, pick, nil, slope)
    for _, side in ipairs(call.kind == "auto" and SIDES or {}) do
      set(draft, draft:key(pick.key), "weight_" .. side, pick.channel, nil)
    end
  end
end

function edits.ease(draft, call)
  draft:active()
  local common = draft.description.ease
  for i = 1, common and #draft.description.keys or 0 do draft:key(i).ease = draft:key(i).ease or common end
  draft.description.ease = nil
  for _, pick in ipairs(draft.selection) do draft:key(pick.key).ease = call.name ~= "" and call.name or nil end
end

-- A number that was typed. An x moves the whole selection, and the others are set on each of its keys.
function edits.set(draft, call)
  local function same(value) return value end
  local anchor, side = draft.description.keys[draft:active().key].x, call.field:match("_(%a+)")
  if not side and not call.value then check.fail("%s needs a number", call.field) end
  local function shifted(x) return x == anchor and call.value or drafts.tidy(x + (call.value - anchor)) end
  if call.field == "x" then return place(draft, shifted, same) end
  if call.field == "y" then return place(draft, same, function() return call.value end) end
  for _, pick in ipairs(draft.selection) do
    local key = draft:key(pick.key)
    if call.field:find("^weight") then
      set(draft, key, call.field, pick.channel, call.value)
    else
      set_slope(draft, pick, (call.broken or is_broken(key, pick.channel)) and side or nil, call.value)
    end
  end
end

local function strip(draft, settings, fields)
  for _, name in ipairs(settings) do draft.description[name] = nil end
  for i, key in ipairs(draft.description.keys) do
    for _, field in ipairs(fields) do
      if key[field] then draft:key(i)[field] = nil end
    end
  end
end

local SLOPES, WEIGHTS = {"slope", "slope_in", "slope_out"}, {"weight_in", "weight_out"}

-- What the new method cannot use goes, a little at a time.
function edits.method(draft, call)
  local description = draft.description
  local needs_slopes = check.unnamed(batten.traits, call.name).needs_slopes
  if needs_slopes or edits.traits_of(description).needs_slopes then strip(draft, {}, SLOPES) end
  for i = 1, needs_slopes and #description.keys or 0 do
    for k = 1, draft.object:channels() do
      local pick = {key = i, channel = k}
      local arriving, leaving = edits.tangent(draft, pick, "in"), edits.tangent(draft, pick, "out")
      set(draft, draft:key(i), "slope_in", k, arriving or leaving or 0)
      set(draft, draft:key(i), "slope_out", k, leaving or arriving or 0)
    end
  end
  description.method = call.name
  for _, loss in ipairs {{{"left", "right", "tolerance"}, {}}, {{}, SLOPES}, {{"degree", "basis"}, WEIGHTS}} do
    if pcall(batten.restore, description) then return end
    strip(draft, table.unpack(loss))
    draft.notice = ("What %s cannot use was dropped. Undo brings it back."):format(call.name)
  end
end

function edits.basis(draft, call)
  local parameter = call.name ~= "two-quadratics" and (call.value or 3) or nil
  draft.description.degree, draft.description.basis = nil, nil
  if call.name ~= "power" or parameter ~= 3 then draft.description.basis = {kind = call.name, parameter = parameter} end
end

function edits.loop(draft, call)
  local description = draft.description
  description.periodic, description.period, description.extrapolate = call.on or nil, nil, nil
  if not call.on then return end
  description.left, description.right = nil, nil
  draft:key(#description.keys).y = description.keys[1].y
end

function edits.extrapolate(draft, call)
  local own = draft.object:options().extrapolate
  local sides = type(own) == "table" and {before = own.before, after = own.after} or {before = own, after = own}
  sides[call.side == "in" and "before" or "after"] = call.name
  draft.description.extrapolate = sides
end

return edits
