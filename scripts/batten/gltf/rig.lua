-- A clip's nodes in the model's space, and how far those of two clips lie apart. Each number here is an array, with an
-- entry for each of some times. A matrix is its three columns, and then its translation.

local batten = require "batten"
local parents_first = require("batten.gltf.nodes").parents_first

local TIMES_AT_ONCE = 1024
local LEAST_SCALE = 1e-30 -- a node that is scaled to nothing has no points to move
local FLAT = 1e-3 -- of a node's greatest scale: one that is thinner than this counts as so thin

---@class batten.Rig
---@field nodes batten.GltfNode[]
---@field order integer[] of the nodes, parents first
---@field members table<string, table> of the clip, by name
local Rig = {}
Rig.__index = Rig

local function dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end
local function minus(a, b) return {a[1] - b[1], a[2] - b[2], a[3] - b[3]} end

local function cross(a, b)
  return {a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]}
end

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

-- At least the greatest singular value of the matrix M with these three columns, and for most matrices hardly more:
-- the fourth root of the sum of squares of M'M.
local function most_stretch(columns)
  local squares = 0
  for c = 1, 3 do
    for other = 1, c do squares = squares + (other < c and 2 or 1) * dot(columns[c], columns[other]) ^ 2 end
  end
  return squares ^ 0.25
end

-- The inverse of a node's matrix G; or, where that is flat, of one a little thicker: (G'G + t^2)^-1 G', for a thickness
-- t. It is given as its rows.
local function inverse_of(matrix)
  local unit, columns, gram = Rig.scale(matrix), {}, {{}, {}, {}}
  for c = 1, 3 do columns[c] = {matrix[c][1] / unit, matrix[c][2] / unit, matrix[c][3] / unit} end
  for c = 1, 3 do
    for r = 1, 3 do gram[c][r] = dot(columns[c], columns[r]) + (r == c and FLAT ^ 2 or 0) end
  end
  local cofactors, rows = {cross(gram[2], gram[3]), cross(gram[3], gram[1]), cross(gram[1], gram[2])}, {{}, {}, {}}
  local divisor = dot(gram[1], cofactors[1]) * unit
  for r = 1, 3 do
    for c = 1, 3 do rows[r][c] = dot(cofactors[r], {columns[1][c], columns[2][c], columns[3][c]}) / divisor end
  end
  return rows
end

-- A point at w from a node, in the model's space, is at G^-1 w in the node's own axes. So it moves by the change in the
-- translation, and by D G^-1 w, where D is the change in G. Under a parent of uneven scale G is sheared, and the
-- lengths of its columns say nothing of its inverse.
local function farthest_move(given, packed, shell)
  local inverse, changes, stretch = inverse_of(given), {}, {{}, {}, {}}
  for c = 1, 4 do changes[c] = minus(given[c], packed[c]) end
  for c = 1, 3 do
    for r = 1, 3 do
      stretch[c][r] = changes[1][r] * inverse[1][c] + changes[2][r] * inverse[2][c] + changes[3][r] * inverse[3][c]
    end
  end
  local moves = dot(changes[4], changes[4]) ^ 0.5 + shell * most_stretch(stretch)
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
