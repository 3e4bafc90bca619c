---@meta batten
-- Batten's Lua interface, for editors that use LuaLS. help() and docs/lua.md are made from this file too.

local batten = {}

---@class batten.Array
---@field [integer] number
---@operator len: integer
---@operator add(batten.Array|number): batten.Array
---@operator sub(batten.Array|number): batten.Array
---@operator mul(batten.Array|number): batten.Array
---@operator div(batten.Array|number): batten.Array
---@operator idiv(batten.Array|number): batten.Array
---@operator mod(batten.Array|number): batten.Array
---@operator pow(batten.Array|number): batten.Array
---@operator unm: batten.Array
local Array = {}

---@alias batten.Numbers number[]|batten.Array

---@alias batten.Rows batten.Numbers[]|{columns: batten.Numbers[]}

---@alias batten.X number|string

---@class batten.Curve
---@operator add(batten.Curve|number): batten.Curve
---@operator sub(batten.Curve|number): batten.Curve
---@operator mul(number): batten.Curve
---@operator div(number): batten.Curve
---@operator unm: batten.Curve
---@operator len: integer
---@overload fun(x: number): number, number...
local Curve = {}

---@class batten.Function
---@overload fun(x: number): number, number...
local Function = {}

---@class batten.Basis
---@field t number?
---@overload fun(u: number): number
local Basis = {}

---@class batten.Rotation
---@operator len: integer
---@overload fun(time: number): number, number, number, number
local Rotation = {}

---@class batten.Surface
---@overload fun(x: number, y: number): number
local Surface = {}

---@class batten.Easing
---@overload fun(u: number): number
local Easing = {}

---@alias batten.Ease string|batten.Easing

---@alias batten.Sparse table<integer, number|false|(number|false)[]>|batten.Array

---@class batten.Tween
---@overload fun(now: number): number, number...
local Tween = {}

---@class batten.Path
---@overload fun(distance: number): number, number, number?
local Path = {}

---@class batten.Clip
local Clip = {}

---@alias batten.End "natural"|"not-a-knot"|{slope: number|number[]}|{second: number|number[]}

---@alias batten.Side batten.Extrapolation|number
---@alias batten.Sides batten.Side|{before: batten.Side?, after: batten.Side?}

-- # Curves

---@class batten.Options
---@field method? batten.Method # The slope rule; `"akima86"` by default.
---@field degree? integer # 3 (default) or more, for tighter segments: short for the `"power"` basis.
---@field basis? batten.Basis # The segment shape, from `batten.basis`.
---@field left? batten.End # For `spline`: `"natural"` (default), `"not-a-knot"`, `{slope = v}` or `{second = v}`.
---@field right? batten.End # The same for the last key. With channels, v may be a row.
---@field slopes? batten.Sparse # In y per x, laid out like y. `hermite` needs all; a local rule fills any holes.
---@field slopes_in? batten.Sparse # Or the slopes that arrive at each key.
---@field slopes_out? batten.Sparse # And those that leave it.
---@field weights_in? batten.Sparse # Each arriving Bezier handle's share of its segment, 0 to 1. A hole is a third.
---@field weights_out? batten.Sparse # The same for the handles that leave.
---@field long_handles? boolean # Allows weights up to 4/3, which `insert` can leave behind.
---@field ease? batten.Ease|(batten.Ease|false)[] # An easing, or one a segment; `false` or a hole keeps the method's.
---@field periodic? boolean # Neighbours wrap, so the seam is smooth. The last y must equal the first to rounding.
---@field extrapolate? batten.Sides # A mode, a number or `{before =, after =}`; `"linear"`, or `"loop"` if periodic.
---@field tolerance? number # For `akima86` and `interim`: sets this close to a line, in y, count as collinear.
---@field sort? boolean # The keys come in any order, descending included.
---@field repeats? "mean"|"first"|"last"|"jump" # For keys at one x: `"mean"`, `"first"`, `"last"` or `"jump"`.
---@field missing? "skip" # `"skip"` leaves out a key whose x, or whole row of y, is NaN.
---@field max_gap? batten.X # Between keys further apart the curve is NaN, as is an integral. A number, or as in `"2h"`.
---@field log? "x"|"y"|"xy" # Fits and extrapolates on the logarithms of `"x"`, `"y"` or `"xy"`, in your own units.
---@field wrap? number|number[] # y is an angle that takes the shortest way: `360` for [0, 360), or `{-180, 180}`.
---@field period? batten.X # Periodic with no closing key: the first key comes again this much later.

--- Fits a curve through points whose x increases. y may be rows, with one value for each channel; the same as
--- `{columns = {a, b}}`, which stands wherever rows do; or a function of x.
--- The options may be just a method's name. One point gives a constant and two give a line. Call the curve
--- to evaluate it; `#c` counts its keys.
--- ```lua
--- c = batten.curve({1, 2, 4, 6.5, 8}, {0, 0, 1, 4, 5}, {method = "akima86", degree = 6})
--- print(c(2.5), #c)
--- ```
---@param x batten.Numbers
---@param y batten.Numbers|batten.Rows|fun(x: number): number...
---@param options? batten.Options|batten.Method
---@return batten.Curve
function batten.curve(x, y, options) end

--- The value of each channel at x, which makes no garbage; `c(x)` is the same. For many x, in any order, a table
--- gives a table and an array gives an array, with channels interleaved. `out` is then filled and returned, and
--- may be the x array itself. Arrays are the fast way.
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4})
--- print(c:eval(1.5), c:eval(batten.linspace(0, 2, 5)))
--- ```
---@param x number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Curve:eval(x, out) end

--- Two arrays: n even steps over the domain, ends included, and the values there. A step that misses a key only
--- by rounding is put on it.
--- ```lua
--- print(batten.curve({0, 1, 2}, {0, 1, 4}):sample(5))
--- ```
---@param n integer
---@return batten.Array xs
---@return batten.Array ys
function Curve:sample(n) end

--- The first derivative, or that of a given order from 0 to 100. It takes many x as `eval` does. At a key it is
--- taken from the right, and at the last key from the left. With no x, it gives the slope or rate everywhere:
--- as a curve, or as a function where no curve is exact (with easings, weights, a degree or a log).
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4})
--- print(c:derivative(1), c:derivative(1, 2))
--- ```
---@param x? number|batten.Numbers
---@param order? integer
---@param out? batten.Numbers
---@return any ...
function Curve:derivative(x, order, out) end

--- The exact integral of each channel from a to b, true to the extrapolation.
--- ```lua
--- print(batten.curve({0, 1, 2}, {0, 1, 4}):integral(0, 2))
--- ```
---@param a number
---@param b number
---@return number ...
function Curve:integral(a, b) end

--- The running total or cumulative integral from the first x, as a function that is called, batched and plotted like
--- a curve. It is exact, true to the extrapolation, and deaf to later edits.
--- ```lua
--- volume = batten.curve({0, 1, 3}, {2, 2, 6}, "linear"):antiderivative()
--- print(volume(2), volume:inverse()(5))
--- ```
---@return batten.Function
function Curve:antiderivative() end

--- For one channel that is monotone over its domain: the function that gives the exact x for a y. A flat run gives
--- its start, a y that a jump or a step passes over gives that place, and a y outside `range` or in a gap gives NaN.
--- ```lua
--- print(batten.curve({0, 1, 2}, {0, 1, 4}, "pchip"):inverse()(2))
--- ```
---@return batten.Function
function Curve:inverse() end

--- The same as calling an antiderivative, a derivative or an inverse. It takes many x as a curve does.
--- ```lua
--- print(batten.curve({0, 1}, {1, 3}):antiderivative():eval(batten.linspace(0, 1, 3)))
--- ```
---@param x number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Function:eval(x, out) end

--- As for a curve; of an inverse, up to the third. With no x it gives a function, for any but an inverse.
--- ```lua
--- print(batten.curve({0, 1}, {1, 3}):inverse():derivative(2))
--- ```
---@param x? number|batten.Numbers
---@param order? integer
---@param out? batten.Numbers
---@return any ...
function Function:derivative(x, order, out) end

--- n evenly spaced x over the domain, and the values there.
--- ```lua
--- print(batten.curve({0, 1}, {1, 3}):antiderivative():sample(3))
--- ```
---@param n integer
---@return batten.Array x
---@return batten.Array y
function Function:sample(n) end

--- The domain of its curve; for an inverse, the range of what it inverts.
--- ```lua
--- print(batten.curve({0, 1}, {5, 3}):inverse():domain())
--- ```
---@return number first
---@return number last
function Function:domain() end

--- As for a curve. The inverse of a density's antiderivative turns even chances into samples.
--- ```lua
--- quantile = batten.curve({0, 1, 2}, {0, 1, 0}, "pchip"):antiderivative():inverse()
--- print(quantile(math.random() * select(2, quantile:domain())))
--- ```
---@return batten.Function
function Function:inverse() end

