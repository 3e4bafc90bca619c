-- The edits of a curve. Each changes a draft of its description, which batten.restore then checks.

local batten = require "batten"
local check = require "batten.base.check"
local drafts = require "batten.editor.draft"
local selection = require "batten.editor.selection"
local text = require "batten.base.text"

local SIDES = {"in", "out"}
local SLOPE_DIGITS = 4 -- as many as a pointer can place
local WEIGHT_STEP = 0.001 -- likewise
local LEAST_WEIGHT = 0.01 -- a handle that is dragged behind its key keeps a direction
local PLAIN_WEIGHT = 1 / 3 -- at which a Bezier is the plain cubic
local JUST_BEFORE = 1e-9 -- of a segment's width
local SAME_X = 1e-14 -- relative: what rounding to 15 digits may leave between two x that are meant to be one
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

---@param options table a description, or the options of a curve
---@return boolean
function edits.is_looped(options)
  return (options.periodic or options.period or options.closed) and true or false
end

---What a curve does outside its domain. A description leaves out the default.
---@param options table a description, or the options of a curve
---@return string|number before
---@return string|number after
function edits.modes_of(options)
  local modes = options.extrapolate or edits.is_looped(options) and "loop" or "linear"
  if type(modes) ~= "table" then return modes, modes end
  return modes.before or "linear", modes.after or "linear"
end

local get = drafts.get

---Key i as the draft's own; and its twin too, since the two ends of a periodic curve are one key.
---@param draft batten.Draft
---@param i integer
---@return table[]
function edits.twins(draft, i)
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
  local picks = {}
  for i, pick in ipairs(draft.selection) do picks[i] = {key = new_place[pick.key], channel = pick.channel} end
  draft.selection = picks
  draft.is_renumbered = true
end

local function is_same_x(a, b)
  return math.abs(a - b) <= SAME_X * math.abs(a)
end

local function refuse_collisions(draft)
  local keys = draft.description.keys
  if draft.description.repeats == "jump" then return end
  for i = 2, #keys do
    local has_moved = draft.is_own[keys[i - 1]] or draft.is_own[keys[i]]
    if has_moved and is_same_x(keys[i - 1].x, keys[i].x) then
      check.fail("two keys cannot be at x = %.15g", keys[i].x)
    end
  end
end

