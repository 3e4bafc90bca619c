-- Sorts rows into groups.

local NAN = {} -- stands for it, since it can be no key of a table

---The rows of each value, in the order in which the values first come.
---@param keys batten.Numbers|string[]
---@return {key: string|number, [integer]: integer}[]
return function(keys)
  local groups, group_of, count = {}, {}, 0
  local group, latest
  for row = 1, #keys do
    local key = keys[row]
    if key ~= latest then
      group = group_of[key == key and key or NAN]
      if not group then
        group = {key = key}
        groups[#groups + 1], group_of[key == key and key or NAN] = group, group
      end
      latest, count = key, #group
    end
    count = count + 1
    group[count] = row
  end
  return groups
end