--- As for a curve: each x at which it equals y.
--- ```lua
--- f = batten.curve({0, 1, 2, 3}, {2, 1, -1, -1}):antiderivative()
--- print(table.unpack(f:solve(1)))
--- ```
---@param y number
---@return number[]
function Function:solve(y) end

--- As for a curve: its minimum and its maximum.
--- ```lua
--- f = batten.curve({0, 1, 2, 3}, {2, 1, -1, -1}):antiderivative()
--- print(f:range())
--- ```
---@return number least
---@return number greatest
function Function:range() end

--- As for a curve: where it turns.
--- ```lua
--- f = batten.curve({0, 1, 2, 3}, {2, 1, -1, -1}):antiderivative()
--- print(f:extrema()[1].x)
--- ```
---@return {x: number, y: number, kind: "min"|"max"}[]
function Function:extrema() end

--- As for a curve: its peaks.
--- ```lua
--- f = batten.curve({0, 1, 2, 3}, {2, 1, -1, -1}):antiderivative()
--- print(f:peaks().x)
--- ```
---@param options? batten.PeakOptions
---@return batten.Peaks
function Function:peaks(options) end

--- How many channels it has.
--- ```lua
--- print(batten.curve({0, 1}, {1, 3}):antiderivative():channels())
--- ```
---@return integer
function Function:channels() end

--- The roots, zeros or crossings: each x in the domain where a single channel equals y, ascending. A flat run at y
--- gives its two ends. A jump is no root. With `wrap` it finds the wrapped value, while the other calculus is that of
--- the unwrapped angle. With a curve for y, it finds where the two cross.
--- ```lua
--- print(table.unpack(batten.curve({-2, 0, 2}, {4, 0, 4}):solve(1)))
--- ```
---@param y number|batten.Curve
---@return number[]
function Curve:solve(y) end

--- Each local maximum and minimum (peak and trough) of a single channel, as `{x =, y =, kind = "min" or "max"}`. A
--- plateau counts once, at its start. The ends of the domain count only as the seam of a periodic curve.
--- ```lua
--- top = batten.curve({0, 1, 3}, {0, 3, 3}):extrema()[1]
--- print(top.kind, top.x, top.y)
--- ```
---@return {x: number, y: number, kind: "min"|"max"}[]
function Curve:extrema() end

---@class batten.PeakOptions
---@field prominence? number # Leaves out the peaks that stand out less.

---@alias batten.Peaks table<"x"|"y"|"prominence"|"width"|"left"|"right", batten.Array>

--- Finds each peak or maximum of a single channel, as arrays `x`, `y`, `prominence`, `width`, `left` and `right`.
--- They are those of SciPy's `find_peaks`, on the curve itself: the prominence is the height above the higher of the
--- two lowest points before higher ground, and the width (FWHM) is taken half of that below the top. A flat top
--- counts at its middle. A gap ends the search, a jump does not, and a periodic curve has no end. For troughs, ask
--- `-c`.
--- ```lua
--- peaks = batten.curve({0, 1, 2, 3, 4, 5}, {0, 3, 1, 5, 2, 0}):peaks {prominence = 1}
--- print(peaks.x, peaks.width)
--- ```
---@param options? batten.PeakOptions
---@return batten.Peaks
function Curve:peaks(options) end

--- Each x where a single channel changes the way it bends, within a segment or at a key. A straight run between
--- two bends counts once, at its start.
--- ```lua
--- print(table.unpack(batten.curve({-2, -1, 1, 2}, {-8, -1, 1, 8}):inflections()))
--- ```
---@return number[]
function Curve:inflections() end

--- The minimum and the maximum y of a single channel over the domain: its lowest point and its highest peak.
--- ```lua
--- print(batten.curve({0, 1, 3}, {0, 3, 3}):range())
--- ```
---@return number least
---@return number greatest
function Curve:range() end

--- The first and the last x.
--- ```lua
--- print(batten.curve({1, 2, 4}, {0, 0, 1}):domain())
--- ```
---@return number first
---@return number last
function Curve:domain() end

--- The x of key i, then its value in each channel.
--- ```lua
--- print(batten.curve({1, 2}, {{0, 0}, {5, 6}}):key(2))
--- ```
---@param i integer
---@return number x
---@return number ...
function Curve:key(i) end

--- New tables of the keys' x and y. With `options`, they rebuild the curve.
--- ```lua
--- xs, ys = batten.curve({1, 2, 4}, {0, 0, 1}):keys()
--- print(xs[3], ys[3])
--- ```
---@return number[] xs
---@return number[]|number[][] ys
function Curve:keys() end

--- A new table of the slope that leaves each key, laid out like y.
--- ```lua
--- print(table.unpack(batten.curve({0, 1, 2}, {0, 1, 4}):slopes()))
--- ```
---@return number[]|number[][]
function Curve:slopes() end

--- A new table of the options in force.
--- ```lua
--- c = batten.track({0, 1, 2}, {0, 1, 4})
--- xs, ys = c:keys()
--- print(batten.curve(xs, ys, c:options()))
--- ```
---@return batten.Options
function Curve:options() end

--- How many channels the curve has.
--- ```lua
--- print(batten.curve({1, 2}, {{0, 0}, {5, 6}}):channels())
--- ```
---@return integer
function Curve:channels() end

--- A copy of channel k as a curve, for the calls that need a single one.
--- ```lua
--- print(batten.curve({1, 2}, {{0, 0}, {5, 6}}):channel(2):range())
--- ```
---@param k integer
---@return batten.Curve
function Curve:channel(k) end

--- Segment i of a single channel as a + b t + c t^2 + d t^3, where t = x - x_i. Not for a degree above 3.
--- ```lua
--- print(batten.curve({0, 1, 2}, {0, 1, 4}):coefficients(2))
--- ```
---@param i integer
---@return number a
---@return number b
---@return number c
---@return number d
function Curve:coefficients(i) end

--- The four Bezier control points of such a segment, or of a weighted one, each as `{x, y}`.
--- ```lua
--- p0, p1, p2, p3 = batten.curve({0, 3, 6}, {0, 9, 36}):bezier(2)
--- print(p1[1], p1[2])
--- ```
---@param i integer
---@return number[] p0
---@return number[] p1
---@return number[] p2
---@return number[] p3
function Curve:bezier(i) end

--- Adds a key and returns its index. Like every edit, it gives the same bits as a fresh fit, or fails and changes
--- nothing. It takes one slope, or two. Without them, a key on a `hermite` curve leaves its shape as it was, but for
--- an eased segment, whose two halves each get the easing.
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4})
--- print(c:insert(1.5, 3), c(1.5))
--- ```
---@param x number
---@param y number|batten.Numbers
---@param slope_in? number|batten.Numbers
---@param slope_out? number|batten.Numbers
---@return integer
function Curve:insert(x, y, slope_in, slope_out) end

--- Moves key i, past its neighbours if need be, and returns its new index. A key keeps its easing, weights
--- and slopes, unless it is given others. The two end keys of a periodic curve change their y together.
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4})
--- print(c:move(2, 1.25, 2), c(1.25))
--- ```
---@param i integer
---@param x number
---@param y number|batten.Numbers
---@param slope_in? number|batten.Numbers
---@param slope_out? number|batten.Numbers
---@return integer
function Curve:move(i, x, y, slope_in, slope_out) end

