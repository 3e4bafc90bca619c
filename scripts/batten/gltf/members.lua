-- What a glTF's animations move: the members that all its clips share, with their names and rest values.

local check = require "batten.base.check"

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

---@class batten.GltfMember
---@field name string
---@field is_rotation boolean
---@field type string of its accessors
---@field rest number[]
---@field samplers table<integer, batten.JsonObject> for each animation that moves it

---@param root batten.JsonObject
---@param animations batten.JsonObject[]
---@return batten.GltfMember[] members in the order of the nodes
---@return string[] notes on channels that move something else
return function(root, animations)
  local names, members, by_name, notes = name_nodes(root:objects("nodes")), {}, {}, {}
  local function add(number, channel, target, path)
    local node, index = target:follow("node", "nodes")
    local key = index .. path
    if not by_name[key] then
      by_name[key] = new_member(node, names[index + 1], index, path)
      members[#members + 1] = by_name[key]
    end
    if by_name[key].samplers[number] then channel:fail("an earlier channel moves %s too", by_name[key].name) end
    by_name[key].samplers[number] = channel:follow("sampler", "samplers", animations[number])
  end
  for number, animation in ipairs(animations) do
    for _, channel in ipairs(animation:objects("channels")) do
      local target = channel:object("target")
      local path = target:get("path", check.a "string")
      if PATHS[path] and target.fields.node ~= nil then
        add(number, channel, target, path)
      else
        notes[#notes + 1] = ("%s is left out, since it moves no node's transform or weights"):format(channel.place)
      end
    end
  end
  table.sort(members, function(a, b) return a.rank < b.rank end)
  return members, notes
end
