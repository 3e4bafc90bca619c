-- The hot calls in LuaJIT, against what a game would write in plain Lua. Rows continue the table of the benchmark.

local batten = require "batten"

local CALLS, ROUNDS, KEYS, CROWD = 1000000, 9, 8, 10000

local function seconds(work)
  local start = os.clock()
  local sum = work()
  return os.clock() - start, sum
end

local function race(workload, ours, theirs, calls, name)
  calls = calls or CALLS
  local own, others, ratios = {}, {}, {}
  for round = 1, ROUNDS do
    local time, sum = seconds(ours)
    local other_time, other_sum = seconds(theirs)
    assert(math.abs(sum - other_sum) <= 1e-9 * CALLS, "the answers differ")
    own[round], others[round], ratios[round] = time, other_time, other_time / time
  end
  for _, list in ipairs {own, others, ratios} do table.sort(list) end
  print(("| %s | %.2f | %s %.2f | %.2fx (%.2f to %.2f) |"):format(workload, own[5] * 1e9 / calls,
    name or "plain Lua", others[5] * 1e9 / calls, ratios[5], ratios[3], ratios[7]))
end

local function cubic_at(track, time)
  local x, low, high = track.x, 1, KEYS
  while high - low > 1 do
    local middle = math.floor((low + high) / 2)
    if x[middle] <= time then low = middle else high = middle end
  end
  local width, rise = x[high] - x[low], track.y[high] - track.y[low]
  local t = (time - x[low]) / width
  local bulge = (1 - t) * (track.slopes[low] * width - rise) - t * (track.slopes[high] * width - rise)
  return track.y[low] + t * (rise + (1 - t) * bulge)
end

local function out_quad(t) return t * (2 - t) end

local function tween_at(tween, now)
  local progress = (now - tween.start) / tween.duration
  return tween.from + tween.change * (progress >= 1 and 1 or tween.ease(progress))
end

local tracks, plain_tracks, tweens, plain_tweens, times = {}, {}, {}, {}, {}
for i = 1, CROWD do
  local x, y = {0}, {math.random()}
  for k = 2, KEYS do x[k], y[k] = x[k - 1] + 0.5 + math.random(), math.random() end
  tracks[i] = batten.track(x, y)
  plain_tracks[i] = {x = x, y = y, slopes = {}}
  for k = 1, KEYS do plain_tracks[i].slopes[k] = tracks[i]:derivative(x[k]) end
  tweens[i] = batten.tween(y[1], {duration = 4, ease = "out-quad"}):to(y[2], 0)
  plain_tweens[i] = {start = 0, duration = 4, from = y[1], change = y[2] - y[1], ease = out_quad}
  times[i] = 3.5 * math.random()
end

-- Each loop is compiled apart, as a game's would be.
local function loop(call, list, is_crowd)
  local code = [[local at, list, times, frames = ...
    return function()
      local sum = 0
      for frame = 1, frames do
        for i = 1, #times do local object, time = %s; sum = sum + %s end
      end
      return sum
    end]]
  local pick = is_crowd and "list[i], 3.5 * frame / frames" or "list[1], times[i]"
  return load(code:format(pick, call and "at(object, time)" or "object(time)"))(call, list, times, CALLS / CROWD)
end

race("`c(x)` in LuaJIT, 8 keys", loop(nil, tracks), loop(cubic_at, plain_tracks))
race("The same over 10,000 tracks", loop(nil, tracks, true), loop(cubic_at, plain_tracks, true))
race("10,000 eased tweens in LuaJIT", loop(nil, tweens, true), loop(tween_at, plain_tweens, true))

-- Each frame moves a field of every sprite. A run is a tenth of a second of a tween that outlasts the race.
local function against_flux(flux)
  local sprites, twins, moves, group, now = {}, {}, {}, flux.group(), 0
  for i = 1, CROWD do
    sprites[i], twins[i] = {x = 0}, {x = 0}
    moves[i] = batten.tween({x = 0}, {duration = 4, ease = "out-quad"}):to({x = i}, 0)
    group:to(twins[i], 4, {x = i}):ease("quadout")
  end
  local function ours()
    for _ = 1, CALLS / CROWD do
      now = now + 0.001
      for i = 1, CROWD do moves[i]:apply(sprites[i], now) end
    end
    return sprites[CROWD].x
  end
  local function theirs()
    for _ = 1, CALLS / CROWD do group:update(0.001) end
    return twins[CROWD].x
  end
  race("10,000 tweens that move a field each, in LuaJIT", ours, theirs, CALLS, "flux")
end

local has_flux, flux = pcall(require, "flux")
if has_flux then against_flux(flux) end

local function making(make)
  return function()
    local kept = {}
    for i = 1, CALLS / 10 do kept[i % 64 + 1] = make({0, 1}, {0, i}, {ease = "out-quad"}) end
    return #kept
  end
end

local function keep_tables(x, y, options)
  plain_tracks[1], plain_tracks[2] = x, y
  return options
end

race("Make a two-key eased track in LuaJIT", making(batten.track), making(keep_tables), CALLS / 10)
