-- The workloads that start in Lua. Rows continue the table of the compiled benchmark.

local batten = require "batten"

local ROWS = 1000000

local function seconds(work)
  collectgarbage()
  local start = os.clock()
  work()
  return os.clock() - start
end

local function sorted(values)
  table.sort(values)
  return values
end

-- Each of the two functions returns its own time.
local function race(workload, units, ours, name, theirs, rounds)
  rounds = rounds or 9
  local own, others, ratios = {}, {}, {}
  for round = 1, rounds do
    own[round], others[round] = ours(), theirs()
    ratios[round] = others[round] / own[round]
  end
  local middle = rounds // 2 + 1
  print(("| %s | %.2f | %s %.2f | %.2fx (%.2f to %.2f) |"):format(workload, sorted(own)[middle] * 1e9 / units,
    name, sorted(others)[middle] * 1e9 / units, sorted(ratios)[middle],
    ratios[middle - (rounds + 1) // 4], ratios[middle + (rounds + 1) // 4]))
end

-- Runs a command that prints its time, and a number to check.
local function external(command, expected)
  local pipe <close> = assert(io.popen(command))
  local time, value = pipe:read("n", "n")
  assert(value == expected, "the other program has another result")
  return time
end

local function calls()
  local x, y, queries = {0}, {0}, {}
  for i = 2, 1000 do x[i], y[i] = x[i - 1] + 0.5 + math.random(), math.random() end
  for i = 1, 1000000 do queries[i] = math.random() * x[#x] end
  local function calling(f)
    return function()
      return seconds(function()
        local call, list, sum = f, queries, 0
        for i = 1, #list do sum = sum + call(list[i]) end
        assert(sum > 0)
      end)
    end
  end
  race("c(x) from Lua, random x, 1,000 knots", #queries, calling(batten.curve(x, y)), "math.abs", calling(math.abs))
end

local LOADTXT = [[/usr/bin/python3 -c 'import numpy, sys, time
start = time.process_time()
table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
print(time.process_time() - start, repr(float(table[-1, 1])))' ]]

local function write_table(x_at, format)
  local path = os.tmpname()
  local file <close> = assert(io.open(path, "w"))
  file:write("x,y\n")
  for i = 1, ROWS do file:write(x_at(i), ",", format:format(math.sin(i)), "\n") end
  return path
end

local function reading(workload, format)
  local path, last = write_table(function(i) return format:format(i + math.random() / 2) end, format), nil
  local function ours()
    return seconds(function() last = batten.read(path).y[ROWS] end)
  end
  race(workload, ROWS, ours, "numpy.loadtxt", function() return external(LOADTXT .. path, last) end)
  os.remove(path)
end

local ARITHMETIC = [[/usr/bin/python3 -c 'import numpy, time
a = numpy.linspace(0, 1, 1000000)
b = a + 1
for repeats in 5, 20:
  start = time.process_time()
  for _ in range(repeats): c = a * b + 1
print(time.process_time() - start, repr(float(c[-1])))']]

local function arithmetic()
  local a, c = batten.linspace(0, 1, 1000000), nil
  local b = a + 1
  local function ours()
    return seconds(function()
      for _ = 1, 20 do c = a * b + 1 end
    end)
  end
  race("a * b + 1 on a million numbers", 20 * #a, ours, "NumPy", function() return external(ARITHMETIC, c[#c]) end)
end

local PANDAS = [[/usr/bin/python3 -c 'import numpy, pandas, scipy.interpolate, sys, time
start, dates = time.perf_counter(), sys.argv[3] == "true"
table = pandas.read_csv(sys.argv[1], parse_dates=["x"] if dates else False)
x = table.x.to_numpy().astype("int64") / 1e9 if dates else table.x.to_numpy()
at = numpy.linspace(x[0], x[-1], 1000000)
y = scipy.interpolate.Akima1DInterpolator(x, table.y.to_numpy())(at)
pandas.DataFrame({"x": pandas.to_datetime(at, unit="s") if dates else at, "y": y}).to_csv(sys.argv[2], index=False)
print(time.perf_counter() - start, len(y))' %s %s %s]]

-- The first turn warms it up.
local POLARS = [[python3 -c 'import numpy, polars, scipy.interpolate, sys, time
for _ in range(2):
  start = time.perf_counter()
  table = polars.read_csv(sys.argv[1])
  x = table["x"].to_numpy()
  at = numpy.linspace(x[0], x[-1], 1000000)
  y = scipy.interpolate.Akima1DInterpolator(x, table["y"].to_numpy())(at)
  polars.DataFrame({"x": at, "y": y}).write_csv(sys.argv[2])
print(time.perf_counter() - start, len(y))' %s %s]]

local TIMED = [[start=$(date +%%s%%N) && '%s' %s %s > %s && echo $(($(date +%%s%%N) - start))e-9 0]]

-- The whole command is timed for Batten, and Python's start is left out.
local function commands(workload, has_dates)
  local path, out = write_table(function(i)
    return has_dates and os.date("!%Y-%m-%dT%H:%M:%S", 1700000000 + 10 * i) or ("%.6f"):format(i + math.random() / 2)
  end, "%.6f"), os.tmpname()
  local function timed(words) return function() return external(TIMED:format(arg[-1], words, path, out), 0) end end
  local eval = timed "eval --method akima --count 1000000"
  race(workload, ROWS, eval, "pandas with SciPy",
    function() return external(PANDAS:format(path, out, has_dates), ROWS) end, 3)
  if not has_dates and os.execute("python3 -c 'import polars, scipy' 2> /dev/null") then
    race(workload, ROWS, eval, "Polars with SciPy", function() return external(POLARS:format(path, out), ROWS) end)
  end
  if not has_dates then race("batten compare, on the same table", ROWS, timed "compare", "batten eval", eval, 3) end
  os.remove(path)
  os.remove(out)
end

local function simplifying(folder)
  local capture, keys = batten.read(folder .. "/motion-capture.csv"), 0
  local time = seconds(function()
    for k = 2, #capture do keys = keys + #batten.track(capture[1], capture[k]):simplify(0.5) end
  end)
  print(
    ("\nMotion capture at tolerance 0.5: %d keys become %d in %.2f s."):format(#capture[1] * (#capture - 1), keys, time)
  )
end

local function blending(folder)
  local walk = batten.gltf(folder .. "/gltf/Fox.glb").Walk:pack {tolerance = 0.01, angle = 0.01}
  local a, b, out, count = walk:sample(0), walk:sample(0.3), walk:sample(0), 200000
  local function blend()
    for i = 1, count do walk:blend(a, b, i / count, out) end
  end
  local function sample()
    for i = 1, 2 * count do walk:sample(i % 700 / 1000, out) end
  end
  race("Blend two poses of the fox, from Lua", count, function() return seconds(blend) end, "sampling both",
    function() return seconds(sample) end)
end

local function packing(folder)
  local function report(name, clip, tolerance)
    local packed = clip:pack {tolerance = tolerance, angle = tolerance}
    print(("%s, packed within %s: %d bytes stored, %s in memory; %d stored unpacked."):format(name, tolerance,
      #packed:serialize(), tostring(packed):match("(%d+) bytes"), #clip:serialize()))
  end
  local capture, tracks = batten.read(folder .. "/motion-capture.csv"), {}
  for k = 2, #capture do tracks[k - 1] = batten.track(capture[1], capture[k], "linear") end
  report("The fox's walk", batten.gltf(folder .. "/gltf/Fox.glb").Walk, 0.01)
  report("Motion capture", batten.clip(tracks), 0.05)
end

local function simplifying_long_curves()
  for _, count in ipairs {100000, 1000000} do
    local y = {0}
    for i = 2, count do y[i] = y[i - 1] + math.random() - 0.5 end
    local track, keys = batten.track(batten.linspace(0, 1, count), y), nil
    local time = seconds(function() keys = #track:simplify(1) end)
    print(("A random walk at tolerance 1: %d keys become %d in %.2f s."):format(count, keys, time))
  end
end

local SMOOTH_SPLINE = [=[Rscript -e 'x <- seq(0, 1, length.out = 1e6); y <- sin(10 * x) + runif(1e6)
cat(system.time(smooth.spline(x, y, all.knots = TRUE))[[1]], 1)']=]

local function smoothing()
  local function timed(count, options)
    local x = batten.linspace(0, 1, count)
    local y = x:map(function(at) return math.sin(10 * at) + math.random() end)
    return function() return seconds(function() batten.smooth(x, y, options) end) end
  end
  if os.execute("command -v Rscript > /dev/null") then
    race("Smooth a million points, choosing lambda", ROWS, timed(ROWS), "R's smooth.spline",
      function() return external(SMOOTH_SPLINE, 1) end, 3)
  end
  race("Smooth 100,000 points, increasing", 1e5, timed(1e5, {shape = "increasing"}), "a plain fit", timed(1e5))
  race("Smooth 100,000 points, robustly", 1e5, timed(1e5, {robust = true}), "a plain fit", timed(1e5))
end

-- Prints the time of one batch, on the same sort of grid as ours.
local SCIPY_SURFACE = [[/usr/bin/python3 -c 'import numpy, scipy.interpolate as s, sys, time
n, random = int(sys.argv[2]), numpy.random.default_rng(1)
keys = numpy.cumsum(0.5 + random.random(n))
z = numpy.outer(numpy.sin(0.3 * keys), numpy.cos(0.2 * keys))
x, y = random.uniform(keys[0], keys[-1], (2, 100000))
if sys.argv[1] == "RectBivariateSpline": f, at = s.RectBivariateSpline(keys, keys, z).ev, (x, y)
else: f, at = s.RegularGridInterpolator((keys, keys), z), (numpy.stack([x, y], 1),)
start = time.process_time()
values = f(*at)
print(time.process_time() - start, len(values))' %s %d]]

local function surfaces()
  for _, size in ipairs {32, 1000} do
    local keys = batten.array(size):map(function() return 0.5 + math.random() end):cumsum()
    local function place() return keys[1] + math.random() * (keys[size] - keys[1]) end
    local x, y = batten.array(100000):map(place), batten.array(100000):map(place)
    for _, peer in ipairs {{"RectBivariateSpline", "spline"}, {"RegularGridInterpolator", "linear"}} do
      local s = batten.surface(keys, keys, function(a, b) return math.sin(0.3 * a) * math.cos(0.2 * b) end, peer[2])
      race(("Surface, %s, random batch, %d by %d"):format(peer[2], size, size), #x,
        function() return seconds(function() s(x, y) end) end, peer[1],
        function() return external(SCIPY_SURFACE:format(peer[1], size), #x) end, 3)
    end
  end
end

local function track_size()
  local tracks = {}
  for i = 1, 1000 do tracks[i] = batten.track({0, 1}, {0, i}, {ease = "out-quad"}) end
  collectgarbage()
  local kilobytes = collectgarbage("count")
  for i = 1, #tracks do tracks[i] = false end
  collectgarbage()
  print(("\nA two-key eased track holds %.0f bytes in Lua."):format((kilobytes - collectgarbage("count")) * 1.024))
end

math.randomseed(1)
smoothing()
calls()
arithmetic()
surfaces()
reading("Read a million rows of two columns, 6 decimals", "%.6f")
reading("Read a million rows of two columns, 17 digits", "%.17g")
commands("batten eval, a million rows in and out", false)
commands("batten eval, with dates", true)
local samples = os.getenv("BATTEN_SAMPLE_DATA")
for _, work in ipairs(samples and {blending, simplifying, packing} or {}) do work(samples) end
simplifying_long_curves()
track_size()
