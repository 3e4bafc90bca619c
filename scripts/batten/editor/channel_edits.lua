-- The edits of a curve's channels. Each changes a draft of its description.

local check = require "batten.base.check"
local text = require "batten.base.text"

local edits = {}

-- What a new channel has in each field of a key that has one for each. False is a hole.
local function blanks_for(description)
  local slope = description.method == "hermite" and 0 or false
  local y = (description.log or ""):find("y") and 1 or 0
  return {y = y, slope = slope, slope_in = slope, slope_out = slope, weight_in = false, weight_out = false}
end

-- Gives each row a new shape. `sources` has the old channel of each new one, or false for a blank.
local function rearrange(draft, sources)
  local description = draft.description
  local function rearranged(row, blank)
    local new = {}
    for k, source in ipairs(sources) do
      local old = row -- one number stands for every channel
      if type(row) == "table" then old = row[source] end
      new[k] = source and old or blank
    end
    if #new > 1 then return new end
    return new[1] or nil
  end
  local blanks = blanks_for(description)
  for i = 1, #description.keys do
    local key = draft:key(i)
    for field, blank in pairs(blanks) do
      if key[field] then key[field] = rearranged(key[field], blank) end
    end
  end
  for _, side in ipairs {"left", "right"} do
    if type(description[side]) == "table" then
      local kind, row = next(description[side])
      description[side] = {[kind] = rearranged(row, 0)}
    end
  end
  local names = draft.channel_names and {}
  for k, source in ipairs(names and sources or {}) do names[k] = draft.channel_names[source] or "" end
  draft.channel_names = names
  draft.before_loop = draft.before_loop and {extrapolate = draft.before_loop.extrapolate} -- the rest has rows
  draft.selection = {}
  draft.is_renumbered = true
end

local function check_channel(draft, channel)
  if not channel or channel > draft.object:channels() then check.fail("there is no such channel") end
end

function edits.add_channel(draft)
  local sources = {}
  for k = 1, draft.object:channels() do sources[k] = k end
  sources[#sources + 1] = false
  rearrange(draft, sources)
end

function edits.remove_channel(draft, call)
  check_channel(draft, call.channel)
  if draft.object:channels() == 1 then check.fail("one channel must remain") end
  local sources = {}
  for k = 1, draft.object:channels() do
    if k ~= call.channel then sources[#sources + 1] = k end
  end
  rearrange(draft, sources)
end

-- A channel with no name has "".
function edits.name_channel(draft, call)
  check_channel(draft, call.channel)
  local names = {}
  for k = 1, draft.object:channels() do names[k] = (draft.channel_names or {})[k] or "" end
  names[call.channel] = text.printable(call.name or "")
  draft.channel_names = table.concat(names) ~= "" and names or nil
end

return edits
