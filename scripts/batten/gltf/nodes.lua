-- The nodes of a glTF file: their names, their parents and their transforms at rest.

local check = require "batten.base.check"

---@class batten.GltfNode
---@field name string which no other node has
---@field given_name string as in the file; "" for none
---@field rank integer? among its parent's children
---@field parent integer? its position in the list
---@field translation number[]
---@field rotation number[]
---@field scale number[]

local nodes = {}

-- A name is not a node's own if another has it too, or is called by it for want of one.
local function name_nodes(objects)
  local names, holders, nameless = {}, {}, {}
  for i, node in ipairs(objects) do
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

---@param width integer
---@return batten.Rule
function nodes.row_of(width)
  local function accepts(row)
    for k = 1, width do
      if type(row) ~= "table" or #row ~= width or not check.is_finite(row[k]) then return false end
    end
    return true
  end
  return {expected = ("a list of %d numbers"):format(width), accepts = accepts}
end

-- Each row of this symmetric matrix is a multiple of the quaternion; the one with the largest diagonal has most digits.
local function quaternion_of(x, y, z)
  local rows, best = {
    {1 + x[1] - y[2] - z[3], y[1] + x[2], z[1] + x[3], y[3] - z[2]},
    {y[1] + x[2], 1 - x[1] + y[2] - z[3], z[2] + y[3], z[1] - x[3]},
    {z[1] + x[3], z[2] + y[3], 1 - x[1] - y[2] + z[3], x[2] - y[1]},
    {y[3] - z[2], z[1] - x[3], x[2] - y[1], 1 + x[1] + y[2] + z[3]},
  }, 4
  for k = 1, 3 do best = rows[k][k] > rows[best][best] and k or best end
  local q = rows[best]
  local size = math.sqrt(q[1] ^ 2 + q[2] ^ 2 + q[3] ^ 2 + q[4] ^ 2)
  return {q[1] / size, q[2] / size, q[3] / size, q[4] / size}
end

-- A node's matrix has no shear (glTF 2.0, section 3.5.3). A mirror goes into the scale of x.
local function take_apart(m)
  local volume = m[1] * (m[6] * m[11] - m[7] * m[10]) - m[2] * (m[5] * m[11] - m[7] * m[9])
    + m[3] * (m[5] * m[10] - m[6] * m[9])
  local axes, scale = {}, {}
  for k = 1, 3 do
    local x, y, z = table.unpack(m, 4 * k - 3)
    scale[k] = math.sqrt(x ^ 2 + y ^ 2 + z ^ 2) * (k == 1 and volume < 0 and -1 or 1)
    axes[k] = {x / scale[k], y / scale[k], z / scale[k]}
  end
  return {m[13], m[14], m[15]}, volume ~= 0 and quaternion_of(table.unpack(axes)) or {0, 0, 0, 1}, scale
end

local function rest_of(object, name)
  local node = {name = name, given_name = object:get("name", check.a "string", "")}
  local function get(key, default) return {table.unpack(object:get(key, nodes.row_of(#default), default))} end
  if object.fields.matrix then
    node.translation, node.rotation, node.scale = take_apart(object:get("matrix", nodes.row_of(16)))
  else
    node.translation, node.rotation = get("translation", {0, 0, 0}), get("rotation", {0, 0, 0, 1})
    node.scale = get("scale", {1, 1, 1})
  end
  return node
end

local function refuse_cycles(list, objects)
  local walk_of = {}
  for first = 1, #list do
    local i = first
    while i and not walk_of[i] do walk_of[i], i = first, list[i].parent end
    if i and walk_of[i] == first then objects[i]:fail("it is its own ancestor") end
  end
end

---@param list batten.GltfNode[]
---@return integer[] positions in the list, level by level from the roots
function nodes.parents_first(list)
  local order, children = {}, {}
  for i in ipairs(list) do children[i] = {} end
  for i, node in ipairs(list) do table.insert(children[node.parent] or order, i) end
  for _, i in ipairs(order) do
    table.sort(children[i], function(a, b) return (list[a].rank or a) < (list[b].rank or b) end)
    table.move(children[i], 1, #children[i], #order + 1, order)
  end
  return order
end

---@param root batten.JsonObject
---@return batten.GltfNode[]
function nodes.read(root)
  local objects, list = root:objects("nodes"), {}
  for i, name in ipairs(name_nodes(objects)) do list[i] = rest_of(objects[i], name) end
  for i, object in ipairs(objects) do
    for rank, index in ipairs(object:values("children")) do
      local child = math.type(index) and list[index + 1]
      if not child then object:fail("it has the child %s, which the file lacks", tostring(index)) end
      if child.parent then object:fail("its child %s has another parent", index) end
      child.parent, child.rank = i, rank
    end
  end
  refuse_cycles(list, objects)
  return list
end

return nodes
