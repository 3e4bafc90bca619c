-- What a glTF's animations move: the members that all its clips share, with their names and rest values.

local check = require "batten.base.check"
local read_accessor = require "batten.gltf.accessor"
local row_of = require("batten.gltf.nodes").row_of

local PATHS = {
  translation = {order = 1, type = "VEC3"},
  rotation = {order = 2, type = "VEC4"},
  scale = {order = 3, type = "VEC3"},
  weights = {order = 4, type = "SCALAR"},
}

local function rest_weights(node)
  local mesh, zeros = node:follow("mesh", "meshes"), {}
  local primitive = mesh:objects("primitives")[1]
  for k = 1, primitive and #primitive:values("targets") or 0 do zeros[k] = 0 end
  if #zeros == 0 then node:fail("its weights are animated, but %s has no morph targets", mesh.place) end
  return node:get("weights", row_of(#zeros), mesh:get("weights", row_of(#zeros), zeros))
end

local function new_member(object, node, path)
  if node[path] and object.fields.matrix then object:fail("it is animated, and so may not have a matrix") end
  return {
    name = node.name .. "." .. path, node = node.name, path = path, order = PATHS[path].order, type = PATHS[path].type,
    is_rotation = path == "rotation", rest = node[path] or rest_weights(object), samplers = {},
  }
end

-- What a JSON pointer (RFC 6901) leads to, as a row; nil if the file leaves that at its default.
local function value_at(root, pointer)
  local value = root.fields
  for step in pointer:gmatch("/([^/]*)") do
    if type(value) ~= "table" then return nil end
    local key = step:gsub("~1", "/"):gsub("~0", "~")
    if value[key] == nil and key:find("^%d+$") then key = tonumber(key) + 1 end
    value = value[key]
  end
  if type(value) == "boolean" then return {value and 1 or 0} end
  return type(value) == "number" and {value} or value
end

-- A property that KHR_animation_pointer moves. Its first sampler tells how many numbers it has.
local function new_pointer_member(file, pointer, sampler)
  local keys = sampler:follow("input", "accessors"):get("count", check.whole(1, 1 << 40))
  local numbers = read_accessor(file, sampler:follow("output", "accessors"), nil, "any")
  local is_cubic = sampler.fields.interpolation == "CUBICSPLINE"
  local width = math.max(#numbers // (is_cubic and 3 * keys or keys), 1)
  local member = {name = pointer, rest = value_at(file.root, pointer), samplers = {}}
  if row_of(width).accepts(member.rest) then return member end
  member.rest, member.is_rest_unknown = {}, true
  for k = 1, width do member.rest[k] = numbers[math.min(is_cubic and width + k or k, #numbers)] end
  return member
end

-- The index of a node and the path in it; or else a pointer to something else; or nothing.
local function read_target(target)
  local path = target:get("path", check.a "string")
  if PATHS[path] and target.fields.node ~= nil then return select(2, target:follow("node", "nodes")), path end
  if path ~= "pointer" or not target:get("extensions", check.a "table", {}).KHR_animation_pointer then return end
  local pointer = target:object("extensions"):object("KHR_animation_pointer"):get("pointer", check.a "string")
  local index, property = pointer:match("^/nodes/(%d+)/(%a+)$")
  if PATHS[property] then return tonumber(index), property end
  return nil, pointer
end

local function note_unknown_rests(members, animations, notes)
  for _, member in ipairs(members) do
    local is_needed = false
    for number = 1, #animations do is_needed = is_needed or not member.samplers[number] end
    if member.is_rest_unknown and is_needed then
      notes[#notes + 1] = ("the file gives %s no value, so it rests at its first key"):format(member.name)
    end
  end
end

---@class batten.GltfMember
---@field name string
---@field node string? the name of the node that it moves
---@field path string? what of that
---@field order integer? among the paths of a node
---@field is_rotation boolean
---@field is_pointed_at boolean? by KHR_animation_pointer, whose accessors may hold whole numbers
---@field type string? of its accessors
---@field rest number[]
---@field samplers table<integer, batten.JsonObject> for each animation that moves it

---@param file batten.GltfFile
---@param animations batten.JsonObject[]
---@return batten.GltfMember[] members as they come
---@return string[] notes on channels that move something else
return function(file, animations)
  local nodes = file.root:objects("nodes")
  local members, by_key, notes = {}, {}, {}
  local function add(number, channel, index, path)
    if index and not nodes[index + 1] then channel:fail("it points to node %s, which the file lacks", index) end
    local key, sampler = (index or "") .. path, channel:follow("sampler", "samplers", animations[number])
    if not by_key[key] then
      by_key[key] = index and new_member(nodes[index + 1], file.nodes[index + 1], path)
        or new_pointer_member(file, path, sampler)
      members[#members + 1] = by_key[key]
    end
    if by_key[key].samplers[number] then channel:fail("an earlier channel moves %s too", by_key[key].name) end
    by_key[key].samplers[number] = sampler
    by_key[key].is_pointed_at = by_key[key].is_pointed_at or channel:object("target").fields.path == "pointer"
  end
  for number, animation in ipairs(animations) do
    for _, channel in ipairs(animation:objects("channels")) do
      local index, path = read_target(channel:object("target"))
      if path then
        add(number, channel, index, path)
      else
        notes[#notes + 1] = ("%s is left out, since it has no target that Batten knows"):format(channel.place)
      end
    end
  end
  note_unknown_rests(members, animations, notes)
  return members, notes
end