--- Removes key i. One key must remain.
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4})
--- c:remove(2)
--- print(c(1))
--- ```
---@param i integer
function Curve:remove(i) end

--- Gives segment i an easing, or with `false` the method's own shape.
--- ```lua
--- c = batten.track({0, 1, 2}, {0, 1, 4})
--- c:set_ease(2, "out-bounce")
--- print(c(1.5))
--- ```
---@param i integer
---@param easing batten.Ease|false
function Curve:set_ease(i, easing) end

--- Pins the slopes at key i. One value serves both sides, and `false` returns a side to the method's rule.
--- ```lua
--- c = batten.track({0, 1, 2}, {0, 1, 4})
--- c:set_slope(2, 0)
--- print(c:derivative(1))
--- ```
---@param i integer
---@param slope_in number|batten.Numbers|false|nil
---@param slope_out? number|batten.Numbers|false
function Curve:set_slope(i, slope_in, slope_out) end

--- Sets the weights at key i likewise; `false` is a third.
--- ```lua
--- c = batten.track({0, 1, 2}, {0, 1, 4})
--- c:set_weight(2, 0.1, 0.8)
--- print(c(1.5))
--- ```
---@param i integer
---@param weight_in number|batten.Numbers|false|nil
---@param weight_out? number|batten.Numbers|false
function Curve:set_weight(i, weight_in, weight_out) end

--- A new curve through some of the keys, with the same options, that is within the tolerance at every original
--- key in every channel. With easings, weights or pins, it looks between the keys too.
--- ```lua
--- print(batten.track({0, 1, 2, 3, 4}, {0, 1, 2.01, 3, 4}):simplify(0.1))
--- ```
---@param tolerance number
---@return batten.Curve
function Curve:simplify(tolerance) end

--- Cuts or crops a curve to a part of its domain. Like `a + b`, `a - b` and `extend`, it is exact, gives a `hermite`
--- curve, and needs cubics, parabolas, lines or steps. A sum has the x that both curves have. `-c`, and `+ - * /`
--- with a number, take any curve. Outside, each result is true to its formula or else NaN; only a trimmed curve
--- starts afresh, with the modes that it had.
--- ```lua
--- a, b = batten.curve({0, 1, 2, 3}, {0, 1, 0, 2}), batten.curve({0, 4}, {1, 0})
--- print((2 * a - b):trim(0.5, 2.5))
--- ```
---@param from batten.X
---@param to batten.X
---@return batten.Curve
function Curve:trim(from, to) end

--- The same curve on a domain that also takes in from and to: what its extrapolation gave becomes keys. So curves of
--- unlike spans can be added.
--- ```lua
--- wobble = batten.track({0, 1, 2}, {0, 1, 0}, {periodic = true})
--- print(wobble:extend(0, 9) + batten.track({0, 9}, {0, 50}))
--- ```
---@param from batten.X
---@param to batten.X
---@return batten.Curve
function Curve:extend(from, to) end

--- The same curve, with each key's x moved to shift + scale x. A scale below 0 plays it in reverse; the value at a
--- jump itself is still the later key's.
--- ```lua
--- print(batten.curve({0, 1}, {0, 5}):retime(10, -2)(9))
--- ```
---@param shift batten.X
---@param scale? number
---@return batten.Curve
function Curve:retime(shift, scale) end

--- The curve as a string of bytes.
--- ```lua
--- print(#batten.curve({0, 1, 2}, {0, 1, 4}):serialize())
--- ```
---@return string
function Curve:serialize() end

--- The curve as a plain table, for `batten.restore` or for your own JSON.
--- ```lua
--- print(batten.curve({0, 1}, {5, 7}):describe().kind)
--- ```
---@return table
function Curve:describe() end

--- The object that `serialize` stored, with the same bits. The bytes are data, never code.
--- ```lua
--- print(batten.deserialize(batten.curve({0, 1, 2}, {0, 1, 4}):serialize()))
--- ```
---@param bytes string
---@return batten.Curve|batten.Rotation|batten.Path|batten.Clip|batten.Surface
function batten.deserialize(bytes) end

-- # Methods

--- The slope rules, and the shapes that need none.
--- ```lua
--- c = batten.curve({1, 2, 4, 6.5, 8}, {0, 0, 1, 4, 5}, {method = "akima86"})
--- print(c(3))
--- ```
---@alias batten.Method
---| "akima86" # Akima's improved method (1986). Local, exact for cubics, and straight through four collinear points.
---| "akima" # Akima's original method (1970). Local, and straight through three collinear points.
---| "interim" # The report's step between the two. Local, and exact for parabolas.
---| "osculatory" # The slope of the parabola through each key and its neighbours (Ackland 1915).
---| "osculatory3" # The mean slope of the two most central cubics through each key.
---| "spline" # The cubic spline. Its curvature is continuous, and each key moves the whole curve.
---| "makima" # Akima's original method with weights that keep flat data flat.
---| "pchip" # Monotone between keys, so it never overshoots (Fritsch and Butland; as in SciPy).
---| "steffen" # Monotone between keys, with other slopes (Steffen; as in GSL).
---| "catmull-rom" # The slope of the chord between each key's neighbours.
---| "hermite" # Slopes of your own, as in `{method = "hermite", slopes = {0, 0, 1, 1, 0}}`.
---| "linear" # Straight lines between the keys.
---| "step" # Each key's value, held until the next key.
---| "next" # The next key's value.
---| "nearest" # The nearest key's value; a tie goes to the earlier.
---| "convex" # Two parabolas a segment, which keep the data's monotonicity and convexity (McAllister and Roulier).

--- The names of the methods, as a list.
--- ```lua
--- print(table.concat(batten.methods, " "))
--- ```
---@type batten.Method[]
batten.methods = {}

--- The names that an option takes: `method`, `extrapolate`, `before`, `after`, `basis`, `left`, `right`, `repeats`,
--- `missing`, `log`, `frame` or `ease`. It suits a tool's menus.
--- ```lua
--- print(table.concat(batten.choices "extrapolate", " "))
--- ```
---@param option string
---@return string[]
function batten.choices(option) end

---@class batten.Traits
---@field takes table<string, boolean> For each option of a curve, whether the method can use it.
---@field needs_slopes boolean Points alone are not enough.
---@field is_local boolean A slope depends on at most three keys to each side.
---@field is_straight boolean Every segment is a line, or holds a value.
---@field is_stepped boolean Every value is that of a key.
---@field suits_paths boolean `batten.path` takes it.

--- What a method is like: `is_local`, `is_straight`, `is_stepped`, `suits_paths` and `needs_slopes`. Its `takes` says,
--- for each option of a curve, whether the method can use it.
--- ```lua
--- print(batten.traits("spline").is_local, batten.traits("pchip").takes.degree)
--- ```
---@param method batten.Method
---@return batten.Traits
function batten.traits(method) end

-- # Outside the data

--- What a curve does before its first key and after its last. Both keys themselves count as inside.
--- ```lua
--- c = batten.curve({0, 1, 2}, {0, 1, 4}, {extrapolate = "linear"})
--- print(pcall(c, 2.5))
--- ```
---@alias batten.Extrapolation
---| "linear" # Follows the tangent at the end.
---| "clamp" # Holds the value at the end.
---| "extend" # Continues the end segment.
---| "nan" # Gives NaN.
---| "error" # Raises an error.
---| "loop" # Repeats the domain.
---| "pingpong" # Repeats the domain, forwards and backwards in turn.
---| "offset" # Repeats the domain, and adds the rise of each cycle.

-- # Arrays and shapes

--- Packed doubles of a fixed length: n zeros, or a copy of a sequence. `a[i]`, `#a` and `ipairs` work on it.
--- ```lua
--- a = batten.array {1, 2, 3}
--- a[2] = 5
--- print(a, #a)
--- ```
---@param values integer|batten.Numbers
---@return batten.Array
function batten.array(values) end

--- An array of n evenly spaced numbers from a to b.
--- ```lua
--- print(batten.linspace(0, 1, 5))
--- ```
---@param a number
---@param b number
---@param n integer
---@return batten.Array
function batten.linspace(a, b, n) end

--- The array's numbers in a new table.
--- ```lua
--- print(table.concat(batten.linspace(0, 1, 3):table(), " "))
--- ```
---@return number[]
function Array:table() end

--- Interleaved channels as n arrays.
--- ```lua
--- x, y = batten.path {{0, 0}, {3, 4}}(batten.linspace(0, 5, 3)):columns(2)
--- print(x, y)
--- ```
---@param n integer
---@return batten.Array ...
function Array:columns(n) end

--- A new array of f(value) for each number. The operators `+ - * / // % ^` work number by number too, between arrays
--- of one length or with a number.
--- ```lua
--- print(batten.linspace(0, 1, 3):map(math.exp) * 2 + 1)
--- ```
---@param f fun(value: number): number
---@return batten.Array
function Array:map(f) end

--- A new array of some of the numbers. Positions count as in `string.sub`, and a negative step goes backwards.
--- ```lua
--- print(batten.linspace(1, 6, 6):slice(2, -1, 2))
--- ```
---@param from integer
---@param to? integer
---@param step? integer
---@return batten.Array
function Array:slice(from, to, step) end

--- The sum, in which roundings do not add up.
--- ```lua
--- print(batten.array {1e16, 1, -1e16}:sum())
--- ```
---@return number
function Array:sum() end

--- The mean.
--- ```lua
--- print(batten.array {1, 2, 6}:mean())
--- ```
---@return number
function Array:mean() end

--- The middle number, or the mean of the two in the middle. Like the mean, it is NaN if any number is.
--- ```lua
--- print(batten.array {1, 2, 9}:median())
--- ```
---@return number
function Array:median() end

--- The standard deviation, which divides by n - 1.
--- ```lua
--- print(batten.array {1, 2, 6}:std())
--- ```
---@return number
function Array:std() end

--- A new array of the steps from each number to the next.
--- ```lua
--- print(batten.array {1, 2, 6}:diff())
--- ```
---@return batten.Array
function Array:diff() end

--- A new array of the running totals.
--- ```lua
--- print(batten.array {1, 2, 6}:cumsum())
--- ```
---@return batten.Array
function Array:cumsum() end

--- A new array of the positions at which f(value) is true.
--- ```lua
--- print(batten.array {3, -1, 2}:where(function(value) return value > 0 end))
--- ```
---@param f fun(value: number): any
---@return batten.Array
function Array:where(f) end

--- A new array of the numbers at these positions.
--- ```lua
--- print(batten.array {3, -1, 2}:pick {3, 1})
--- ```
---@param positions batten.Numbers
---@return batten.Array
function Array:pick(positions) end

--- The least number and its first position; or the first NaN, and its position.
--- ```lua
--- print(batten.array {3, 1, 2}:min())
--- ```
---@return number value
---@return integer position
function Array:min() end

--- The greatest, likewise.
--- ```lua
--- print(batten.array {3, 1, 2}:max())
--- ```
---@return number value
---@return integer position
function Array:max() end

--- A segment shape from Appendix B of the report: `("power", n)` or `("power-square", n)` for a whole n from 3,
--- `("exponential", a)` for a above 0, or `("two-quadratics")`. For the first three, `b(u)` is the basis function
--- f(u), and `b.t` is -f'(0).
--- ```lua
--- b = batten.basis("exponential", 5)
--- print(b(0.5), b.t, batten.curve({1, 2, 4, 6.5, 8}, {0, 0, 1, 4, 5}, {basis = b})(3))
--- ```
---@param kind "power"|"power-square"|"exponential"|"two-quadratics"
---@param parameter? number
---@return batten.Basis
function batten.basis(kind, parameter) end

--- y(u) on the unit interval, with y(0) = y(1) = 0 and the given slopes at the two ends.
--- ```lua
--- print(batten.basis("power", 3):shape(0.5, 1, -1))
--- ```
---@param u number
---@param slope0 number
---@param slope1 number
---@return number
function Basis:shape(u, slope0, slope1) end

--- The kernel in use: `"avx512"`, `"avx2"`, `"neon"` or `"portable"`. The environment variable `BATTEN_BACKEND`
--- forces one.
--- ```lua
--- print(batten.backend())
--- ```
---@return string
function batten.backend() end

--- Batten's version.
--- ```lua
--- print(batten.version)
--- ```
---@type string
batten.version = ""

-- # Animation

--- A curve with an animator's defaults: `pchip`, so that holds stay still, and `clamp` (`loop` if periodic). It
--- takes the options of `batten.curve`.
--- ```lua
--- colour = batten.track({0, 1, 2}, {{1, 0, 0}, {1, 1, 0}, {1, 0, 0}}, {periodic = true})
--- print(colour(2.5))
--- ```
---@param times batten.Numbers
---@param values batten.Numbers|batten.Numbers[]
---@param options? batten.TrackOptions
---@return batten.Curve
function batten.track(times, values, options) end

---@alias batten.TrackOptions batten.Options

--- The progress e(u) of an easing, for u from 0 to 1: a name in `batten.easings`, or CSS's `"cubic-bezier(...)"` or
--- `"steps(...)"`. Call it with a number, or with many. Beyond 0 and 1, CSS's follow CSS and the others hold.
--- CSS's `"linear(...)"` gives a curve from 0 to 1, which can ease a tween but not a segment.
--- ```lua
--- print(batten.ease("out-back")(0.5), batten.ease("cubic-bezier(0.2, 0, 0, 1)")(batten.linspace(0, 1, 3)))
--- ```
---@param name string
---@return batten.Easing|batten.Curve
function batten.ease(name) end

--- The names of the easings, as a list.
--- ```lua
--- print(table.concat(batten.easings, " "))
--- ```
---@type string[]
batten.easings = {}

--- The same as calling the easing.
--- ```lua
--- print(batten.ease("in-quad"):eval(batten.linspace(0, 1, 3)))
--- ```
---@param u number|batten.Numbers
---@param out? batten.Numbers
---@return any
function Easing:eval(u, out) end

--- 0 and 1.
--- ```lua
--- print(batten.ease("ease"):domain())
--- ```
---@return number first
---@return number last
function Easing:domain() end

---@class batten.TweenOptions
---@field duration? number # Of a move; 1, or the length of a curve that eases. For a spring, 2 pi over its frequency.
---@field ease? batten.Ease|batten.Curve # `"linear"` by default. Or a curve, whose y is the progress.
---@field bounce? number # In place of `ease`: a spring. At 0 it is critical; towards 1 it rings, towards -1 it creeps.
---@field stiffness? number # A spring by its physics, in place of `duration` and `bounce`.
---@field damping? number # With `stiffness`; critical by default.
---@field mass? number # With `stiffness`; 1 by default.
---@field wrap? number|number[] # The value is an angle, as for a curve.
---@field rotation? boolean # The value is a quaternion.

--- A number, a row or a table of named numbers that goes to its latest target. Call it with the time: it is a function
--- of that alone, so the frame rate does not matter. Named fields come in the order of the alphabet. Only `after` makes
--- garbage.
--- ```lua
--- x = batten.tween(0, {duration = 0.5, bounce = 0.3})
--- x:to(100, 0)
--- print(x(0.2))
--- ```
---@param value batten.TweenValue
---@param options? batten.TweenOptions
---@return batten.Tween
function batten.tween(value, options) end

---@alias batten.TweenValue number|batten.Numbers|table<string, number>

---@class batten.Move
---@field duration? number # For this move alone; 0 is there at once.
---@field ease? batten.Ease|batten.Curve # For this move alone.
---@field delay? number # It waits where it is for so long.
---@field count? number # How many times to repeat the move in all, or `math.huge`. Not for a spring.
---@field pingpong? boolean # Every other time is backwards, as a yoyo.
---@field velocity? batten.TweenValue # That a spring starts with.

--- Sets off from where it is at `now`, and drops the moves that wait. A spring keeps its velocity too, and is left
--- alone by the target that it has. A field that the target leaves out keeps its own. The options may be just a
--- duration. An earlier time then counts as `now`.
--- ```lua
--- print(batten.tween {0, 0}:to({4, 2}, 10, {delay = 0.5, count = 2, pingpong = true})(11))
--- ```
---@param target batten.TweenValue
---@param now number
---@param options? batten.Move|number
---@return batten.Tween self
function Tween:to(target, now, options) end

--- A further move, when the last has ended: a chain or a sequence.
--- ```lua
--- print(batten.tween(0):to(100, 0):after(0, {delay = 0.5})(2))
--- ```
---@param target batten.TweenValue
---@param options? batten.Move|number
---@return batten.Tween self
function Tween:after(target, options) end

--- Writes its named fields into an object; or a row, as its items 1, 2 and so on.
--- ```lua
--- sprite = {}
--- print(batten.tween {x = 0, y = 0}:to({x = 8}, 0):apply(sprite, 0.5).x)
--- ```
---@param object table|userdata
---@param now number
---@return table|userdata object
function Tween:apply(object, now) end

--- Puts it at rest on a value.
--- ```lua
--- print(batten.tween(0):set(5)(0))
--- ```
---@param value number|batten.Numbers
---@return batten.Tween self
function Tween:set(value) end

--- The same as calling the tween. It takes many times as a curve does.
--- ```lua
--- print(batten.tween(0):to(4, 0):eval(batten.linspace(0, 1, 3)))
--- ```
---@param now number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Tween:eval(now, out) end

--- The rate of each channel. A rotation's is three numbers: its axis in the parent's frame, times radians a second.
--- ```lua
--- print(batten.tween(0):to(4, 0):velocity(0.5))
--- ```
---@param now number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Tween:velocity(now, out) end

--- When its last move arrives; `-math.huge` at rest. A spring has arrived when it stays within a thousandth of its
--- swing.
--- ```lua
--- print(batten.tween(0, {duration = 0.5, bounce = 0}):to(1, 0):ends())
--- ```
---@return number
function Tween:ends() end

--- From the latest `to` until it arrives, which is what `plot` draws.
--- ```lua
--- print(batten.tween(0):to(1, 5):domain())
--- ```
---@return number first
---@return number last
function Tween:domain() end

---@class batten.RotationOptions
---@field method? string # `"smooth"` (default), `"pchip"`, `"linear"` (slerp), `"step"` or `"hermite"` (glTF's cubic).
---@field slopes? number[][] # For `hermite`: the rate of x, y, z, w at each key; or `slopes_in` and `slopes_out`.
---@field ease? batten.Ease|(batten.Ease|false)[] # As for a curve. An eased segment turns about one axis.
---@field periodic? boolean # The angular velocity is continuous across the seam. The last key must be the first again.
---@field extrapolate? batten.Sides # As for a curve; `"clamp"`, or `"loop"` if periodic.

--- A rotation through quaternions `{x, y, z, w}` of any length and either sign, the shortest way from each to the
--- next. Call it for a unit x, y, z, w; `#r` counts its keys.
--- ```lua
--- r = batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 0, 1, 1}})
--- print(r(0.5))
--- ```
---@param times batten.Numbers
---@param quaternions batten.Numbers[]
---@param options? batten.RotationOptions
---@return batten.Rotation
function batten.rotation(times, quaternions, options) end

--- The same as calling the rotation. It takes many times as a curve does.
--- ```lua
--- print(batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 0, 1, 1}}):eval(batten.linspace(0, 1, 3)))
--- ```
---@param time number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Rotation:eval(time, out) end

--- The first and the last time.
--- ```lua
--- print(batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 0, 1, 1}}):domain())
--- ```
---@return number first
---@return number last
function Rotation:domain() end

--- New tables of the keys' times and quaternions, which are of unit length but for `hermite`.
--- ```lua
--- times, quaternions = batten.rotation({0, 1}, {{0, 0, 0, 2}, {0, 0, 1, 1}}):keys()
--- print(times[1], quaternions[1][4])
--- ```
---@return number[] times
---@return number[][] quaternions
function Rotation:keys() end

--- A new rotation through some of the keys, within so many radians at every original key.
--- ```lua
--- print(batten.rotation({0, 1, 2}, {{0, 0, 0, 1}, {0, 0, 1, 1}, {0, 0, 9, 0.1}}):simplify(0.1))
--- ```
---@param radians number
---@return batten.Rotation
function Rotation:simplify(radians) end

--- As for a curve. Backwards, `smooth` and `pchip` become `hermite` with more keys, within about 1e-8 radians.
--- ```lua
--- print(batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 0, 1, 1}}):retime(2, -2)(0))
--- ```
---@param shift number
---@param scale? number
---@return batten.Rotation
function Rotation:retime(shift, scale) end

--- The rotation as a string of bytes.
--- ```lua
--- print(batten.deserialize(batten.rotation({0}, {{0, 0, 0, 1}}):serialize()))
--- ```
---@return string
function Rotation:serialize() end

--- The rotation as a plain table, for `batten.restore` or for your own JSON.
--- ```lua
--- print(batten.rotation({0}, {{0, 0, 0, 1}}):describe().kind)
--- ```
---@return table
function Rotation:describe() end

---@class batten.PathOptions
---@field closed? boolean # The path returns to its first point, and distances wrap. An open one stops at its ends.
---@field method? batten.Method # Any but `hermite`, `convex` and the three that step; `"osculatory"` by default.
---@field up? number[] # At the start; +y by default.
---@field roll? batten.Numbers # Radians about the direction of travel, at each point.
---@field handles_in? batten.Sparse # Bezier handles, as offsets from their points. A hole is the method's own.
---@field handles_out? batten.Sparse # The same for those that leave.
---@field frame? "carried"|"level" # `"level"` stays as near to `up` as it can, as on a road; the default never twists.

--- A path through points in 2 or 3 dimensions, travelled by distance. By default it is the centripetal Catmull-Rom
--- curve. A point within 1e-6 of the path's size of the one before is a repeat, and is left out. Given the
--- `d` of an SVG path, it gives a path for each subpath, and takes only `up`.
--- ```lua
--- p = batten.path({{0, 0}, {4, 0}, {4, 3}}, {closed = true})
--- print(p:at(p:length() / 2))
--- ```
---@param points batten.Numbers[]|string
---@param options? batten.PathOptions
---@return batten.Path ...
function batten.path(points, options) end

--- The length of the path.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:length())
--- ```
---@return number
function Path:length() end

--- The coordinates at a distance along the path. It takes many distances as a curve does.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:at(2.5))
--- ```
---@param distance number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Path:at(distance, out) end

