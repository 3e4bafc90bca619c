-- What a glTF's animations move: the members that all its clips share, with their names and rest values.

local check = require "batten.base.check"
local read_accessor = require "batten.gltf.accessor"

local PATHS = {
  translation = {order = 1, type = "VEC3", rest = {0, 0, 0}},
  rotation = {order = 2, type = "VEC4", rest = {0, 0, 0, 1}},
  scale = {order = 3, type = "VEC3", rest = {1, 1, 1}},
  weights = {order = 4, type = "SCALAR"},
}

-- A name is not a node's own if another has it too, or is called by it for want of one.
local function name_nodes(nodes)
  local names, holders, nameless = {}, {}, {}
  for i, node in ipairs(nodes) do
    local name = node:get("name", check.a "string", "")
    if name == "" or name:find("\0", 1, true) or holders[name] then
      nameless[#nameless + 1] = i
      nameless[#nameless + 1] = holders[name]
    end
    names[i], holders[name] = name, holders[name] or i
  end
  for _, i in ipairs(nameless) do
    local name = "node" .. i - 1
    nameless[#nameless + 1], holders[name] = holders[name], nil
    names[i] = name
  end
  return names
end

local function row_of(width)
  local function accepts(row)
    for k = 1, width do
      if type(row) ~= "table" or #row ~= width or not check.is_finite(row[k]) then return false end
    end
    return true
  end
  return {expected = ("a list of %d numbers"):format(width), accepts = accepts}
end

local function rest_weights(node)
  local mesh, zeros = node:follow("mesh", "meshes"), {}
  local primitive = mesh:objects("primitives")[1]
  for k = 1, primitive and #primitive:values("targets") or 0 do zeros[k] = 0 end
  if #zeros == 0 then node:fail("its weights are animated, but %s has no morph targets", mesh.place) end
  return node:get("weights", row_of(#zeros), mesh:get("weights", row_of(#zeros), zeros))
end

local function new_member(node, name, index, path)
  local known = PATHS[path]
  if known.rest and node.fields.matrix then node:fail("it is animated, and so may not have a matrix") end
  return {
    name = name .. "." .. path, rank = 4 * index + known.order, is_rotation = path == "rotation", type = known.type,
    rest = known.rest and node:get(path, row_of(#known.rest), known.rest) or rest_weights(node), samplers = {},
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
local function new_pointer_member(file, pointer, sampler, rank)
  local keys = sampler:follow("input", "accessors"):get("count", check.whole(1, 1 << 40))
  local numbers = read_accessor(file, sampler:follow("output", "accessors"), nil, "any")
  local is_cubic = sampler.fields.interpolation == "CUBICSPLINE"
  local width = math.max(#numbers // (is_cubic and 3 * keys or keys), 1)
  local member = {name = pointer, rank = rank, is_pointer = true, rest = value_at(file.root, pointer), samplers = {}}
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
---@field is_rotation boolean
---@field is_pointer boolean? whether it is no transform or weights of a node
---@field type string? of its accessors
---@field rest number[]
---@field samplers table<integer, batten.JsonObject> for each animation that moves it

---@param file batten.GltfFile
---@param animations batten.JsonObject[]
---@return batten.GltfMember[] members in the order of the nodes; then pointers, as they come
---@return string[] notes on channels that move something else
return function(file, animations)
  local nodes = file.root:objects("nodes")
  local names, members, by_key, notes = name_nodes(nodes), {}, {}, {}
  local function add(number, channel, index, path)
    if index and not nodes[index + 1] then channel:fail("it points to node %s, which the file lacks", index) end
    local key, sampler = (index or "") .. path, channel:follow("sampler", "samplers", animations[number])
    if not by_key[key] then
      by_key[key] = index and new_member(nodes[index + 1], names[index + 1], index, path)
        or new_pointer_member(file, path, sampler, 4 * #nodes + #members + 1)
      members[#members + 1] = by_key[key]
    end
    if by_key[key].samplers[number] then channel:fail("an earlier channel moves %s too", by_key[key].name) end
    by_key[key].samplers[number] = sampler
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
  table.sort(members, function(a, b) return a.rank < b.rank end)
  note_unknown_rests(members, animations, notes)
  return members, notes
end
