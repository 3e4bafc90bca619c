-- --smooth: a smoothing spline through the rows that have values, on the axes that were asked for.

local batten = require "batten"
local tell = require "batten.cli.tell"
local text = require "batten.base.text"

local function whole_rows(x, y)
  local xs, ys = {}, {}
  for i = 1, #x do
    if x[i] + y[i] < math.huge then xs[#xs + 1], ys[#ys + 1] = x[i], y[i] end
  end
  return batten.array(xs), batten.array(ys)
end

---@param x batten.Array
---@param y batten.Column
---@param lambda number|"auto"
---@param options batten.Options of the table, and of the command line
---@return batten.Curve
return function(x, y, lambda, options)
  local xs, ys, log_x, log_y = x, y.values, (options.log or ""):find("x"), (options.log or ""):find("y")
  if options.missing then xs, ys = whole_rows(xs, ys) end
  local on_axis = log_x and xs:map(math.log) or xs
  local spline, chosen = batten.smooth(on_axis, log_y and ys:map(math.log) or ys, {lambda = tonumber(lambda)})
  if lambda == "auto" then tell.note("%s: --smooth chose lambda = %s", y.label, text.rounded(chosen, 4)) end
  if not (options.log or options.extrapolate or options.max_gap) then return spline end
  local keys = batten.array((spline:keys()))
  local values, slopes = spline(keys), spline:derivative(keys)
  if log_y then values = values:map(math.exp) end
  if log_x then keys = keys:map(batten.curve(on_axis, xs, {method = "step", sort = true, repeats = "first"})) end
  return batten.curve(keys, values, {
    method = "hermite", slopes = slopes * (log_y and values or 1) / (log_x and keys or 1), log = options.log,
    extrapolate = options.extrapolate, max_gap = options.max_gap,
  })
end