--- The same as `at`, and as calling the path. So `approximate` and `export` take a path.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:eval(2.5))
--- ```
---@param distance number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Path:eval(distance, out) end

--- 0 and the length.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:domain())
--- ```
---@return number first
---@return number last
function Path:domain() end

--- 2 or 3.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:channels())
--- ```
---@return integer
function Path:channels() end

--- The unit direction of travel there; zero on a path of no length.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:direction(2.5))
--- ```
---@param distance number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Path:direction(distance, out) end

--- The unit up there. It does not twist, but for the roll, and it closes on a closed path.
--- ```lua
--- print(batten.path {{0, 0, 0}, {3, 4, 0}}:up(2.5))
--- ```
---@param distance number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Path:up(distance, out) end

--- The quaternion x, y, z, w that turns +z to the direction there, and +y to up. Its w is never negative.
--- ```lua
--- print(batten.path {{0, 0, 0}, {3, 0, 0}}:rotation(2.5))
--- ```
---@param distance number|batten.Numbers
---@param out? batten.Numbers
---@return any ...
function Path:rotation(distance, out) end

--- How far along the path point i is.
--- ```lua
--- print(batten.path({{0, 0}, {3, 4}, {3, 9}}, "linear"):distance(2))
--- ```
---@param i integer
---@return number
function Path:distance(i) end