local function place(draft, x_for, y_for)
  local before = table.move(draft.description.keys, 1, #draft.description.keys, 1, {})
  for _, pick in ipairs(draft.selection) do
    draft:key(pick.key).x = x_for(before[pick.key].x)
    local y = y_for(get(before[pick.key].y, pick.channel))
    for _, key in ipairs(edits.twins(draft, pick.key)) do draft:set(key, "y", pick.channel, y) end
  end
  sort_keys(draft)
  refuse_collisions(draft)
end

function edits.move(draft, call)
  local active = draft:active()
  local key = draft.description.keys[active.key]
  place(draft, drafts.movers(key.x, get(key.y, active.channel), call))
end

-- Slopes that were set go with the keys: those of every channel for a change of time, as all share it.
local function scale_slopes(draft, call)
  local is_selected, has_key = {}, {}
  for _, pick in ipairs(draft.selection) do
    is_selected[selection.name_of(pick.key, pick.channel)] = true
    has_key[pick.key] = true
  end
  for number in pairs(has_key) do
    local key = draft:key(number)
    for channel = 1, draft.object:channels() do
      local rise = is_selected[selection.name_of(number, channel)] and call.scale_y or 1
      for _, field in ipairs {"slope_in", "slope_out"} do
        local slope = get(key.slope or key[field], channel)
        if slope then draft:set(key, field, channel, drafts.tidy(slope * rise / (call.scale_x or 1))) end
      end
    end
  end
end

function edits.scale(draft, call)
  draft:active()
  if (call.scale_x or 1) <= 0 then check.fail("time can only be scaled by a number above 0") end
  scale_slopes(draft, call)
  place(draft, drafts.scalers(call))
end

---The number of the key that is at x, if there is one.
---@param curve batten.Curve
---@param x number
---@return integer?
function edits.key_at(curve, x)
  local after = selection.first_key_from(curve, x)
  for number = math.max(after - 1, 1), math.min(after, #curve) do
    if is_same_x(curve:key(number), x) then return number end
  end
end

---Adds a key with the values that the curve has there. The engine keeps what it can of the shape.
---@param curve batten.Curve
---@param x number
---@param channel integer? that is to have another value
---@param y number?
---@return integer number
function edits.insert(curve, x, channel, y)
  local first, last = curve:domain()
  local row = {curve(math.max(math.min(x, last), first))}
  for k, value in ipairs(row) do
    if value ~= value then row[k] = select(k + 1, curve:key(1)) end -- in a gap
  end
  if y then row[channel] = y end
  return curve:insert(x, #row > 1 and row or row[1])
end

function edits.add(draft, call)
  local curve = batten.deserialize(draft.object:serialize())
  local x = drafts.snap(call.x, call.step_x)
  local channel = math.min(call.channel or 1, curve:channels())
  if edits.key_at(curve, x) then check.fail("there is a key here already") end
  local number = edits.insert(curve, x, channel, call.y and drafts.snap(call.y, call.step_y))
  draft.selection = {{key = number, channel = channel}}
  draft.description = curve:describe()
  draft.is_renumbered = true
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

-- A side with no segment, or with an easing that stands upright, takes the other's slope.
local function slopes_at(draft, pick)
  local slopes = {}
  for _, side in ipairs(SIDES) do
    local slope = edits.tangent(draft, pick, side)
    slopes[side] = check.is_finite(slope) and slope or nil
  end
  return slopes["in"] or slopes.out or 0, slopes.out or slopes["in"] or 0
end

local function is_broken(key, channel)
  return not key.slope and get(key.slope_in, channel) ~= get(key.slope_out, channel)
end

local function set_slope(draft, pick, side, slope)
  for _, key in ipairs(edits.twins(draft, pick.key)) do
    for _, each in ipairs(side and {side} or SIDES) do draft:set(key, "slope_" .. each, pick.channel, slope) end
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
    draft:set(key, "weight_" .. call.side, pick.channel, drafts.snap(math.min(weight, 1), WEIGHT_STEP))
  end
end

-- "auto", "flat" or "joined".
function edits.tangents(draft, call)
  draft:active()
  for _, pick in ipairs(draft.selection) do
    local arriving, leaving = slopes_at(draft, pick)
    local mean = (arriving + leaving) / 2
    local slope = nil -- the method's own
    if call.kind == "flat" then
      slope = 0
    elseif call.kind == "joined" or edits.traits_of(draft.description).needs_slopes then
      slope = mean
    end
    set_slope(draft, pick, nil, slope)
    for _, side in ipairs(call.kind == "auto" and SIDES or {}) do
      draft:set(draft:key(pick.key), "weight_" .. side, pick.channel, nil)
    end
  end
end

---Gives each key the easing that the whole curve has, so that some can have another.
---@param draft batten.Draft
function edits.spread_ease(draft)
  local common = draft.description.ease
  for i = 1, common and #draft.description.keys or 0 do draft:key(i).ease = draft:key(i).ease or common end
  draft.description.ease = nil
end

function edits.ease(draft, call)
  draft:active()
  edits.spread_ease(draft)
  for _, pick in ipairs(draft.selection) do draft:key(pick.key).ease = call.name ~= "" and call.name or nil end
end

-- A number that was typed. An x moves the whole selection, and the others are set on each of its keys.
function edits.set(draft, call)
  local anchor, side = draft.description.keys[draft:active().key].x, call.field:match("_(%a+)")
  if not side and not call.value then check.fail("%s needs a number", call.field) end
  if call.field == "x" then return place(draft, drafts.placer(anchor, call.value), drafts.unmoved) end
  if call.field == "y" then return place(draft, drafts.unmoved, function() return call.value end) end
  for _, pick in ipairs(draft.selection) do
    local key = draft:key(pick.key)
    if call.field:find("^weight") then
      draft:set(key, call.field, pick.channel, call.value)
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
      local arriving, leaving = slopes_at(draft, {key = i, channel = k})
      draft:set(draft:key(i), "slope_in", k, arriving)
      draft:set(draft:key(i), "slope_out", k, leaving)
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

local LOOP_TAKES = {"extrapolate", "left", "right"}

local function is_same_row(a, b, channels)
  for k = 1, channels do
    if get(a, k) ~= get(b, k) then return false end
  end
  return true
end

local function start_loop(draft)
  local description = draft.description
  local last = draft:key(#description.keys)
  draft.before_loop = {x = last.x, y = last.y, looped_y = description.keys[1].y}
  for _, name in ipairs(LOOP_TAKES) do
    draft.before_loop[name] = description[name]
    description[name] = nil
  end
  description.periodic = true
  local has_moved = not is_same_row(last.y, description.keys[1].y, draft.object:channels())
  last.y = description.keys[1].y
  draft.notice = (has_moved and "The last key now has the first one's value, and the" or "The")
    .. " curve repeats. Untick it to go back."
end

-- The last key gets its value back only if it is still as the loop left it.
local function end_loop(draft)
  local description, before = draft.description, draft.before_loop or {}
  description.periodic = nil
  description.period = nil
  for _, name in ipairs(LOOP_TAKES) do
    description[name] = edits.traits_of(description).takes[name] and before[name] or nil
  end
  local last = draft:key(#description.keys)
  if last.x == before.x and is_same_row(last.y, before.looped_y, draft.object:channels()) then last.y = before.y end
  draft.before_loop = nil
end

function edits.loop(draft, call)
  local is_looped = edits.is_looped(draft.description)
  if call.on and not is_looped then start_loop(draft) end
  if is_looped and not call.on then end_loop(draft) end
end

function edits.extrapolate(draft, call)
  local own = draft.object:options().extrapolate
  local sides = type(own) == "table" and {before = own.before, after = own.after} or {before = own, after = own}
  sides[call.side == "in" and "before" or "after"] = call.name
  draft.description.extrapolate = sides
end

return edits
