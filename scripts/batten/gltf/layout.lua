-- One layout for the clips of several files, whose nodes are matched by name.

local check = require "batten.base.check"

-- The first file that has a node gives its parent and its rest.
local function merge_nodes(files, notes)
  local nodes, position_of = {}, {}
  for number, file in ipairs(files) do
    local known = #nodes
    for _, node in ipairs(file.nodes) do
      if not position_of[node.name] then
        local parent = node.parent and file.nodes[node.parent].name
        nodes[#nodes + 1] = {
          name = node.name, parent = parent, translation = node.translation, rotation = node.rotation,
            scale = node.scale,
        }
        position_of[node.name] = #nodes
      end
    end
    if number > 1 and #nodes - known == #file.nodes then
      notes[#notes + 1] = ("%s shares no node's name with the files before it"):format(file.path)
    end
  end
  for _, node in ipairs(nodes) do node.parent = position_of[node.parent] end
  return nodes, position_of
end

local function merge_members(files, position_of, node_count)
  local members, first_of, rank = {}, {}, {}
  for _, file in ipairs(files) do
    for _, member in ipairs(file.members) do
      local first = first_of[member.name]
      if first and #first.rest ~= #member.rest then
        check.fail("%s has %d numbers in %s, but %d in a file before", member.name, #member.rest, file.path,
          #first.rest)
      elseif not first then
        members[#members + 1], first_of[member.name] = member, member
        rank[member] = member.node and 4 * position_of[member.node] + member.order or 4 * (node_count + 1) + #members
      end
    end
  end
  table.sort(members, function(a, b) return rank[a] < rank[b] end)
  return members
end

-- What a file does not move stays at its own rest, if it has the node.
local function members_in(file, members)
  local own, node_of, list = {}, {}, {}
  for _, member in ipairs(file.members) do own[member.name] = member end
  for _, node in ipairs(file.nodes) do node_of[node.name] = node end
  for i, member in ipairs(members) do
    local rest = node_of[member.node] and node_of[member.node][member.path] or member.rest
    list[i] = own[member.name] or {name = member.name, is_rotation = member.is_rotation, rest = rest, samplers = {}}
  end
  return list
end

---Gives each file the same `members`: in the order of the nodes; then pointers, as they come.
---@param files batten.GltfFile[] each with its `path`, `nodes` and own `members`
---@param notes string[] to add to
---@return batten.GltfNode[]
return function(files, notes)
  local nodes, position_of = merge_nodes(files, notes)
  local members = merge_members(files, position_of, #nodes)
  for _, file in ipairs(files) do file.members = members_in(file, members) end
  return nodes
end