--- The two handles in force at point i, whether they were given or are the method's.
--- ```lua
--- arriving, leaving = batten.path {{0, 0}, {3, 3}, {6, 0}}:handles(2)
--- print(arriving[1], leaving[1])
--- ```
---@param i integer
---@return number[] handle_in
---@return number[] handle_out
function Path:handles(i) end

--- The distance along the path of its nearest point to a given one, then the gap between the two. The point is a
--- row, or bare coordinates.
--- ```lua
--- print(batten.path {{0, 0}, {10, 0}}:nearest {4, 3})
--- ```
---@param point batten.Numbers|number
---@param ... number
---@return number distance
---@return number gap
function Path:nearest(point, ...) end

--- The path as a string of bytes.
--- ```lua
--- print(batten.deserialize(batten.path {{0, 0}, {3, 4}}:serialize()))
--- ```
---@return string
function Path:serialize() end

--- The path as a plain table, for `batten.restore` or for your own JSON.
--- ```lua
--- print(batten.path {{0, 0}, {3, 4}}:describe().kind)
--- ```
---@return table
function Path:describe() end

---@class batten.ClipOptions
---@field names? (string|false)[] # One for each member.
---@field aliases? (string|false)[] # Second names, which `find` and `motion` take too. Other `names` drop them.
---@field extrapolate? batten.Sides # For the clip's own time: clamp, loop, pingpong, nan or error.
---@field events? {[1]: number, [2]: string}[] # `{{time, name}, ...}`, in any order.

--- Tracks and rotations that are sampled together; `#clip` counts them. The clip keeps them alive, and sees later
--- edits to them. Given a clip for the members, it makes the same motion with the options changed.
--- ```lua
--- clip = batten.clip {batten.track({0, 1}, {0, 10}), batten.rotation({0}, {{0, 0, 0, 1}})}
--- print(batten.clip(clip, {extrapolate = "loop"}):sample(7.5))
--- ```
---@param members (batten.Curve|batten.Rotation)[]|batten.Clip
---@param options? batten.ClipOptions
---@return batten.Clip
function batten.clip(members, options) end

--- Every channel of every member at one time, in one array. With `out`, an array or a table, it makes no garbage.
--- ```lua
--- clip = batten.clip {batten.track({0, 1}, {{0, 0}, {10, 20}})}
--- print(clip:sample(0.5, batten.array(clip:channels())))
--- ```
---@param time number
---@param out? batten.Numbers
---@return batten.Numbers
function Clip:sample(time, out) end

--- How many numbers a sample has; a rotation counts for four.
--- ```lua
--- print(batten.clip {batten.track({0, 1}, {{0, 0}, {10, 20}})}:channels())
--- ```
---@return integer
function Clip:channels() end

--- The time of the earliest key of any member, and of the latest.
--- ```lua
--- print(batten.clip {batten.track({0, 1}, {0, 1}), batten.track({2, 3}, {0, 1})}:domain())
--- ```
---@return number first
---@return number last
function Clip:domain() end

--- A member's first position in a pose, and its channels; or nil.
--- ```lua
--- print(batten.clip({batten.track({0}, {5}), batten.track({0}, {{1, 2, 3}})}, {names = {"fade", "hip"}}):find("hip"))
--- ```
---@param name string
---@return integer? place
---@return integer? channels
function Clip:find(name) end

--- A list with each member's `name`, `alias`, `kind` (`"track"` or `"rotation"`), `place` in a pose, and `channels`.
--- ```lua
--- print(batten.clip {batten.rotation({0}, {{0, 0, 0, 1}})}:members()[1].kind)
--- ```
---@return {name: string?, alias: string?, kind: string, place: integer, channels: integer}[]
function Clip:members() end

