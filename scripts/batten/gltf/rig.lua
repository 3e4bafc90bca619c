-- A clip's nodes in the model's space, and how far those of two clips lie apart. bindings/tools/rig.c has the loops.

local batten = require "batten"
local native = require "batten.native"
local parents_first = require("batten.gltf.nodes").parents_first

local PARTS = {"translation", "rotation", "scale"}
local LEAST_SCALE = 1e-30 -- a node that is scaled to nothing has no points to move

---@class batten.Rig
---@field nodes batten.GltfNode[]
---@field order integer[] of the nodes, parents first
---@field rank integer[] of each node in that order
---@field members table<string, table> of the clip, by name
---@field rows batten.Array as the loops take them
local Rig = {}
Rig.__index = Rig

local function rows_of(rig, members)
  local rows = {}
  for _, i in ipairs(rig.order) do
    local node = rig.nodes[i]
    rows[#rows + 1] = rig.rank[node.parent] or 0
    for _, part in ipairs(PARTS) do rows[#rows + 1] = (members[node.name .. "." .. part] or {place = 0}).place end
    for _, part in ipairs(PARTS) do table.move(node[part], 1, #node[part], #rows + 1, rows) end
  end
  return batten.array(rows)
end

local function by_node(rig, ranked)
  local list = {}
  for i, rank in ipairs(rig.rank) do list[i] = ranked[rank] end
  return list
end

---@param clip batten.Clip of the rig's layout
---@param times batten.Array
---@return fun(a: integer, b: integer): number span the greatest distance between two nodes
function Rig:spans(clip, times)
  local places, lanes = native.node_places(self.rows, clip, times), {}
  for k = 1, 3 * #self.nodes do lanes[k] = places:slice(k, -1, 3 * #self.nodes) end
  return function(a, b)
    local square = 0
    for r = -2, 0 do
      local between = lanes[3 * self.rank[a] + r] - lanes[3 * self.rank[b] + r]
      square = square + between * between
    end
    return square:max() ^ 0.5
  end
end

local function ranked_scales(rig, clip, times)
  return native.node_scales(rig.rows, clip, times):map(function(scale) return math.max(scale, LEAST_SCALE) end)
end

---@param clip batten.Clip
---@param times batten.Array
---@return number[] scales the greatest of each node
function Rig:scales(clip, times)
  return by_node(self, ranked_scales(self, clip, times))
end

---@param clip batten.Clip
---@param times batten.Array
---@param shell number
---@return fun(packed: batten.Clip): number[] errors for each node, the most that a point within `shell` of it moves
function Rig:measure(clip, times, shell)
  local scales = ranked_scales(self, clip, times)
  return function(packed) return by_node(self, native.node_errors(self.rows, clip, times, packed, scales, shell)) end
end

---The diagonal of the box round the nodes at rest.
---@return number
function Rig:size()
  local places = native.node_places(rows_of(self, {}), batten.clip {batten.track({0}, {0})}, batten.array(1))
  local square = 0
  for r = 1, #places > 0 and 3 or 0 do
    local lane = places:slice(r, -1, 3)
    square = square + (lane:max() - lane:min()) ^ 2
  end
  return square ^ 0.5
end

---@param nodes batten.GltfNode[]
---@param clip batten.Clip
---@return batten.Rig
return function(nodes, clip)
  local rig = setmetatable({nodes = nodes, order = parents_first(nodes), rank = {}, members = {}}, Rig)
  for number, member in ipairs(clip:members()) do
    rig.members[member.name], member.number = member, number
  end
  for rank, i in ipairs(rig.order) do rig.rank[i] = rank end
  rig.rows = rows_of(rig, rig.members)
  return rig
end
