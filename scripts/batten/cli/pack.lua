-- batten pack: one animation of a glTF file, as a packed clip.

local batten = require "batten"
local check = require "batten.base.check"
local files = require "batten.base.files"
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

return function(call)
  local clips, about = batten.gltf(call.file)
  for _, note in ipairs(about.notes) do tell.note("%s", note) end
  local clip = batten.clip(choose(call, clips, about.names), {extrapolate = call.extrapolate})
  local bytes = clip:pack {tolerance = call.tolerance, angle = call.angle}:serialize()
  files.write(call.output, bytes)
  io.stderr:write(("Wrote %s to %s\n"):format(text.count(#clip, "member"), text.printable(call.output)))
end
