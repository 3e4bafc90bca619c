-- batten pack: animations of glTF files, as packed clips.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
local new_rig = require "batten.gltf.rig"
local pack_within = require "batten.gltf.within"
local saved = require "batten.cli.saved"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

local SHELL_SHARE = 0.03 -- of the rig's size
local LONGEST_NAME = 60 -- characters, of a file

local function choose(call, clips, names)
  if not call.animation and #clips == 1 then return clips[1] end
  local choices, namesakes = {}, 0
  for i, name in ipairs(names) do
    choices[i] = name == "" and i or ("%d '%s'"):format(i, name)
    if name == call.animation then namesakes = namesakes + 1 end
  end
  local clip = namesakes < 2 and call.animation and (clips[call.animation] or clips[text.number(call.animation) or 0])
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
  finer[option] = text.round(largest / 10, 1)
  local advice = pcall(clip.pack, clip, finer) and ("; --%s %.1g keeps it"):format(option, finer[option]) or ""
  tell.note("'%s' moves by only %.2g, and is packed as standing still%s%s", worst.name or "a member", largest,
    count > 1 and (", like %s"):format(text.count(count - 1, "other")) or "", advice)
end

-- Each saved clip, curve or rotation counts as an animation.
local function read_saved(paths)
  local clips, names, notes = {}, {}, {}
  for _, path in ipairs(paths) do
    if not saved.is_saved(path) then check.fail("%s is not a saved file, as the first is", path) end
    for _, stored in ipairs(saved.read(path)) do
      local kind = check.type(stored.object)
      if kind == "batten.path" or kind == "batten.surface" then
        notes[#notes + 1] = ("%s: the %s%s is left out, since a clip cannot hold one"):format(path, kind:sub(8),
          stored.name ~= "" and " '" .. stored.name .. "'" or "")
      else
        names[#names + 1] = stored.name
        clips[#names] = kind == "batten.clip" and stored.object or batten.clip {stored.object}
        clips[stored.name] = clips[#names]
      end
    end
  end
  return clips, {names = names, notes = notes}
end

local function pack_by_tolerances(call, clip)
  local packed = clip:pack {tolerance = call.tolerance, angle = call.angle}
  local motions = {packed = measure_motion(packed)}
  motions.given, motions.start = measure_motion(clip)
  note_erased(call, clip, motions, "track", "tolerance")
  note_erased(call, clip, motions, "rotation", "angle")
  return packed, ""
end

local function pack_by_distance(call, clip, nodes)
  if not nodes then check.fail("--within needs the nodes of a glTF file; give --tolerance and --angle") end
  local rig = new_rig(nodes, clip)
  local shell = call.shell or SHELL_SHARE * rig:size()
  if shell == 0 then check.fail("the nodes are all in one place, so give --shell the size of the model") end
  local packed, error = pack_within(rig, clip,
    {within = call.within, shell = shell, tolerance = call.tolerance, angle = call.angle})
  return packed, (": points within %.3g of a node move by %.3g at most"):format(shell, error)
end

local function write(call, given, nodes, path)
  local clip = batten.clip(given, {extrapolate = call.extrapolate})
  local packed, remark = (call.within and pack_by_distance or pack_by_tolerances)(call, clip, nodes)
  if call.no_names then
    local blanks = {}
    for i = 1, #clip do blanks[i] = "" end
    packed = batten.clip(packed, {names = blanks})
  end
  files.write(path, packed:serialize())
  io.stderr:write(("Wrote %s to %s%s\n"):format(text.count(#clip, "member"), text.printable(path), remark))
end

-- An animation's name may hold anything. It stays in the folder, and apart from the others where case does not count.
local function file_names(names)
  local list, is_taken = {}, {}
  for i, name in ipairs(names) do
    name = name:sub(1, (utf8.len(name) and utf8.offset(name, LONGEST_NAME) or LONGEST_NAME) - 1)
    name = name == "" and tostring(i) or name:gsub('[%c/\\:*?"<>|]', "_"):gsub("^%.", "_")
    while is_taken[name:lower()] do name = name .. "-" .. i end
    list[i], is_taken[name:lower()] = name .. ".batten", true
  end
  return list
end

return function(call)
  call.file = table.concat(call.files, ", ")
  local is_saved = saved.is_saved(call.files[1])
  if is_saved and call.start then check.fail("--start is for glTF, and %s is a saved file", call.files[1]) end
  local clips, about = (is_saved and read_saved or batten.gltf)(call.files, {start = call.start})
  for _, note in ipairs(about.notes) do tell.note("%s", note) end
  if #clips == 0 then check.fail("%s has no animation of a node", call.file) end
  if not call.all then return write(call, choose(call, clips, about.names), about.nodes, call.output) end
  files.make_folder(call.output)
  for i, name in ipairs(file_names(about.names)) do
    write(call, clips[i], about.nodes, call.output:gsub("/*$", "/", 1) .. name)
  end
end
