-- One layout for the clips of several files.
--
-- Two files have the same node if it has the same path of names from the root. Failing that, the name alone does, so
-- that one file may lack the other's outer nodes or its meshes. Of several nodes of one name, that is the one nearest
-- the root: a bone, and not the mesh that hangs from it.

local check = require "batten.base.check"
local parents_first = require("batten.gltf.nodes").parents_first

-- Each node of a file gets the merged node that it is, which is new if no file before had it.
local function match_nodes(file, known)
  local merged, namesakes, is_named, is_matched = {}, {}, {}, {}
  for _, i in ipairs(parents_first(file.nodes)) do
    local node = file.nodes[i]
    local name, parent = node.given_name, merged[node.parent]
    local step = ("%d/%s"):format(parent and parent.number or 0, name)
    namesakes[step] = (namesakes[step] or 0) + 1
    local path = ("%d/%s"):format(namesakes[step], step)
    local match = known.by_path[path] or name ~= "" and not is_named[name] and known.by_name[name]
    if not match or is_matched[match] then
      known.count = known.count + 1
      match = {number = known.count, parent = parent, source = node}
      known.by_path[path], known.by_name[name] = known.by_path[path] or match, known.by_name[name] or match
    end
    merged[i], is_named[name], is_matched[match] = match, true, true
  end
  return merged
end

-- A node that is called by its index may find that name taken by an earlier file's.
local function free_name(name, position_of, count)
  while position_of[name] do name, count = "node" .. count, count + 1 end
  return name
end

-- The file's nodes and members take the names of the merged nodes.
local function rename(file, merged)
  local new_names = {}
  for i, node in ipairs(file.nodes) do new_names[node.name], node.name = merged[i].name, merged[i].name end
  for _, member in ipairs(file.members) do
    member.node = new_names[member.node]
    if member.node then member.name = member.node .. "." .. member.path end
  end
end

-- The first file that has a node gives its name, its parent and its rest.
local function merge_nodes(files, notes)
  local known, list, position_of = {count = 0, by_path = {}, by_name = {}}, {}, {}
  for number, file in ipairs(files) do
    local merged, before = match_nodes(file, known), #list
    for _, node in ipairs(merged) do
      if not node.name then
        node.name = free_name(node.source.name, position_of, #list)
        list[#list + 1] = node
        position_of[node.name] = #list
      end
    end
    if number > 1 and #list - before == #file.nodes then
      notes[#notes + 1] = ("%s shares no node's name with the files before it"):format(file.path)
    end
    rename(file, merged)
  end
  local nodes = {}
  for i, node in ipairs(list) do
    local source = node.source
    nodes[i] = {
      name = node.name, parent = node.parent and position_of[node.parent.name],
      translation = source.translation, rotation = source.rotation, scale = source.scale,
    }
  end
  return nodes, position_of, list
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

-- For each member of a node that lost its name to a namesake: the name that it would have had, and its precedence.
local function list_claims(members, merged, position_of)
  local claims = {}
  for i, member in ipairs(members) do
    local node = member.node and merged[position_of[member.node]]
    local given = node and node.source.given_name or ""
    if given ~= "" and given ~= member.node and not given:find("\0", 1, true) then
      claims[#claims + 1] = {member = i, alias = given .. "." .. member.path, precedence = node.number}
    end
  end
  table.sort(claims, function(a, b) return a.precedence < b.precedence end)
  return claims
end

---Gives each file the same `members`: in the order of the nodes; then pointers, as they come.
---@param files batten.GltfFile[] each with its `path`, `nodes` and own `members`
---@param notes string[] to add to
---@return batten.GltfNode[]
---@return {member: integer, alias: string}[] claims on aliases, from the roots down
return function(files, notes)
  local nodes, position_of, merged = merge_nodes(files, notes)
  local members = merge_members(files, position_of, #nodes)
  for _, file in ipairs(files) do file.members = members_in(file, members) end
  return nodes, list_claims(members, merged, position_of)
end
