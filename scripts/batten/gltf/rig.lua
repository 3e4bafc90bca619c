-- A clip's nodes in the model's space, and how far those of two clips lie apart. Each number here is an array, with an
-- entry for each of some times. A matrix is its three columns, and then its translation.

local batten = require "batten"

local TIMES_AT_ONCE = 1024
local LEAST_SCALE = 1e-30 -- a node that is scaled to nothing has no points to move

---@class batten.Rig
---@field nodes batten.GltfNode[]
---@field order integer[] of the nodes, parents first
---@field members table<string, table> of the clip, by name
local Rig = {}
Rig.__index = Rig

local function parents_first(nodes)
  local order, children = {}, {}
  for i, node in ipairs(nodes) do
    local siblings = node.parent and (children[node.parent] or {}) or order
    siblings[#siblings + 1] = i
    if node.parent then children[node.parent] = siblings end
  end
  for _, i in ipairs(order) do table.move(children[i] or {}, 1, #(children[i] or {}), #order + 1, order) end
  return order
end

local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end
local function minus(a, b) return {a[1] - b[1], a[2] - b[2], a[3] - b[3]} end
local function lesser(a, b) return (a + b - ((a - b) ^ 2) ^ 0.5) / 2 end

local function matrix_of(translation, rotation, scale)
  local x, y, z, w = table.unpack(rotation)
  local twice = 2 / (x * x + y * y + z * z + w * w)
  local matrix = {
    {1 - twice * (y * y + z * z), twice * (x * y + z * w), twice * (x * z - y * w)},
    {twice * (x * y - z * w), 1 - twice * (x * x + z * z), twice * (y * z + x * w)},
    {twice * (x * z + y * w), twice * (y * z - x * w), 1 - twice * (x * x + y * y)},
    translation,
  }
  for c = 1, 3 do
    for r = 1, 3 do matrix[c][r] = matrix[c][r] * scale[c] end
  end
  return matrix
end

local function product(a, b)
  local matrix = {{}, {}, {}, {}}
  for c = 1, 4 do
    for r = 1, 3 do matrix[c][r] = a[1][r] * b[c][1] + a[2][r] * b[c][2] + a[3][r] * b[c][3] end
  end
  for r = 1, 3 do matrix[4][r] = matrix[4][r] + a[4][r] end
  return matrix
end

local function poses_at(clip, times)
  local numbers, pose = {}, {}
  for _, time in ipairs(times) do table.move(clip:sample(time, pose), 1, clip:channels(), #numbers + 1, numbers) end
  return batten.array(numbers)
end

---@param clip batten.Clip of the rig's layout
---@param times number[]
---@return table[] matrices one for each node
function Rig:place(clip, times)
  local poses, zeros, matrices = poses_at(clip, times), batten.array(#times), {}
  local function row_of(node, path)
    local member, row = self.members[node.name .. "." .. path], {}
    for k, rest in ipairs(node[path]) do
      row[k] = member and poses:slice(member.place + k - 1, -1, clip:channels()) or zeros + rest
    end
    return row
  end
  for _, i in ipairs(self.order) do
    local node = self.nodes[i]
    local own = matrix_of(row_of(node, "translation"), row_of(node, "rotation"), row_of(node, "scale"))
    matrices[i] = node.parent and product(matrices[node.parent], own) or own
  end
  return matrices
end

---@return number distance the greatest between two nodes
function Rig.span(a, b)
  local between = minus(a[4], b[4])
  return dot(between, between):max() ^ 0.5
end

---@return number scale the greatest of a node
function Rig.scale(matrix)
  local most = LEAST_SCALE
  for c = 1, 3 do most = math.max(most, dot(matrix[c], matrix[c]):max() ^ 0.5) end
  return most
end

-- A point at v from a node, in its own axes, moves by the change in the translation and by D v, where D is the change
-- in the columns. The fourth root of the sum of squares of D'D is at least the most that D stretches.
local function farthest_move(given, packed, shell)
  local shift, changes, squares, least = minus(given[4], packed[4]), {}, 0, nil
  for c = 1, 3 do
    local length = dot(given[c], given[c]) ^ 0.5
    changes[c], least = minus(given[c], packed[c]), least and lesser(least, length) or length
    for other = 1, c do squares = squares + (other < c and 2 or 1) * dot(changes[c], changes[other]) ^ 2 end
  end
  local moves = dot(shift, shift) ^ 0.5 + shell * squares ^ 0.25 / (least + 1e-3 * Rig.scale(given))
  return (moves:max())
end

---@param clip batten.Clip
---@param packed batten.Clip
---@param times number[]
---@param shell number
---@return number[] errors for each node, the most that a point within `shell` of it moves
function Rig:errors(clip, packed, times, shell)
  local errors = {}
  for first = 1, #times, TIMES_AT_ONCE do
    local some = table.move(times, first, math.min(first + TIMES_AT_ONCE - 1, #times), 1, {})
    local given, moved = self:place(clip, some), self:place(packed, some)
    for i in ipairs(self.nodes) do errors[i] = math.max(errors[i] or 0, farthest_move(given[i], moved[i], shell)) end
  end
  return errors
end

---The diagonal of the box round the nodes at rest.
---@return number
function Rig:size()
  local at_rest = setmetatable({members = {}}, {__index = self})
  local matrices, square = at_rest:place(batten.clip {batten.track({0}, {0})}, {0}), 0
  for r = 1, #matrices > 0 and 3 or 0 do
    local places = batten.array(#matrices)
    for i, matrix in ipairs(matrices) do places[i] = matrix[4][r][1] end
    square = square + (places:max() - places:min()) ^ 2
  end
  return square ^ 0.5
end

---@param nodes batten.GltfNode[]
---@param clip batten.Clip
---@return batten.Rig
return function(nodes, clip)
  local members = {}
  for number, member in ipairs(clip:members()) do
    members[member.name], member.number = member, number
  end
  return setmetatable({nodes = nodes, order = parents_first(nodes), members = members}, Rig)
end