--- Calls `f(name, time)` for each event with from <= time < to, in order, across any number of loops; or, if
--- to < from, for each with from >= time > to, backwards. Returns how many there are.
--- ```lua
--- clip = batten.clip({batten.track({0, 1}, {0, 1})}, {extrapolate = "loop", events = {{0.5, "step"}}})
--- clip:events(0, 2, print)
--- ```
---@param from number
---@param to number
---@param f? fun(name: string, time: number)
---@return integer
function Clip:events(from, to, f) end

--- Mixes two poses: `a` at weight 0, `b` at 1. The weight is a number, or one for each member. Rotations and angles
--- take the shortest way. `out` may be `a` or `b`; with it, there is no garbage.
--- ```lua
--- print(batten.clip {batten.track({0}, {0}, {wrap = 360})}:blend({350}, {30}, 0.5))
--- ```
---@param a batten.Numbers
---@param b batten.Numbers
---@param weight number|batten.Numbers
---@param out? batten.Numbers
---@return batten.Numbers
function Clip:blend(a, b, weight, out) end

--- The mean of any number of poses, by weights that are brought to a sum of 1. Neither the order of the poses nor
--- the signs of their quaternions matter.
--- ```lua
--- print(batten.clip {batten.track({0}, {0})}:mix({{0}, {4}, {8}}, {2, 1, 1}))
--- ```
---@param poses batten.Numbers[]
---@param weights batten.Numbers
---@param out? batten.Numbers
---@return batten.Numbers
function Clip:mix(poses, weights, out) end

--- An additive layer: pose + weight (layer - reference), and for rotations pose (reference^-1 layer)^weight. The
--- weight is as for `blend`, and 1 by default.
--- ```lua
--- print(batten.clip {batten.track({0}, {0})}:add({10}, {5}, {1}, 0.5))
--- ```
---@param pose batten.Numbers
---@param layer batten.Numbers
---@param reference batten.Numbers
---@param weight? number|batten.Numbers
---@param out? batten.Numbers
---@return batten.Numbers
function Clip:add(pose, layer, reference, weight, out) end

--- Root motion: how far a member moves between two times, as its channels, as if each loop went on where the last
--- ended. An angle counts its whole turns. A rotation gives the turn in its own frame, to multiply on from the right.
--- ```lua
--- clip = batten.clip({batten.track({0, 1}, {0, 2})}, {names = {"root"}, extrapolate = "loop"})
--- print(clip:motion("root", 0.5, 3.5))
--- ```
---@param name string
---@param from number
---@param to number
---@return number ...
function Clip:motion(name, from, to) end

--- Root motion that follows the heading, for a track of 3 channels and a rotation: x, y, z in the figure's own frame
--- at `from`, then the quaternion of its turn. Each loop starts where, and facing as, the last ended.
--- ```lua
--- walk, turn = batten.track({0, 1}, {{0, 0, 0}, {1, 0, 1}}), batten.rotation({0, 1}, {{0, 0, 0, 1}, {0, 1, 0, 1}})
--- print(batten.clip({walk, turn}, {names = {"p", "q"}, extrapolate = "loop"}):travel("p", "q", 0, 2))
--- ```
---@param position string
---@param rotation string
---@param from number
---@param to number
---@return number ...
function Clip:travel(position, rotation, from, to) end

--- As for a curve, with the events. The result has members of its own. A packed clip stays packed, and needs a scale
--- above 0.
--- ```lua
--- print(batten.clip {batten.track({0, 1}, {0, 10})}:retime(0, 2):sample(1))
--- ```
---@param shift number
---@param scale? number
---@return batten.Clip
function Clip:retime(shift, scale) end

---@class batten.PackOptions
---@field tolerance? number|batten.Numbers # For tracks, or one for each member; 0.001, or what floats allow.
---@field angle? number|batten.Numbers # For rotations, in radians, or one for each member; 0.001 by default.

--- A small read-only clip, which is quick to sample and within the tolerances at every time.
--- ```lua
--- print(batten.clip {batten.track({0, 1, 3}, {0, 10, 2})}:pack {tolerance = 0.01})
--- ```
---@param options? batten.PackOptions
---@return batten.Clip
function Clip:pack(options) end

--- The clip as a string of bytes, packed or not.
--- ```lua
--- print(batten.deserialize(batten.clip {batten.track({0, 1}, {0, 10})}:serialize()))
--- ```
---@return string
function Clip:serialize() end

--- The clip as a plain table, for `batten.restore` or for your own JSON.
--- ```lua
--- print(batten.clip {batten.track({0}, {1})}:describe().kind)
--- ```
---@return table
function Clip:describe() end

---@class batten.GltfAbout
---@field names string[]
---@field files string[]
---@field nodes {name: string, parent: integer?, translation: number[], rotation: number[], scale: number[]}[]
---@field notes string[]

--- The animations of a .gltf or .glb file as clips, by position and by name. All have the same members, named
--- `NODE.translation`, `.rotation`, `.scale` or `.weights`; one that an animation does not move holds its rest value.
--- A list of files gives clips of one layout too, matched by the names of the nodes. The second result has the
--- animations' `names` and `files`; the `nodes`, each with its `name`, `parent` (a position) and rest `translation`,
--- `rotation` and `scale`; and `notes` on channels that were left out.
--- ```lua
--- found, clips = pcall(batten.gltf, "fox.glb")
--- print(found and clips.Walk or clips)
--- ```
---@param path string|string[]
---@param options? {start: "zero"|"first-key"?} # Where an animation starts; at 0 by default, as glTF says.
---@return table<integer|string, batten.Clip> clips
---@return batten.GltfAbout about
function batten.gltf(path, options) end

-- # Surfaces

---@class batten.SurfaceOptions
---@field method? string|{x: string, y: string} # Any but `hermite` and `convex`; `akima86` by default.
---@field extrapolate? string|number|table # As for a curve, for both axes or as `{x = , y = }`.
---@field period? number|{x: number?, y: number?} # Likewise.
---@field left? string|{x: string, y: string} # Of a spline: `"natural"` or `"not-a-knot"`.
---@field right? string|{x: string, y: string} # Likewise.
---@field log? string # Any of the letters x, y and z.

--- A surface, map or table of two variables: `z[i][j]` is the value at `x[i]`, `y[j]`. z may also be flat in that
--- order, or a function of x and y. Three lists of one length are the grid's points in any order, and one table may
--- hold all three. NaN or `false` is a hole.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s(0.5, 0.5))
--- ```
---@param x batten.Numbers|{x: batten.Numbers, y: batten.Numbers, z: batten.Numbers}
---@param y? batten.Numbers|batten.SurfaceOptions|string
---@param z? batten.Numbers|batten.Numbers[]|fun(x: number, y: number): number?
---@param options? batten.SurfaceOptions|string
---@return batten.Surface
function batten.surface(x, y, z, options) end

--- The value at a point, or at pairs; `s(x, y)` is the same. One number goes with each of the other's.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:eval(batten.array {0.5, 1.5}, {0, 1}))
--- ```
---@param x number|batten.Numbers
---@param y number|batten.Numbers
---@param out? batten.Numbers
---@return number|batten.Numbers
function Surface:eval(x, y, out) end

--- The values at every x with every y, flat as z is. This is the quickest way to resample.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:grid(batten.linspace(0, 2, 3), {0, 0.5}))
--- ```
---@param x number|batten.Numbers
---@param y number|batten.Numbers
---@param out? batten.Numbers
---@return batten.Numbers
function Surface:grid(x, y, out) end

--- A partial derivative, with an order from 0 to 3 along each axis.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:derivative(0.5, 0.5, 1, 0))
--- ```
---@param x number|batten.Numbers
---@param y number|batten.Numbers
---@param order_x integer
---@param order_y integer
---@return number|batten.Numbers
function Surface:derivative(x, y, order_x, order_y) end

--- The volume over a rectangle; by default, over the domain. It is NaN over a hole.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:integral(0, 2, 0, 1))
--- ```
---@param x0? number
---@param x1? number
---@param y0? number
---@param y1? number
---@return number
function Surface:integral(x0, x1, y0, y1) end

--- The ends of x, and then of y.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:domain())
--- ```
---@return number x0
---@return number x1
---@return number y0
---@return number y1
function Surface:domain() end

--- The two axes, which rise, and z at their nodes.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:keys())
--- ```
---@return batten.Array x
---@return batten.Array y
---@return batten.Array z
function Surface:keys() end

--- The section at one x or one y, as an ordinary curve: for roots, inverses and peaks. Holes are its gaps.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:slice {y = 0.5}:solve(2)[1])
--- ```
---@param at {x: number}|{y: number}
---@return batten.Curve
function Surface:slice(at) end

