-- The edits of a path in two dimensions. Each changes a draft of its description.

local batten = require "batten"
local check = require "batten.base.check"
local drafts = require "batten.editor.draft"
local text = require "batten.base.text"

local HANDLE_DIGITS = 6 -- more than a pointer can place
local IN_LINE = 0.9999 -- the cosine of 0.8 degrees, which no eye tells from straight

local edits = {}

local OTHER = {["in"] = "out", out = "in"}

local function place(draft, x_for, y_for)
  for _, pick in ipairs(draft.selection) do
    local key = draft:key(pick.key)
    key.point = {x_for(key.point[1]), y_for(key.point[2])}
  end
end

function edits.move(draft, call)
  local anchor = draft.description.keys[draft:active().key].point
  place(draft, drafts.movers(anchor[1], anchor[2], call))
end

function edits.scale(draft, call)
  draft:active()
  place(draft, drafts.scalers(call))
  local across, up = call.scale_x or 1, call.scale_y or 1
  for _, pick in ipairs(draft.selection) do
    local key = draft:key(pick.key)
    for _, field in ipairs {"handle_in", "handle_out"} do
      local handle = key[field]
      key[field] = handle and {drafts.tidy(handle[1] * across), drafts.tidy(handle[2] * up)}
    end
  end
end

local function insert(draft, position, x, y, call)
  local keys = draft.description.keys
  local point = {drafts.snap(x, call.step_x), drafts.snap(y, call.step_y)}
  for _, neighbour in pairs {keys[position - 1], keys[position]} do
    local is_there = neighbour.point[1] == point[1] and neighbour.point[2] == point[2]
    if is_there then check.fail("there is a point here already") end
  end
  table.insert(keys, position, {point = point})
  draft.selection = {{key = position, channel = 1}}
  draft.is_renumbered = true
end

-- Where a point goes that extends the path from the selected end; nil if no end is selected.
local function beyond_active_end(draft)
  local count = #draft.description.keys
  local active = #draft.selection == 1 and not draft.description.closed and draft:active().key
  if active == count then return count + 1 end
  return active == 1 and 1 or nil
end

-- Where a point goes that joins the path at a distance along it.
local function position_at(draft, distance)
  local path, count = draft.object, #draft.description.keys
  if distance >= path:length() or distance == 0 and draft.description.closed then return count + 1 end
  local position = 1
  while position <= count and path:distance(position) < distance do position = position + 1 end
  return position
end

-- A point within `reach` of the path joins it there. One that is farther extends the selected end, if there is one.
-- With no y, x is a distance along the path.
function edits.add(draft, call)
  local x, y = call.x, call.y
  if not y then x, y = draft.object:at(x) end
  local distance, gap = draft.object:nearest(x, y)
  local extension = gap > (call.reach or math.huge) and beyond_active_end(draft)
  insert(draft, extension or position_at(draft, distance), x, y, call)
end

-- Point by point, at the selected end or else the last. With no place, it goes on from that end by dx and dy.
function edits.draw(draft, call)
  local keys = draft.description.keys
  local position = beyond_active_end(draft) or #keys + 1
  local last = keys[math.min(position, #keys)].point
  local outwards = position == 1 and -1 or 1
  insert(draft, position, call.x or last[1] + outwards * (call.dx or 0), call.y or last[2] + (call.dy or 0), call)
end

function edits.delete(draft) draft:delete() end

local function handles_of(draft, i)
  local arriving, leaving = draft.object:handles(i)
  return {["in"] = arriving, out = leaving}
end

local function length_of(handle) return math.sqrt(handle[1] ^ 2 + handle[2] ^ 2) end

local function scaled(handle, factor)
  return {text.round(handle[1] * factor, HANDLE_DIGITS), text.round(handle[2] * factor, HANDLE_DIGITS)}
end

local function are_in_line(a, b)
  return a[1] * b[1] + a[2] * b[2] < -IN_LINE * length_of(a) * length_of(b)
end

-- A handle that was in line stays so, with its own length.
local function set_handle(draft, i, side, handle, is_broken)
  local key, old = draft:key(i), handles_of(draft, i)
  local other = old[OTHER[side]]
  key["handle_" .. side] = handle
  if is_broken or length_of(handle) == 0 or not are_in_line(old["in"], old.out) then return end
  key["handle_" .. OTHER[side]] = scaled(handle, -length_of(other) / length_of(handle))
end

function edits.handle(draft, call)
  local point = draft:key(call.key).point
  local handle = {drafts.snap(call.x - point[1], call.step_x), drafts.snap(call.y - point[2], call.step_y)}
  set_handle(draft, call.key, call.side, handle, call.broken)
end

-- "auto", "flat" for a corner, or "joined".
function edits.tangents(draft, call)
  draft:active()
  for _, pick in ipairs(draft.selection) do
    local key, old = draft:key(pick.key), handles_of(draft, pick.key)
    local mean = {(old.out[1] - old["in"][1]) / 2, (old.out[2] - old["in"][2]) / 2}
    if call.kind == "flat" then
      key.handle_in, key.handle_out = {0.0, 0.0}, {0.0, 0.0}
    elseif call.kind == "joined" and length_of(mean) > 0 then
      key.handle_in, key.handle_out = scaled(mean, -1), scaled(mean, 1)
    else
      key.handle_in, key.handle_out = nil, nil
    end
  end
end

-- The fields are x and y, and those of the handles, as in in_x.
function edits.set(draft, call)
  local active = draft:active()
  local side, axis = call.field:match("^(%a+)_([xy])$")
  if not call.value then check.fail("%s needs a number", call.field) end
  if side then
    local handle = handles_of(draft, active.key)[side]
    handle[axis == "x" and 1 or 2] = call.value
    return set_handle(draft, active.key, side, handle, call.broken)
  end
  local function typed(name) return function(value) return call.field == name and call.value or value end end
  place(draft, typed "x", typed "y")
end

function edits.method(draft, call)
  if not batten.traits(call.name).suits_paths then check.fail("a path cannot use the method %s", call.name) end
  draft.description.method = call.name
end

function edits.loop(draft, call) draft.description.closed = call.on or nil end

return edits
