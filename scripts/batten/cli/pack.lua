-- batten pack: one animation of a glTF file, as a packed clip.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local saved = require "batten.cli.saved"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

local function choose(call, clips, names)
  if #clips == 0 then check.fail("%s has no animation of a node", call.file) end
  if not call.animation and #clips == 1 then return clips[1] end
  local choices, namesakes = {}, 0
  for i, name in ipairs(names) do
    choices[i] = name == "" and i or ("%d '%s'"):format(i, name)
    if name == call.animation then namesakes = namesakes + 1 end
  end
  local clip = namesakes < 2 and call.animation and (clips[call.animation] or clips[tonumber(call.animation) or 0])
  return clip or check.fail("%s; give --animation a name or a number of these: %s",
    call.animation and ("%s has %d animations named '%s'"):format(call.file, namesakes, call.animation)
      or ("%s has %d animations"):format(call.file, #clips), table.concat(choices, ", "))
end

local SAMPLES_A_SECOND, FEWEST_SAMPLES, MOST_SAMPLES = 60, 1000, 20000
local FLOAT_NOISE = 5e-5 -- of a member's size; exporters leave this much in members that stand still

-- For each channel, how far it strays from where it starts; and the pose at the start.
local function measure_motion(clip)
  local first, last = clip:domain()
  local count = math.min(math.max(math.ceil((last - first) * SAMPLES_A_SECOND), FEWEST_SAMPLES), MOST_SAMPLES)
  local start, pose, motion = clip:sample(first), {}, batten.array(clip:channels())
  for i = 1, count do
    clip:sample(math.min(first + (last - first) * i / count, last), pose)
    for k, value in ipairs(pose) do motion[k] = math.max(motion[k], math.abs(value - start[k])) end
  end
  return motion, start
end

local function greatest(values, member)
  local most = 0
  for k = member.place, member.place + member.channels - 1 do most = math.max(most, math.abs(values[k])) end
  return most
end

-- Tells of the members of one kind that move in the clip, and stand still once it is packed.
local function note_erased(call, clip, motions, kind, option)
  local count, worst, largest = 0, nil, 0
  for _, member in ipairs(clip:members()) do
    local motion = greatest(motions.given, member)
    local is_real = motion > FLOAT_NOISE * greatest(motions.start, member)
    if member.kind == kind and is_real and greatest(motions.packed, member) == 0 then
      count = count + 1
      if motion > largest then worst, largest = member, motion end
    end
  end
  if not worst then return end
  if kind == "rotation" then largest = 2 * largest end -- a quaternion moves by half the angle
  local finer = {tolerance = call.tolerance, angle = call.angle}
  finer[option] = tonumber(("%.1g"):format(largest / 10))
  local advice = pcall(clip.pack, clip, finer) and ("; --%s %.1g keeps it"):format(option, finer[option]) or ""
  tell.note("'%s' moves by only %.2g, and is packed as standing still%s%s", worst.name or "a member", largest,
    count > 1 and (", like %s"):format(text.count(count - 1, "other")) or "", advice)
end

-- Each saved clip, curve or rotation counts as an animation.
local function read_saved(path)
  local clips, names = {}, {}
  for _, stored in ipairs(saved.read(path)) do
    local kind = check.type(stored.object)
    if kind ~= "batten.path" then
      names[#names + 1] = stored.name
      clips[#names] = kind == "batten.clip" and stored.object or batten.clip {stored.object}
      clips[stored.name] = clips[#names]
    end
  end
  return clips, {names = names, notes = {}}
end

return function(call)
  local clips, about = (saved.is_saved(call.file) and read_saved or batten.gltf)(call.file)
  for _, note in ipairs(about.notes) do tell.note("%s", note) end
  local clip = batten.clip(choose(call, clips, about.names), {extrapolate = call.extrapolate})
  local packed = clip:pack {tolerance = call.tolerance, angle = call.angle}
  local motions = {packed = measure_motion(packed)}
  motions.given, motions.start = measure_motion(clip)
  note_erased(call, clip, motions, "track", "tolerance")
  note_erased(call, clip, motions, "rotation", "angle")
  files.write(call.output, packed:serialize())
  io.stderr:write(("Wrote %s to %s\n"):format(text.count(#clip, "member"), text.printable(call.output)))
end