--- The contour lines, or isolines, at a level. Higher ground is on their left. A closed line ends as it starts.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:contour(2)[1].x)
--- ```
---@param level number
---@return {x: batten.Array, y: batten.Array}[]
function Surface:contour(level) end

--- Bytes for `batten.deserialize`.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(#s:serialize())
--- ```
---@return string
function Surface:serialize() end

--- A plain table for `batten.restore`.
--- ```lua
--- local s = batten.surface({0, 1, 2}, {0, 1}, {{0, 1}, {1, 3}, {4, 6}})
--- print(s:describe().method)
--- ```
---@return table
function Surface:describe() end

-- # Files

--- The object that `describe` gave, to the bit. A description by hand needs only what differs from the defaults.
--- ```lua
--- print(batten.restore {kind = "track", keys = {{0, 0}, {x = 1, y = 5, slope = 0}}}(0.5))
--- ```
---@param description table
---@return batten.Curve|batten.Rotation|batten.Path|batten.Clip|batten.Surface
function batten.restore(description) end

--- The JSON that `save` writes, as a string. It is in the core.
--- ```lua
--- print(batten.encode {height = batten.track({0, 1}, {0, 5}), speed = 3})
--- ```
---@param value any
---@return string
function batten.encode(value) end

--- What some JSON holds, with its descriptions made into objects. It is in the core. The name is for messages. If a
--- field does nothing, and so is likely a mistake, a list of notes follows.
--- ```lua
--- print(batten.decode('{"height": {"keys": [[0, 0], [1, 5]]}}', "jump.json").height(0.5))
--- ```
---@param text string
---@param name? string
---@return any
---@return string[]? notes
function batten.decode(text, name) end

--- Writes a file, whole or not at all. A .batten file holds one curve, rotation, path or clip. A .json file holds
--- one, or a table of them beside plain values, with a key on each line.
--- ```lua
--- batten.save("jump.json", {height = batten.track({0, 1}, {0, 5}), speed = 3})
--- print(batten.load("jump.json").height(0.5))
--- ```
---@param path string
---@param value any
function batten.save(path, value) end

--- What `save` wrote, or a person did. It runs no code. Any notes of `decode` go to standard error.
--- ```lua
--- print(pcall(batten.load, "jump.json"))
--- ```
---@param path string
---@return any
function batten.load(path) end

---@class batten.EditOptions
---@field title? string # For the page.
---@field browser? boolean # `false` only prints the address.

--- Opens the editor in your browser, on a curve, a 2-D path or a table of them, and waits. It gives the edited copy, or
--- nil if you cancel. Ctrl-C interrupts it, and keeps unsaved work in a file. It needs the `batten` program.
--- ```lua
--- function tune(c) return batten.edit(c) or c end
--- print(tune)
--- ```
---@param value batten.Curve|batten.Path|table
---@param options? batten.EditOptions
---@return any
function batten.edit(value, options) end

---@class batten.ExportOptions
---@field name? string # Of the function; by default, that of the file.
---@field tolerance? number # By default a ten-thousandth of the range; for CSS a thousandth, and for `"int32"` 1.
---@field domain? number[] # `{low, high}`, which a Lua function needs.
---@field type? "float"|"double"|"int32" # `"float"` (default), `"double"`, or for C `"int32"`: no floating point.

--- Writes source code that needs no Batten, for whatever `approximate` takes: .h (C99), .glsl, .lua or .css. It is
--- within the tolerance at every x of its type. Gives the function's name, and a note if the file's name is taken.
--- ```lua
--- batten.export("bounce.lua", batten.ease "out-bounce", {tolerance = 1e-4})
--- print(dofile "bounce.lua" (0.5))
--- ```
---@param path string
---@param f (fun(x: number): ...)|batten.Curve|batten.Function|batten.Easing|batten.Rotation|batten.Tween|batten.Path
---@param options? batten.ExportOptions
---@return string name
---@return string? note
function batten.export(path, f, options) end

-- # Experiments

---@class batten.ReadOptions
---@field columns? (string|integer)[] # Read only these, by name or number, in this order.
---@field separator? "tab"|"semicolon"|"comma"|"space"|"bar" # `"tab"`, `"semicolon"`, `"comma"`, `"space"` or `"bar"`.
---@field decimal? "point"|"comma" # The decimal mark: `"point"` or `"comma"`.
---@field dates? "dmy"|"mdy"|"ymd" # What comes first in 03/04/25. `"ymd"` also reads 20250304 and 202503.
---@field header? boolean|integer # Whether the first line names the columns, or which line does.
---@field na? string|number|(string|number)[] # Words or numbers that mean no value.
---@field lines? integer[]|string # `{from, to}` or `"from:to"`: only the rows on these lines of the file.
---@field table? integer # Which of several tables in the file, from 1; by default the one that is most like a table.
---@field grid? boolean # Gives `{x, y, z}` for `batten.surface`: of a matrix, or with three `columns` of points.
---@field transpose? boolean # The table lies in rows.
---@field sheet? string|integer # Of a workbook, by name or number; by default the first with numbers.
---@field skip? integer # Lines to pass over at the top.
---@field encoding? string # An iconv name, for a file that is not UTF-8, UTF-16 or Windows-1252.

---@class batten.About
---@field rows integer
---@field names string[]
---@field units string[]
---@field forms ("number"|"month"|"date"|"local_time"|"zoned_time"|"time_of_day"|"text")[]
---@field line fun(row: integer): integer?
---@field notes string[]

--- Reads a table from a path, from `"-"` (standard input) or from an open file, and gives its columns as arrays,
--- by position and by name in any letter case. Empty and NA cells are NaN, and dates are seconds since 1970 UTC.
--- A column of text is a list of strings. The file may be gzipped, or an .xlsx or .ods workbook. The second result has
--- `rows`, each column's `names`, `units` and `forms`, `line(row)`, and `notes` on anything odd. The options are for
--- files that leave a doubt.
--- ```lua
--- file = io.tmpfile()
--- file:write("Time;Speed\n0;1,5\n1;2,25\n"):seek("set")
--- t = batten.read(file)
--- print(batten.curve(t.time, t[2])(0.5))
--- ```
---@param path string|file*
---@param options? batten.ReadOptions
---@return table<integer|string, batten.Array|string[]> columns
---@return batten.About about
function batten.read(path, options) end

--- A list of tables like t, one for each value of a column in the order of the file, with that value as `key`.
--- ```lua
--- t = {station = {"A", "B", "A"}, level = {1, 10, 3}}
--- for _, group in ipairs(batten.groups(t, "station")) do print(group.key, #group.level) end
--- ```
---@param t table
---@param column string|integer
---@return table[]
function batten.groups(t, column) end

---@class batten.ResampleOptions: batten.Options
---@field x? string|integer # The column that is x; by default the one of dates, or else the first of numbers.

--- Resamples a table, as `batten eval` does: a table like t, with every column of numbers at new x. `at` lists them,
--- or is a step from the first x, as text. The other options are those of a curve. Empty cells are skipped, rows are
--- sorted, and rows that agree are merged; notes on that go to standard error, and are the `notes` of the second
--- result. With `max_gap`, x outside the rows give NaN too.
--- ```lua
--- t = batten.resample({x = {0, 1, 3}, level = {5, 6, 8}}, "0.5", {method = "pchip"})
--- print(t.x, t.level)
--- ```
---@param t table
---@param at batten.Numbers|string[]|string
---@param options? batten.ResampleOptions
---@return table
---@return {notes: string[]} about
function batten.resample(t, at, options) end

--- A date, or a span in ms, s, min, h, d, w, mo or y, as seconds. A year is 365.25 days, and a month a twelfth of that.
--- ```lua
--- print(batten.time "2025-03-04T12:00", batten.time "90min")
--- ```
---@param text string
---@return number seconds
function batten.time(text) end

--- Seconds since 1970 as ISO 8601, in UTC; at midnight, just the date.
--- ```lua
--- print(batten.date(batten.time "2025-03-04" + batten.time "36h"))
--- ```
---@param seconds number
---@return string
function batten.date(seconds) end

---@class batten.WriteOptions
---@field dates? (string|integer)[] # The columns to write as dates; by default those that `read` gave as dates.
---@field names? string[] # For the header; by default `x` and `y`, or `x`, `y1`, `y2` and so on.

--- Writes columns as CSV that `batten.read` gives back to the bit: to a path, whole or not at all; to `"-"`; or to an
--- open file. The columns are a list, what `batten.read` gave, a table by name, or a list of records such as
--- `extrema` gives. A column may be strings; one that a spreadsheet would run as a formula gets a `'` in front.
--- ```lua
--- x = batten.linspace(0, 1, 3)
--- batten.write("-", {x, x ^ 2}, {names = {"side", "area"}})
--- ```
---@param path string|file*
---@param columns table<integer|string, batten.Numbers|string[]>
---@param options? batten.WriteOptions
function batten.write(path, columns, options) end

