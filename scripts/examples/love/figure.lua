-- A stick figure: three gaits in a mix, a wave as a layer, and root motion that carries it along.

local batten = require "batten"

local figure = {}

-- Each clip is one cycle, from 0 to 1. A limb's two angles are in degrees, from straight down and from its upper part.
local function cycle(stride, lean, legs, arms)
  local function limb(rows, shift)
    local shifted = {}
    for i = 1, 4 do shifted[i] = rows[(i + shift - 1) % 4 + 1] end
    return batten.track({0, 0.25, 0.5, 0.75}, shifted, {period = 1, method = "spline"})
  end
  return batten.clip({
    batten.track({0, 1}, {0, stride}, "linear"), batten.track({0}, {lean}),
    limb(legs, 0), limb(legs, 2), limb(arms, 2), limb(arms, 0),
  }, {names = {"root", "lean", "far leg", "near leg", "far arm", "near arm"}, extrapolate = "loop"})
end

local STANDING = {{5, -4}, {6, -6}, {-4, -2}, {-3, -4}}
local gaits = {
  cycle(0, 0, {STANDING[1], STANDING[2], STANDING[1], STANDING[2]}, {{-4, 10}, {0, 14}, {4, 10}, {0, 8}}),
  cycle(125, 3, {{26, -4}, {4, -10}, {-20, -10}, {14, -52}}, {{-22, 10}, {0, 18}, {20, 30}, {0, 18}}),
  cycle(230, 14, {{48, -30}, {12, -40}, {-32, -24}, {22, -115}}, {{-50, 80}, {-5, 90}, {40, 100}, {-5, 90}}),
}
local CYCLES_A_SECOND = {0.3, 0.9, 1.4}
local rig = gaits[1]

local raised = cycle(0, 0, STANDING, {{140, 5}, {140, 55}, {140, 5}, {140, 55}})
local mask = {0, 0, 0, 0, 0, 0} -- the layer's weight for each member

local poses, pose, layer = {rig:sample(0), rig:sample(0), rig:sample(0)}, rig:sample(0), rig:sample(0)
local phase, x = 0, 150

---@param before number
---@param now number
---@param weights number[] of the gaits
---@param waving number
function figure.update(before, now, weights, waving)
  local next_phase = phase
  for i in ipairs(gaits) do next_phase = next_phase + weights[i] * CYCLES_A_SECOND[i] * (now - before) end
  for i, gait in ipairs(gaits) do
    x = x + weights[i] * gait:motion("root", phase, next_phase)
    gait:sample(next_phase, poses[i])
  end
  phase = next_phase
  rig:mix(poses, weights, pose)
  mask[6] = waving
  rig:add(pose, raised:sample(now, layer), pose, mask, pose)
end

local function step(from_x, from_y, degrees, length)
  return from_x + length * math.sin(math.rad(degrees)), from_y + length * math.cos(math.rad(degrees))
end

local function limb(name, from_x, from_y, length)
  local place = rig:find(name)
  local joint_x, joint_y = step(from_x, from_y, pose[place], length)
  return from_x, from_y, joint_x, joint_y, step(joint_x, joint_y, pose[place] + pose[place + 1], length)
end

---@param ground number
function figure.draw(ground)
  local graphics, hip_x = love.graphics, (x + 40) % 880 - 40
  local hip_y = ground - math.max(select(6, limb("far leg", 0, 0, 40)), (select(6, limb("near leg", 0, 0, 40))))
  local neck_x, neck_y = step(hip_x, hip_y, 180 - pose[rig:find "lean"], 55)
  graphics.setColor(0.3, 0.35, 0.45)
  graphics.line(0, ground + 3, 800, ground + 3)
  graphics.setLineWidth(5)
  for _, side in ipairs {"far", "near"} do
    local shade = side == "far" and 0.55 or 0.95
    graphics.setColor(shade, shade, shade)
    graphics.line(limb(side .. " leg", hip_x, hip_y, 40))
    graphics.line(limb(side .. " arm", neck_x, neck_y + 4, 28))
  end
  graphics.line(hip_x, hip_y, neck_x, neck_y)
  graphics.circle("fill", neck_x + 2, neck_y - 14, 12)
end

return figure
