-- The methods side by side on two maps of 11 by 11 nodes: Franke's test function (1979), which is smooth, and a plain
-- with a cliff across it. With the name of a folder, it also draws their contours there.

local batten = require "batten"
local text = require "batten.base.text"

local METHODS = {"akima86", "akima", "makima", "spline", "pchip", "linear"}
local KEYS, PLACES = batten.linspace(0, 1, 11), batten.linspace(0, 1, 201)

local function bump(x, y, centre_x, centre_y, spread)
  return math.exp(-((9 * x - centre_x) ^ 2 + (9 * y - centre_y) ^ 2) / spread)
end

local function franke(x, y)
  return 0.75 * bump(x, y, 2, 2, 4) + 0.75 * math.exp(-(9 * x + 1) ^ 2 / 49 - (9 * y + 1) / 10)
    + 0.5 * bump(x, y, 7, 3, 4) - 0.2 * bump(x, y, 4, 7, 1)
end

local function cliff(x, y) return 1 / (1 + math.exp(-80 * (x + 0.3 * y - 0.62))) end

-- The greatest and the root mean square error, and how far it leaves the range of the true function.
local function measure(f, method)
  local truth = select(3, batten.surface(PLACES, PLACES, f, "linear"):keys())
  local values = batten.surface(KEYS, KEYS, f, method):grid(PLACES, PLACES)
  local errors = (values - truth):map(math.abs)
  local overshoot = math.max(values:max() - truth:max(), truth:min() - values:min(), 0)
  return errors:max(), math.sqrt((errors * errors):mean()), overshoot
end

local function draw(f, path)
  local panels = {}
  for k, method in ipairs(METHODS) do panels[k] = {batten.surface(KEYS, KEYS, f, method), {title = method}} end
  batten.panels(panels, {columns = 3, file = path})
end

local rows = {{"Method", "Franke: greatest error", "RMS", "Cliff: greatest error", "RMS", "Overshoot"}}
for _, method in ipairs(METHODS) do
  local greatest, typical = measure(franke, method)
  local row = {greatest, typical, measure(cliff, method)}
  for k, value in ipairs(row) do row[k] = ("%.4f"):format(value) end
  rows[#rows + 1] = {"`" .. method .. "`", table.unpack(row)}
end
print(text.markdown(rows))

if arg and arg[1] then
  draw(franke, arg[1] .. "/franke.png")
  draw(cliff, arg[1] .. "/cliff.png")
end
