-- Random signals with noise and spikes, for the robust fit.

local make = require "support.make"

local spiky = {}

function spiky.gauss()
  return math.sqrt(-2 * math.log(1 - math.random())) * math.cos(2 * math.pi * math.random())
end

local function between(low, high) return low + (high - low) * math.random() end

local function one_of(list) return list[math.random(#list)] end

-- Each makes a function of x from 1 to n, with a range of about 1.
local signals = {
  wave = function()
    local length = between(8, 60)
    return function(x) return math.sin(x / length) end
  end,
  peak = function(n)
    local middle, width = between(0.3, 0.7) * n, between(4, 20)
    return function(x) return math.exp(-((x - middle) / width) ^ 2) end
  end,
  bump = function(n)
    local start, width = between(0.3, 0.6) * n, between(12, 30)
    return function(x) return x > start and x < start + width and math.sin(math.pi * (x - start) / width) ^ 2 or 0 end
  end,
  tent = function(n)
    local middle, half = between(0.3, 0.7) * n, between(6, 20)
    return function(x) return math.max(1 - math.abs(x - middle) / half, 0) end
  end,
  box = function(n)
    local start, width = between(0.3, 0.6) * n, between(11, 30)
    return function(x) return x > start and x < start + width and 1 or 0 end
  end,
  step = function(n)
    local middle, width = between(0.3, 0.7) * n, one_of {1e-9, 0.5, 2}
    return function(x) return 1 / (1 + math.exp((middle - x) / width)) end
  end,
  decay = function(n)
    local start, length = one_of {0, between(0.3, 0.6) * n}, between(4, 20)
    return function(x) return x > start and math.exp((start - x) / length) or 0 end
  end,
  root = function(n) return function(x) return math.sqrt(math.max(x - 1, 0) / n) end end,
  steep = function() return function(x) return 3 * x end end,
  flat = function() return function() return 0 end end,
}

local kinds = {}
for name in pairs(signals) do kinds[#kinds + 1] = name end
table.sort(kinds)

local function add_spike(case, first, width, least)
  local size = one_of {-1, 1} * least * one_of {1, 3, 100, 1e6, 1e30}
  local is_ragged = math.random() < 0.3
  for i = first, first + width - 1 do
    case.y[i] = case.y[i] + size * (is_ragged and one_of {-1, 1} * between(1, 2) or 1)
    case.spikes[#case.spikes + 1] = i
  end
end

-- x, y, perhaps weights, and the rows of the spikes. Each spike is well above the noise, and above any sharp feature.
function spiky.case(seed)
  math.randomseed(seed)
  local n, kind = math.random(80, 400), one_of(kinds)
  local signal, noise = signals[kind](n), one_of {0, 0.001, 0.02, 0.05}
  local jitter, growth = one_of {0, 0.9}, one_of {1, 1, 10}
  local case = {name = ("seed %d (%s, noise %g)"):format(seed, kind, noise), noise = noise, spikes = {}}
  case.x = make.range(1, n, function(i) return i + jitter * between(-0.5, 0.5) end)
  case.y = make.map(case.x, function(x) return signal(x) + noise * growth ^ (x / n - 1) * spiky.gauss() end)
  case.weights = math.random() < 0.3 and make.range(1, n, function() return between(0.3, 3) end) or nil
  local first = one_of {1, math.random(15, 40)}
  while first < n do
    local width = math.random(5)
    if first + width > n - 15 then first = n - width + 1 end
    add_spike(case, first, width, 5)
    first = first + width + math.random(15, 120)
  end
  return case
end

return spiky
