-- What is to be exported: its domain, and how it goes on beyond that.

local batten = require "batten"
local check = require "batten.base.check"

---@class batten.ExportSide
---@field mode "clamp"|"linear"|"value"|"nan"|"loop"|"pingpong"|"offset"
---@field y number[]? at the end; or the value
---@field slope number[]?
---@field rise number[]? of each loop

---@class batten.ExportSource
---@field f any
---@field inside any the same over the domain; it need not go on as f does, which would cost keys
---@field low number
---@field high number
---@field channels integer
---@field is_straight boolean whether it consists of lines or steps
---@field even_segments integer? how many it has, if its keys are evenly spaced
---@field target number[]? of a spring, which at the end of its domain is only near that

local source = {}

local REPEATS = {loop = true, pingpong = true, offset = true}
source.REPEATS = REPEATS
local NEEDS_PLAIN = {linear = true, offset = true}

local function count_even(curve, low, high)
  local x = curve:keys()
  if curve:options().period then x[#x + 1] = select(2, curve:domain()) end
  local step = (high - low) / (#x - 1)
  for i, at in ipairs(x) do
    local is_even = math.abs(at - low - (i - 1) * step) <= 1e-6 * step
    if not is_even then return nil end
  end
  return #x - 1
end

local function without_sides(curve)
  local options, x, y = curve:options(), curve:keys()
  options.extrapolate = "nan"
  return batten.curve(x, y, options)
end

local function target_of(tween, high)
  if high < tween:ends() then return nil end
  local target = {tween(math.huge)}
  for k, value in ipairs {tween(high)} do
    if value ~= target[k] then return target end
  end
end

---@param f any
---@param domain number[]?
---@return batten.ExportSource
function source.new(f, domain)
  local kind = check.type(f)
  if kind == "batten.clip" or kind ~= "function" and not (kind:find("^batten%.") and f.domain) then
    check.refuse("f", "a function, or a curve or something else of ours that is called with x", f)
  end
  if not domain and kind == "function" then check.fail("a function needs a domain, as in {domain = {0, 1}}") end
  local low, high = table.unpack(domain or {f:domain()})
  if low == high then check.fail("its domain is the one point %s; give a 'domain'", low) end
  local options = kind == "batten.curve" and f:options() or {}
  return {
    f = f, inside = kind == "batten.curve" and not domain and without_sides(f) or f,
    low = low, high = high, channels = math.max(select("#", f(low)), 1), options = options,
    is_straight = options.method ~= nil and batten.traits(options.method).is_straight
      and not (options.ease or options.log),
    even_segments = kind == "batten.curve" and count_even(f, low, high) or nil,
    target = kind == "batten.tween" and target_of(f, high) or nil,
  }
end

-- Its own extrapolation, if that starts at this end of what is exported.
local function mode_of(self, side)
  local own = self.options.extrapolate
  if check.type(self.f) == "batten.rotation" then
    local described = self.f:describe()
    own = described.extrapolate or described.periodic and "loop"
  end
  if check.type(self.f) == "batten.path" then own = self.f:describe().closed and "loop" end
  if not own then return nil end
  local mode, low, high = type(own) == "table" and own[side] or own, self.f:domain()
  local reaches = side == "before" and self.low <= low or side == "after" and self.high >= high
  local is_whole = self.low == low and self.high == high
  if REPEATS[mode] then return is_whole and mode or nil end
  return reaches and mode or nil
end

---Whether code can go on beyond its domain in a mode.
---@param mode string|number
---@param is_bent boolean whether the values lie on logarithms or round a circle
---@return boolean
function source.takes_mode(mode, is_bent)
  return mode ~= "extend" and mode ~= "error" and not (is_bent and NEEDS_PLAIN[mode])
end

local function refuse_mode(self, mode)
  local is_bent = self.options.log or self.options.wrap or check.type(self.f) ~= "batten.curve"
  if source.takes_mode(mode, is_bent) then return end
  check.fail("extrapolate = '%s' cannot be exported%s; give it another, such as 'clamp'", mode,
    NEEDS_PLAIN[mode] and " with 'log', 'wrap' or a rotation" or "")
end

-- What each loop adds. It is from the first key, which a jump there hides from the curve's own value.
local function rise_of(curve)
  local _, y = curve:keys()
  local function row(value) return batten.array(type(value) == "table" and value or {value}) end
  return row(y[#y]) - row(y[1])
end

---What has no extrapolation of its own at the end of the domain holds its value there.
---@param self batten.ExportSource
---@param side "before"|"after"
---@return batten.ExportSide
function source.side(self, side)
  local f, mode = self.f, mode_of(self, side)
  local at = side == "before" and self.low or self.high
  if side == "after" and self.target then return {mode = "value", y = self.target} end
  if not mode then return {mode = "clamp", y = {f(at)}} end
  if type(mode) == "number" then
    if math.abs(mode) == math.huge then check.fail("an 'extrapolate' of %s cannot be exported", mode) end
    return {mode = mode == mode and "value" or "nan", y = batten.array(self.channels) + mode}
  end
  refuse_mode(self, mode)
  if REPEATS[mode] then return {mode = mode, rise = mode == "offset" and rise_of(f) or nil} end
  local beyond = at + (side == "before" and -1 or 1) * (self.high - self.low)
  local y, slope = {f(at)}, mode == "linear" and {f:derivative(beyond)} or nil
  -- After a jump at the first key, the level before the domain is not the value at its start.
  for k, level in ipairs(mode ~= "nan" and {f(beyond)} or {}) do
    if not slope or slope[k] == 0 then y[k] = level end
  end
  return {mode = mode, y = y, slope = slope}
end

return source
