-- A function as polynomials in u, from 0 to 1 over each piece: with few pieces, or with even ones.

local batten = require "batten"
local check = require "batten.base.check"
local native = require "batten.native"

---@class batten.Piece
---@field from number
---@field to number
---@field [integer] number[] for each channel, the coefficients of 1, u, u^2 and u^3; or of 1 and u

---@class batten.Pieces
---@field [integer] batten.Piece
---@field error number at most
---@field step number? if they are even

local pieces = {}

local NODE = 1 - math.sqrt(0.5) -- with its mirror image and the ends: Chebyshev's nodes, stretched

local function row_of(value) return type(value) == "table" and value or {value} end

local function of_curve(curve)
  local list, options = {}, curve:options()
  local x, y = curve:keys()
  for i = 1, #x - 1 do
    local piece, width = {from = x[i], to = x[i + 1]}, x[i + 1] - x[i]
    for k, start in ipairs(width > 0 and row_of(y[i]) or {}) do
      local rise = row_of(y[i + 1])[k] - start
      piece[k] = {start, rise}
      if options.slopes_in then
        local leaving, arriving = width * row_of(options.slopes_out[i])[k], width * row_of(options.slopes_in[i + 1])[k]
        piece[k] = {start, leaving, 3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise}
      end
    end
    list[#list + 1] = piece[1] and piece or nil
  end
  return list
end

local function refuse_gaps(curve, source)
  local x = curve:keys()
  table.insert(x, 1, source.low)
  x[#x + 1] = source.high
  for i = 1, #x - 1 do
    local middle = source.f(x[i] / 2 + x[i + 1] / 2)
    if middle ~= middle then
      check.fail("code cannot hold the gap from %s to %s; give a domain on one side of it, or leave out max_gap",
        native.format(x[i]), native.format(x[i + 1]))
    end
  end
end

---@param source batten.ExportSource
---@param tolerance number
---@param is_straight boolean?
---@return batten.Curve
function pieces.follow(source, tolerance, is_straight)
  local curve = batten.approximate(source.inside, {
    domain = {source.low, source.high}, tolerance = tolerance, method = is_straight and "linear" or nil,
  })
  if curve:options().max_gap then refuse_gaps(curve, source) end
  return curve
end

---@param source batten.ExportSource
---@param tolerance number
---@param is_straight boolean
---@return batten.Pieces
function pieces.few(source, tolerance, is_straight)
  local list = of_curve(pieces.follow(source, tolerance, is_straight))
  list.error = tolerance
  return list
end

-- The slopes at the two ends of the cubic through four values of a cell.
local function slopes_through(fine, from, to)
  local first, last = {fine(from)}, {fine(to)}
  local near = {fine(from + NODE * (to - from))}
  local far = {fine(to - NODE * (to - from))}
  local leaving, arriving = {}, {}
  for k = 1, #first do
    local rise = last[k] - first[k]
    local a = (near[k] - first[k] - NODE * rise) / (NODE * (1 - NODE))
    local b = (far[k] - last[k] + NODE * rise) / (NODE * (1 - NODE))
    local tilt = (b - a) / (1 - 2 * NODE)
    leaving[k], arriving[k] = (rise + a - NODE * tilt) / (to - from), (rise - b - NODE * tilt) / (to - from)
  end
  return leaving, arriving
end

---Pieces of one width, but for the last. Their error is that from `fine`, and is found exactly.
---@param fine batten.Curve of cubics, close to the source
---@param step number
---@param is_straight boolean
---@return batten.Pieces
function pieces.even(fine, step, is_straight)
  local low, high = fine:domain()
  local count, x, options = math.max(math.ceil((high - low) / step - 1e-6), 1), {}, {method = "linear"}
  for i = 0, count do x[i + 1] = i < count and low + i * step or high end
  if not is_straight then
    options = {method = "hermite", slopes_in = {}, slopes_out = {}}
    for i = 1, count do options.slopes_out[i], options.slopes_in[i + 1] = slopes_through(fine, x[i], x[i + 1]) end
    options.slopes_in[1], options.slopes_out[count + 1] = options.slopes_out[1], options.slopes_in[count + 1]
  end
  local curve = batten.curve(x, fine, options)
  local list, difference = of_curve(curve), curve - fine
  list.step, list.error = step, 0
  for k = 1, curve:channels() do
    local least, most = difference:channel(k):range()
    list.error = math.max(list.error, -least, most)
  end
  return list
end

---The same polynomials, with u from 0 to 1 over other ends.
---@param piece batten.Piece
---@param from number
---@param to number
---@return batten.Piece
function pieces.moved(piece, from, to)
  local width = piece.to - piece.from
  local shift, scale, moved = (from - piece.from) / width, (to - from) / width, {from = from, to = to}
  for k, given in ipairs(piece) do
    local c = {table.unpack(given)}
    for done = 1, #c - 1 do
      for j = #c - 1, done, -1 do c[j] = c[j] + shift * c[j + 1] end
    end
    for j = 2, #c do c[j] = c[j] == 0 and 0 or c[j] * scale ^ (j - 1) end
    moved[k] = c
  end
  return moved
end

local FINE_SHARE = 1 / 16
local GROWTHS, EVEN_GROWTHS, CUTS = {1, 1.25}, {1, 1.25, 1.5, 2, 3, 4}, {1, 2, 3, 4, 6, 8, 16, 32}

---Even pieces need no table of x and no search, so a few more of them are no loss; and if the keys are even, many more.
---@param source batten.ExportSource
---@param few batten.Pieces
---@param is_straight boolean
---@param settle fun(step: number): number gives a step that the type can use, no longer than this one
---@return fun(): batten.Pieces? each that is as close as `few`, from the fewest on
function pieces.even_choices(source, few, is_straight, settle)
  local counts, own, fine = {}, source.even_segments, nil
  for _, growth in ipairs(own and EVEN_GROWTHS or GROWTHS) do
    counts[#counts + 1] = #few * growth < (own or math.huge) and math.floor(#few * growth) or nil
  end
  for _, cut in ipairs(own and CUTS or {}) do
    counts[#counts + 1] = own * cut <= 8 * math.max(own, #few) and own * cut or nil
  end
  return function()
    fine = fine or select(2, pcall(pieces.follow, source, FINE_SHARE * few.error))
    while counts[1] and type(fine) ~= "string" do
      local step = settle((source.high - source.low) / table.remove(counts, 1))
      local is_made, list = pcall(pieces.even, fine, step, is_straight)
      if is_made and list.error <= (1 - FINE_SHARE) * few.error then
        list.error = list.error + FINE_SHARE * few.error
        return list
      end
    end
  end
end

return pieces
