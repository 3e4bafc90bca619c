-- A plain, slow reference for runs and axes: a separate ordinary curve for each run, on transformed numbers.

local batten = require "batten"
local make = require "support.make"

local function same(value) return value end

local function unwrapped(y, wrap)
  local turn, result = wrap[2] - wrap[1], {}
  for i, angle in ipairs(y) do
    local from = result[i - 1] or wrap[1] + turn / 2
    result[i] = angle - turn * math.floor((angle - from) / turn + 0.5)
  end
  return result
end

-- A period becomes so many copies that the outer ones have no say.
local function unrolled(x, y, slopes, period)
  local xs, ys, ss = {}, {}, {}
  for cycle = -12, 12 do
    for i = 1, #x do xs[#xs + 1], ys[#ys + 1], ss[#ss + 1] = x[i] + cycle * period, y[i], slopes[i] end
  end
  return xs, ys, ss
end

-- For keys in order and one channel. Gives a function from x to y, with angles left unwrapped.
return function(x, y, options)
  local log, slopes, runs = options.log or "", options.slopes or y, {}
  local to_x = log:find("x") and math.log or same
  local to_y, from_y = log:find("y") and math.log or same, log:find("y") and math.exp or same
  local first_y = options.wrap and unwrapped(y, options.wrap)[1]
  if options.period then x, y, slopes = unrolled(x, y, slopes, options.period) end
  if options.wrap then
    y = unwrapped(y, options.wrap)
    local shift = first_y - y[options.period and #y / 25 * 12 + 1 or 1]
    y = make.map(y, function(angle) return angle + shift end)
  end
  for i = 1, #x do
    if i == 1 or x[i] == x[i - 1] or x[i] - x[i - 1] > (options.max_gap or math.huge) then
      runs[#runs + 1] = {x = {}, y = {}, slopes = {}, first = x[i]}
    end
    local run = runs[#runs]
    table.insert(run.x, to_x(x[i]))
    table.insert(run.y, to_y(y[i]))
    table.insert(run.slopes, slopes[i] * (log:find("x") and x[i] or 1) / (log:find("y") and y[i] or 1))
    run.last = x[i]
  end
  local mode = not options.period and options.extrapolate or "linear"
  for _, run in ipairs(runs) do
    run.curve = batten.curve(run.x, run.y, {
      method = options.method, degree = options.degree, slopes = options.slopes and run.slopes,
      extrapolate = type(mode) == "string" and mode or nil,
    })
  end
  return function(at)
    if type(mode) == "number" and (at < x[1] or at > x[#x]) then return mode end
    local k = #runs
    while k > 1 and at < runs[k].first do k = k - 1 end
    return at > runs[k].last and k < #runs and 0 / 0 or from_y(runs[k].curve(to_x(at)))
  end
end
