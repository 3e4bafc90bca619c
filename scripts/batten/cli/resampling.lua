-- From points to their curves, and the places at which those are read: what `batten eval` and batten.resample share.

local choose_places = require "batten.cli.places"
local native = require "batten.native"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local resampling = {}

local BATCH = 8192

---Gives the number before each batch of places, and its x.
---@param places batten.Places
---@return fun(): integer?, batten.Array?
function resampling.batches(places)
  local start = -BATCH
  return function()
    start = start + BATCH
    if start < places.count then return start, places.batch(start, math.min(BATCH, places.count - start)) end
  end
end

local function note_outside(places, curve, what, form)
  local first, last = curve:domain()
  if places.low >= first and places.high <= last then return end
  local outside = 0
  for _, xs in resampling.batches(places) do
    for _, x in ipairs(xs) do outside = outside + ((x < first or x > last) and 1 or 0) end
  end
  if outside == 0 then return end
  tell.note("%s %s outside %s, which runs from %s to %s; %s chooses the values there",
    text.count(outside, "point"), outside == 1 and "lies" or "lie", what, values.format(first, form),
    values.format(last, form), tell.option "extrapolate")
end

---Gives the points `curves`, one for each y.
---@param part batten.Points
---@param fit batten.Options
function resampling.fit(part, fit)
  part.curves = {}
  for k, y in ipairs(part.y) do part.curves[k], y.about = part:curve(y, fit) end
end

---Gives fitted points their `places`.
---@param part batten.Points
---@param call table that says where
function resampling.place(part, call)
  local first, last = math.huge, -math.huge
  for _, curve in ipairs(part.curves) do
    local low, high = curve:domain()
    first, last = math.min(first, low), math.max(last, high)
  end
  part.places = choose_places(call, part.x, first, last)
  for k, curve in ipairs((call.period or not part.sheet) and {} or part.curves) do
    note_outside(part.places, curve, (#part.curves > 1 or part.key) and part.y[k].label or "the data", part.x.form)
  end
end

---Puts computed x that miss a key by their rounding on it.
---@param part batten.Points
---@param x batten.Array
function resampling.snap(part, x)
  for _, curve in ipairs(part.places.is_computed and part.curves or {}) do
    if type(curve) == "userdata" then native.snap(curve, x) end
  end
end

return resampling
