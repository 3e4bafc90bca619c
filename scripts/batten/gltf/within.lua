-- Packs a clip so that no point near a node moves more than a distance. Each node gets a share of that distance, which
-- its lever turns into tolerances. Errors down a chain mostly cancel, so the shares are found by trial: the clip is
-- packed and measured, and each share follows the worst error at or below its node. The smallest that passes wins.

local batten = require "batten"
local check = require "batten.base.check"

local TRIES, MOST_TRIES = 8, 40
local MARGIN = 0.97 -- for what lies between the times that are measured
local AIM = 0.95 -- of that
local MOST_SAMPLES, SAMPLES_A_KEY, FEWEST_A_KEY, FEWEST_SAMPLES = 8000, 12, 3, 200
local LEVER_SAMPLES = 64

local function times_to_measure(clip)
  local is_key, most, first, last = {}, 1, clip:domain()
  for _, member in ipairs(clip:describe().members) do
    for _, key in ipairs(member.keys) do is_key[key.x or key.time] = true end
    most = math.max(most, #member.keys)
  end
  local count = math.max(math.min(most * SAMPLES_A_KEY, MOST_SAMPLES), most * FEWEST_A_KEY, FEWEST_SAMPLES)
  local times = batten.linspace(first, last, count):table()
  for time in pairs(is_key) do times[#times + 1] = time end
  table.sort(times)
  return batten.array(times)
end

-- For each node: how far a point moves for a unit of error in each of its members, and its first share. A node that
-- many chains hang from spends the distance of them all, so it gets less.
local function weigh(rig, clip, shell)
  local first, last = clip:domain()
  local times = batten.linspace(first, last, LEVER_SAMPLES)
  local span, scales, weights = rig:spans(clip, times), rig:scales(clip, times), {}
  for i in ipairs(rig.nodes) do weights[i] = {rotation = shell, below = 1} end
  for i, node in ipairs(rig.nodes) do
    local above = node.parent
    while above do
      weights[above].rotation = math.max(weights[above].rotation, shell + span(above, i))
      weights[above].below = weights[above].below + 1
      above = rig.nodes[above].parent
    end
  end
  for i, node in ipairs(rig.nodes) do
    local outer = scales[node.parent] or 1
    weights[i].translation = math.sqrt(3) * outer
    weights[i].scale = weights[i].rotation * outer / scales[i]
    weights[i].share = weights[i].below ^ -0.25
  end
  return weights
end

local function options_for(rig, clip, weights, distance, given)
  local options = {tolerance = batten.array(#clip) + (given.tolerance or 1e-3), angle = batten.array(#clip) + 1e-3}
  for i, node in ipairs(rig.nodes) do
    for path, name in pairs {translation = "tolerance", rotation = "angle", scale = "tolerance"} do
      local member = rig.members[node.name .. "." .. path]
      local limit = math.min(distance * weights[i].share / weights[i][path], given[name] or math.huge)
      if member then options[name][member.number] = math.max(limit, 1e-300) end
    end
  end
  return options
end

-- Leaves each node with the worst error at or below it, and gives the worst of all.
local function pass_upwards(rig, errors)
  local worst = 0
  for k = #rig.order, 1, -1 do
    local i = rig.order[k]
    local parent = rig.nodes[i].parent
    if parent then errors[parent] = math.max(errors[parent], errors[i]) end
    worst = math.max(worst, errors[i])
  end
  return worst
end

---@param rig batten.Rig
---@param clip batten.Clip
---@param limits {within: number, shell: number, tolerance: number?, angle: number?} all of which are met
---@return batten.Clip packed
---@return number error as measured
return function(rig, clip, limits)
  local weights, goal = weigh(rig, clip, limits.shell), MARGIN * limits.within
  local errors_of = rig:measure(clip, times_to_measure(clip), limits.shell)
  local best
  for try = 1, MOST_TRIES do
    local packed = clip:pack(options_for(rig, clip, weights, limits.within, limits))
    local errors = errors_of(packed)
    local worst, size = pass_upwards(rig, errors), #packed:serialize()
    if worst <= goal and not (best and best.size <= size) then best = {packed = packed, size = size, error = worst} end
    if best and (try >= TRIES or worst == 0) then return best.packed, best.error end
    for i, weight in ipairs(weights) do
      local ratio = AIM * goal / errors[i]
      local growth = try < TRIES / 2 and math.min(ratio ^ 0.5, 1.5) or 1
      weight.share = weight.share * (ratio < 1 and math.max(ratio, 0.1) or growth)
    end
  end
  check.fail("the animation cannot be packed within %g; give a greater distance", limits.within)
end
