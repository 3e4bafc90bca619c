-- Writes small glTF files.

local dkjson = require "dkjson"

local gltf = {}

local FORMATS = {[5120] = "i1", [5121] = "I1", [5122] = "i2", [5123] = "I2", [5126] = "f"}
local WIDTHS = {SCALAR = 1, VEC3 = 3, VEC4 = 4}

local File = {}
File.__index = File

function gltf.new(nodes)
  local json = {asset = {version = "2.0"}, nodes = nodes, animations = {}, accessors = {}, bufferViews = {}}
  return setmetatable({json = json, bytes = ""}, File)
end

-- Each of these returns its index.
function File:view(numbers, component)
  local bytes = string.pack("<" .. FORMATS[component or 5126]:rep(#numbers), table.unpack(numbers))
  table.insert(self.json.bufferViews, {buffer = 0, byteOffset = #self.bytes, byteLength = #bytes})
  self.bytes = self.bytes .. bytes .. ("\0"):rep(-#bytes % 4)
  return #self.json.bufferViews - 1
end

function File:accessor(type_name, numbers, component)
  table.insert(self.json.accessors, {
    bufferView = self:view(numbers, component), type = type_name, count = #numbers // WIDTHS[type_name],
    componentType = component or 5126, normalized = component and true,
  })
  return #self.json.accessors - 1
end

-- A channel is {node, path, times, values, interpolation, componentType}.
function File:animate(name, channels)
  local animation = {name = name, channels = {}, samplers = {}}
  for i, channel in ipairs(channels) do
    local node, path, times, values, interpolation, component = table.unpack(channel, 1, 6)
    local type_name = path == "rotation" and "VEC4" or path == "weights" and "SCALAR" or "VEC3"
    animation.channels[i] = {sampler = i - 1, target = {node = node, path = path}}
    animation.samplers[i] = {
      input = self:accessor("SCALAR", times), output = self:accessor(type_name, values, component),
      interpolation = interpolation,
    }
  end
  table.insert(self.json.animations, animation)
  return self
end

function File:text(uri)
  self.json.buffers = {{byteLength = #self.bytes, uri = uri}}
  return dkjson.encode(self.json)
end

function File:glb()
  local text = self:text()
  text = text .. (" "):rep(-#text % 4)
  local chunks = string.pack("<I4c4", #text, "JSON") .. text .. string.pack("<I4c4", #self.bytes, "BIN") .. self.bytes
  return string.pack("<c4I4I4", "glTF", 2, 12 + #chunks) .. chunks
end

-- The character of docs/packing.md.
function gltf.character()
  local function gait(duration, bounce)
    local times = {0, duration / 2, duration}
    return {
      {0, "translation", times, {0, 1, 0, 0, 1 + bounce, 0, 0, 1, 0}},
      {1, "rotation", times, {0.6, 0, 0, 0.8, -0.6, 0, 0, 0.8, 0.6, 0, 0, 0.8}},
    }
  end
  return gltf.new {{name = "Hip"}, {name = "Leg"}}:animate("Walk", gait(1, 0.125)):animate("Run", gait(0.5, 0.5))
end

return gltf
