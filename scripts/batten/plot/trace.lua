-- The points of the line that shows a curve. A y of NaN breaks it.

local NAN = 0 / 0

-- The even samples, and of the keys between each two the lowest and the highest, so that no spike is lost.
local function places_for(item, grid)
  local places, key = {}, 1
  for _, x in ipairs(grid) do
    local lowest, highest
    while item.x[key] and item.x[key] < x do
      if not lowest or item.y[key] < item.y[lowest] then lowest = key end
      if not highest or item.y[key] > item.y[highest] then highest = key end
      key = key + 1
    end
    if lowest and #places > 0 then
      places[#places + 1] = item.x[math.min(lowest, highest)]
      places[#places + 1] = item.x[math.max(lowest, highest)]
    end
    places[#places + 1] = x
  end
  return places
end

-- Adds both sides of each jump and gap. Gives the x at which a run starts, and the keys that are a run alone.
local function add_breaks(places, item, options)
  local x, starts, lone, follows_break = item.x, {}, {x = {}, y = {}}, true
  for i = 1, (options.repeats == "jump" or options.max_gap) and #x or 0 do
    local after = x[i + 1]
    local middle = after and after > x[i] and item.curve((x[i] + after) / 2)
    local is_break = after == x[i] or middle ~= middle
    if is_break then
      starts[after] = true
      table.move({after == x[i] and x[i] - math.max(math.abs(x[i]) * 2 ^ -51, 1e-300) or x[i], after}, 1, 2,
        #places + 1,
        places)
    end
    if follows_break and (is_break or not after) then lone.x[#lone.x + 1], lone.y[#lone.y + 1] = x[i], item.y[i] end
    follows_break = is_break
  end
  table.sort(places)
  return starts, lone
end

local function half_turn(wrap)
  return type(wrap) == "table" and (wrap[2] - wrap[1]) / 2 or wrap and wrap / 2 or math.huge
end

---A curve is drawn outside its keys only in a range that was asked for, and never where it would refuse.
---@param item {curve: batten.Curve, x: number[], y: number[]} one channel, and its keys
---@param grid number[]
---@param fills boolean whether the range was asked for
---@return number[] x
---@return number[] y
---@return {x: number[], y: number[]} lone keys that no line would show
return function(item, grid, fills)
  local curve, options, places, x, y = item.curve, item.curve:options(), places_for(item, grid), {}, {}
  local first, last = curve:domain()
  local function shows(side) return fills and pcall(curve, side) end
  local low = math.max(shows(grid[1]) and grid[1] or first, grid[1])
  local high = math.min(shows(grid[#grid]) and grid[#grid] or last, grid[#grid])
  local starts, lone = add_breaks(places, item, options)
  for _, place in ipairs(places) do
    if place >= low and place <= high and place ~= x[#x] then
      local value = curve(place)
      if #x > 0 and (starts[place] or math.abs(value - y[#y]) > half_turn(options.wrap)) then
        x[#x + 1], y[#y + 1] = place, NAN
      end
      x[#x + 1], y[#y + 1] = place, value
    end
  end
  return x, y, lone
end
