-- Which keys are selected. A selection is a list of *picks*, each a key in one channel; the last is the active one.
-- It belongs to a tab, which holds it as runs of neighbouring keys, with the numbering in which it was made.

local selection = {}

---A path has one.
---@param state table of an item
---@return integer
function selection.channels_of(state) return state.object.at and 1 or state.object:channels() end

---Where a key is drawn.
---@param key table of a description
---@param channel integer
---@return number x
---@return number y
function selection.place_of(key, channel)
  if key.point then return key.point[1], key.point[2] end
  return key.x, type(key.y) == "table" and key.y[channel] or key.y
end

---@param state batten.State
---@param view batten.View
---@return integer[]
function selection.shown_channels(state, view)
  local is_hidden, list = {}, {}
  for _, channel in ipairs(view.hidden or {}) do is_hidden[channel] = true end
  for channel = 1, selection.channels_of(state) do
    list[#list + 1] = not is_hidden[channel] and channel or nil
  end
  return list
end

---Something to index a table of picks by.
---@param key integer
---@param channel integer
---@return integer
function selection.name_of(key, channel)
  return key << 16 | channel -- a curve has fewer than 2^16 channels
end

---The first key at or after x; or one more than there are.
---@param curve batten.Curve
---@param x number
---@return integer
function selection.first_key_from(curve, x)
  local low, high = 1, #curve + 1
  while low < high do
    local middle = (low + high) // 2
    if curve:key(middle) < x then low = middle + 1 else high = middle end
  end
  return low
end

---@param state batten.State
---@param picks batten.Pick[]
---@return {numbering: integer, runs: integer[][]} each run is a channel, a first key and a last
function selection.for_page(state, picks)
  local runs = {}
  for _, pick in ipairs(picks) do
    local run = runs[#runs]
    if run and run[1] == pick.channel and run[3] + 1 == pick.key then
      run[3] = pick.key
    else
      runs[#runs + 1] = {pick.channel, pick.key, pick.key}
    end
  end
  return {numbering = state.numbering, runs = runs}
end

---Nothing is selected if the keys have other numbers by now.
---@param state batten.State
---@param held table? as `for_page` gave it
---@return batten.Pick[]
function selection.from_page(state, held)
  if not (held and held.numbering == state.numbering and state.description) then return {} end
  local picks, count, channels = {}, #state.description.keys, selection.channels_of(state)
  for _, run in ipairs(held.runs or {}) do
    local channel, first, last = table.unpack(run)
    if channel > channels or last > count or #picks >= count * channels then return {} end
    for key = first, last do picks[#picks + 1] = {key = key, channel = channel} end
  end
  return picks
end

---The box round several keys; nil for fewer than two.
---@param state batten.State
---@param picks batten.Pick[]
---@return number[]?
function selection.extent(state, picks)
  if #picks < 2 then return nil end
  local left, right, bottom, top = math.huge, -math.huge, math.huge, -math.huge
  for _, pick in ipairs(picks) do
    local x, y = selection.place_of(state.description.keys[pick.key], pick.channel)
    left, right = math.min(left, x), math.max(right, x)
    bottom, top = math.min(bottom, y), math.max(top, y)
  end
  return {left, right, bottom, top}
end

-- The new picks come last, so the last of them is the active one.
local function joined(old, new)
  local is_new, list = {}, {}
  for _, pick in ipairs(new) do is_new[selection.name_of(pick.key, pick.channel)] = true end
  for _, pick in ipairs(old) do
    if not is_new[selection.name_of(pick.key, pick.channel)] then list[#list + 1] = pick end
  end
  local repeated = #old - #list
  return table.move(new, 1, #new, #list + 1, list), repeated
end

---A click on a selected key keeps the others, so that they can be dragged together; or with `extend`, lets it go.
function selection.pick(state, picks, call)
  local is_there = state.description.keys[call.key] and call.channel and call.channel <= selection.channels_of(state)
  if not is_there then return picks end
  local pick = {key = call.key, channel = call.channel}
  local list, repeated = joined(picks, {pick})
  if repeated > 0 and call.extend then table.remove(list) end
  return (repeated > 0 or call.extend) and list or {pick}
end

---With no box, all keys.
function selection.box(state, picks, call)
  local box, inside = call.box or {-math.huge, math.huge, -math.huge, math.huge}, {}
  for _, channel in ipairs(selection.shown_channels(state, call.view)) do
    for i, key in ipairs(state.description.keys) do
      local x, y = selection.place_of(key, channel)
      if x >= box[1] and x <= box[2] and y >= box[3] and y <= box[4] then
        inside[#inside + 1] = {key = i, channel = channel}
      end
    end
  end
  return (joined(call.extend and picks or {}, inside))
end

function selection.none() return {} end

-- From 1 to count, and round again.
local function cycled(position, steps, count)
  return (position + (steps or 0) - 1) % count + 1
end

---To the next or the previous key, or channel. With nothing selected, to the first key or the last.
function selection.step(state, picks, call)
  local shown = selection.shown_channels(state, call.view)
  if #shown == 0 then return {} end
  local count = #state.description.keys
  local active = picks[#picks]
  local pick = {key = (call.keys or 0) < 0 and count or 1, channel = shown[1]}
  if active then
    local position = 1
    for i, channel in ipairs(shown) do
      if channel == active.channel then position = i end
    end
    pick = {key = cycled(active.key, call.keys, count), channel = shown[cycled(position, call.channels, #shown)]}
  end
  return (joined(call.extend and picks or {}, {pick}))
end

return selection