---@class batten.SmoothOptions
---@field lambda? number|"auto" # 0 interpolates, and a huge one gives a line. By default cross-validation chooses it.
---@field df? number # In place of lambda: the effective degrees of freedom, from 2 for a line to the number of x.
---@field width? batten.X # In place of lambda, in the units of x: a sine of this period comes out at half its height.
---@field weights? batten.Numbers # One for each point. A point of weight 0 is left out, whatever its y.
---@field missing? "skip" # Leaves out the points whose x, or whole row of y, is NaN.
---@field log? "x"|"y"|"xy" # Fits on logarithms, in whose units lambda and sigma then are.
---@field period? batten.X # The curve repeats, and x is folded into one period.
---@field knots? integer|batten.Numbers # Just these keys, or so many at quantiles; by default with no penalty.
---@field shape? string|string[] # Monotone, as "increasing" or "decreasing"; "convex" or "concave"; or one of each.
---@field bounds? number[] # `{low, high}`, of which either may be infinite. Like a shape, they hold at every x.
---@field extrapolate? batten.Sides # As for a curve.
---@field max_gap? batten.X # Between points further apart the curve is NaN.
---@field robust? boolean # Drops spikes: excursions of up to 5 points, of any size.
---@field progress? fun(share: number) # Is called after each pass over the points.

---@class batten.SmoothAbout
---@field df number
---@field sigma number|number[]
---@field outliers integer[]
---@field notes string[]
---@field error fun(x: number|batten.Numbers, order: integer?): any

--- Fits the spline g that minimizes the sum of w (y - g)^2 plus lambda times the integral of g''^2, as a `hermite`
--- curve. x may repeat, and come in any order; y may be rows, which share one lambda. Then come lambda, and a table
--- with `df`, the noise `sigma` (a list for rows), the positions of the `outliers` that `robust` dropped, `notes`
--- that list any doubts about the fit, and `error(x, order)`, the Bayesian standard error. With a shape or bounds,
--- `df` and `error` are those of the fit without them.
--- ```lua
--- c, lambda, about = batten.smooth({0, 1, 2.5, 3, 4.5, 6, 7}, {0.1, 1.3, 1.9, 3.4, 4.1, 6.5, 6.8}, {df = 4})
--- print(c(2), about.sigma, about.error(2.5))
--- ```
---@param x batten.Numbers
---@param y batten.Numbers|batten.Rows
---@param options? batten.SmoothOptions
---@return batten.Curve
---@return number lambda
---@return batten.SmoothAbout about
function batten.smooth(x, y, options) end

---@class batten.BinsOptions
---@field bounds? number[] # `{low, high}`, of which either may be infinite.
---@field periodic? boolean # The last bin is followed by the first.
---@field extrapolate? batten.Sides # As for a curve.

--- The smoothest curve whose mean over each bin is the one given. There is one more edge than there are means.
--- ```lua
--- print(batten.bins({0, 31, 59, 90, 120}, {2, 3, 7, 12}):integral(31, 59) / 28)
--- ```
---@param edges batten.Numbers
---@param means batten.Numbers
---@param options? batten.BinsOptions
---@return batten.Curve
function batten.bins(edges, means, options) end

---@class batten.ApproximateOptions
---@field tolerance? number # The greatest error; 1e-6 by default.
---@field domain? number[] # `{low, high}`. A curve, an inverse, an antiderivative, an easing or a rotation has its own.
---@field method? "hermite"|"linear" # Cubics, the default, whose slopes may differ a little at a key; or lines.

--- A curve with few keys that fits f within the tolerance over the whole domain. f may give several numbers. Jumps stay
--- sharp, and so do the corners of a curve. Noise of up to a fifth of the tolerance is not followed, such as that of a
--- function computed in floats; nor is a jump that is so small. It first looks at some 4,000 x, and at a curve's keys,
--- so it may miss a peak that lies wholly between two of those. A function that takes over a million keys to follow is
--- an error. Made from a curve, it keeps the gaps, and outside is true to the curve or else NaN.
--- ```lua
--- quick = batten.approximate(math.exp, {domain = {0, 1}, tolerance = 1e-10})
--- print(#quick, quick(0.5))
--- ```
---@param f (fun(x: number): ...)|batten.Curve|batten.Function|batten.Easing|batten.Rotation|batten.Path
---@param options? batten.ApproximateOptions
---@return batten.Curve
function batten.approximate(f, options) end

---@alias batten.Drawable batten.Curve|batten.Function|batten.Easing|batten.Rotation|batten.Path|batten.Clip
---| batten.Surface
---@alias batten.Plottable batten.Drawable|batten.Tween|batten.Numbers|(fun(x: number): number?)|batten.Data

---@class batten.Data
---@field [1] batten.Plottable?
---@field x batten.Numbers?
---@field y batten.Numbers?
---@field error (number|batten.Numbers)?
---@field low batten.Numbers?
---@field high batten.Numbers?
---@field label string?
---@field color string?
---@field style ("line"|"dashed"|"dotted"|"points")?

---@class batten.PlotOptions
---@field file? string # Write an .svg, .png or .pdf file through gnuplot, or as .gp its script, and draw nothing.
---@field title? string # Above the plot. Like all labels it is plain text, never markup.
---@field xlabel? string # Under the x axis.
---@field ylabel? string # At the y axis.
---@field labels? string[] # For the legend, one for each thing in the list.
---@field xrange? number[] # `{low, high}`. Curves extrapolate to fill it; a function alone needs it.
---@field yrange? number[] # `{low, high}`.
---@field logx? boolean # A logarithmic x axis.
---@field logy? boolean # A logarithmic y axis.
---@field dates? boolean # x is seconds since 1970, to be shown as dates; by default, if `read` gave it so.
---@field legend? boolean # `false` leaves the legend out.
---@field keys? boolean # Whether to mark the keys of curves; by default where they are few, and not for `hermite`.
---@field width? integer # In characters, or in pixels for a file.
---@field height? integer # In lines, or in pixels for a file.

--- Draws a curve, a function, an easing, a tween, a rotation, a clip, numbers, data as `{x = xs, y = ys}`, or a list of
--- those.
--- `plot(xs, ys)` draws data too. A path is drawn to scale, seen along the axis in which it is thinnest. In the
--- terminal it uses Braille dots, or ASCII outside UTF-8, and colour unless `NO_COLOR` is set or output is piped.
--- `{x =, y =, error =}` has bars, and `{x =, low =, high =}` is a band. Any such item, or `{curve}`, takes a `label`,
--- a `color` (a name or "#rrggbb"), and a `style`: "line", "dashed", "dotted" or "points". An empty label keeps an item
--- out of the legend, in the colour of the one before.
--- ```lua
--- c = batten.curve({0, 1, 2, 3, 5, 6}, {0, 0.84, 0.91, 0.14, -0.96, -0.28})
--- batten.plot({c, math.sin}, {labels = {"akima86", "sin x"}})
--- ```
---@param items batten.Plottable|batten.Plottable[]
---@param options? batten.PlotOptions
function batten.plot(items, options) end

---@class batten.PanelOptions: batten.PlotOptions
---@field columns? integer # Side by side, and not above each other on one x axis.

--- Several plots in one figure, each as `{items, options}`. `file`, `title`, `width` and `height` are the figure's;
--- any other option of `plot` that it is given goes to each panel.
--- ```lua
--- c = batten.curve({0, 1, 2, 3}, {0, 1, 0, 2})
--- batten.panels({{c, {ylabel = "y"}}, {c:derivative(), {ylabel = "slope"}}}, {xlabel = "t"})
--- ```
---@param panels {[1]: batten.Plottable|batten.Plottable[], [2]: batten.PlotOptions?}[]
---@param options? batten.PanelOptions
function batten.panels(panels, options) end

---@class batten.Comparison
---@field method string
---@field rms_error number
---@field max_error number
---@field trials integer
---@field overshoot number
---@field inflections integer

--- Measures methods, given by name or as option tables, on some points; by default all but `hermite`. The result
--- prints as a table, and has a row for each method by position and by name. `rms_error` and `max_error` come from
--- leaving out each inner point in turn (`trials` of them: at most 5,000, evenly spread). `overshoot` is how far
--- the curve goes beyond the two ends of any segment, and `inflections` counts those. The result's `best` names
--- the method with the least `rms_error`, and `is_noisy` says whether the points zigzag too much to interpolate.
--- ```lua
--- print(batten.compare({1, 2, 4, 6.5, 8, 9}, {0, 0, 1, 4, 5, 5}, {"akima86", "spline", "pchip"}))
--- ```
---@param x batten.Numbers
---@param y batten.Numbers
---@param methods? (batten.Method|batten.Options)[]
---@return batten.Comparison[]
function batten.compare(x, y, methods) end

return batten
