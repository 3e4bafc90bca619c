-- What options each command has, and their help.

local batten = require "batten"
local check = require "batten.base.check"
local reading = require("batten.table.options").RULES
local separator = require "batten.table.separator"
local text = require "batten.base.text"
local values = require "batten.cli.values"

local MODES = table.concat(batten.choices "extrapolate", ", ") .. " or a number (default: linear)"
local HEADER = {expected = "yes, no or the number of a line", accepts = reading.header.accepts}
local LOG = {
  expected = "x, y or xy, or with --grid also z",
  accepts = function(word) return word ~= "" and word:find("^x?y?z?$") ~= nil end,
}
local A_COUNT = check.whole(2, values.MOST_POINTS)
local COUNTS = {
  expected = A_COUNT.expected,
  accepts = function(value) return A_COUNT.accepts(value) or type(value) == "string" and value:find("^%d+:%d+$") end,
}
local METHODS = require "batten.study.methods"

-- An option whose word, read by `parse`, must satisfy a rule.
local function ruled(parser, name, description, rule, parse)
  return parser:option(name, description):convert(function(word)
    local value = parse(word)
    if rule.accepts(value) then return value end
    return nil, ("%s must be %s, but is '%s'"):format(name, rule.expected, word)
  end)
end

local function whole(parser, name, least, most, description)
  return ruled(parser, name, description, check.whole(least, most), text.whole):argname("N")
end

local function choice(parser, name, names, description)
  return ruled(parser, name, description, check.one_of(names), tostring):argname(table.concat(names, "|"))
end

local function add_table_options(parser, method_help, is_optional)
  parser:argument("file", "A table as text, gzip, .xlsx or .ods; '-' for standard input; or a saved .json or .batten.")
    :argname("FILE"):args(is_optional and "?" or 1)
  parser:group("The columns, by name or number",
    parser:option("-x", "Default: the first with numbers or dates. A+B joins a date and a time."):argname("COLUMN"),
    parser:option("-y", "Default: the next with numbers. Give several, parted by commas."):argname("COLUMN"):count("*"),
    parser:option("--group", "One curve for each value of this column."):argname("COLUMN"),
    parser:option("--sheet", "Of a workbook. Default: the first with numbers."):argname("NAME"),
    parser:option("--x-step", "For a table with no x: its rows are this far apart."):argname("STEP"),
    parser:option("--x-start", "The x of its first row (default: 0), or a date."):argname("START"))
  parser:group("The curve",
    parser:option("--method", method_help .. ": " .. table.concat(METHODS, ", ") .. "."):argname("NAME"),
    whole(parser, "--degree", 3, 1000000000, "Of the segments: 3, or more for a tighter curve."),
    parser:option("--extrapolate", "Outside the data: " .. MODES .. "."):argname("MODE"),
    choice(parser, "--repeats", batten.choices "repeats", "What several rows at one x mean."),
    parser:option("--max-gap", "No curve between rows further apart than this; a span as for --step."):argname("G"),
    ruled(parser, "--log", "Fit on the logarithms of these; with --grid, z too.", LOG, tostring):argname("x|y|xy"),
    parser:option("--wrap", "y is an angle, as in 360 or -180,180."):argname("TURN|LOW,HIGH"),
    parser:option("--period", "The table repeats after this span."):argname("P"))
end

local function add_smoothing(parser)
  local rule = {
    expected = "auto or a number from 0",
    accepts = function(value) return value == "auto" or type(value) == "number" and value >= 0 end,
  }
  local at_least_1 = {expected = "a number from 1", accepts = function(value) return value and value >= 1 end}
  parser:group("A curve near the rows, and not through them",
    ruled(parser, "--smooth", "Fit a smoothing spline; the next six imply it.", rule,
      function(word) return text.number(word) or word end):argname("auto|LAMBDA"),
    parser:option("--smooth-width", "Halve a wave of this period; a span as for --step."):argname("SPAN"),
    ruled(parser, "--df", "With so many degrees of freedom; 2 is a line.", at_least_1, text.number):argname("N"),
    whole(parser, "--knots", 2, 1000000000, "With just so many keys."),
    parser:option("--shape", "increasing, decreasing, convex or concave; or two, parted by a comma."):argname("S"),
    parser:option("--bounds", "Stay between these; inf, or nothing, is no bound."):argname("LOW,HIGH"),
    parser:flag("--robust", "Drop spikes of up to 5 rows."),
    parser:flag("--error", "Add the standard error; in a plot, a band of two of them."),
    parser:flag("--bins", "Each row is the mean from its x to the next row's."))
end

local function add_grid(parser, ...)
  parser:group("A surface, for which --at, --count, --step, --method, --extrapolate and --period take X:Y",
    parser:flag("--grid", "The table is a matrix, with x down its side and y across its top."),
    parser:option("-z", "With -x and -y: it is a list of points, and this is their value."):argname("COLUMN"), ...)
end

local function read_header(word)
  if word == "yes" or word == "no" then return word == "yes" end
  return text.number(word)
end

local function add_reading_options(parser)
  parser:group("Reading the table (needed only where a message asks for one)",
    choice(parser, "--separator", separator.names, "What parts the cells."),
    choice(parser, "--decimal", {"point", "comma"}, "The decimal mark."),
    choice(parser, "--dates", {"dmy", "mdy", "ymd"}, "What comes first in a date; ymd also reads 20250304."),
    ruled(parser, "--header", "Whether the first line names the columns, or which line does.", HEADER, read_header)
      :argname("yes|no|N"),
    parser:option("--na", "Words or numbers that mean no value."):argname("A,B"),
    ruled(parser, "--lines", "Use only the rows on these lines.", reading.lines, tostring):argname("FROM:TO"),
    ruled(parser, "--table", "Which of several tables in the file, from 1.", reading.table, tonumber):argname("N"),
    parser:flag("--transpose", "The table lies in rows."),
    whole(parser, "--skip", 0, 1 << 20, "Lines to pass over at the top."),
    parser:option("--encoding", "If it is not UTF-8, UTF-16 or Windows-1252."):argname("NAME"))
end

local function add_output(parser, description)
  parser:option("--output"):hidden(true)
  return parser:option("-o", description):argname("FILE"):target("output")
end

local DEFINE = {}

local positive = check.A_POSITIVE

function DEFINE.figures(parser)
  parser:option("--out", "The folder to write to.", "figures"):argname("DIR")
  return "[--out DIR]", "Writes the 25 figures of the two papers as SVG and CSV, with an index.html.", "--out figures"
end

function DEFINE.eval(parser)
  add_table_options(parser, "The method (default: akima86)")
  parser:group("Where to evaluate (give one)",
    parser:option("--at", "At these numbers or ISO 8601 dates, parted by commas."):argname("X,X,..."),
    ruled(parser, "--count", "At so many even steps, ends included.", COUNTS,
      function(word) return text.whole(word) or word end):argname("N"),
    parser:option("--step", "From the first x in steps of this; for dates, as in 30s, 15min, 6h, 7d, 1mo or 1y.")
      :argname("H"),
    parser:flag("--at-rows", "At every x of the table, which fills its empty cells."),
    parser:option("--at-file", "At every x of another table."):argname("FILE"))
  parser:group("In place of the values",
    whole(parser, "--derivative", 0, 100, "The derivative of this order; for dates, per second."),
    parser:flag("--integral", "The integral from the first x."),
    parser:option("--solve", "Each x at which the curve has one of these values."):argname("Y,Y,..."),
    parser:flag("--peaks", "A row for each peak, with its prominence and width; also of --derivative."),
    ruled(parser, "--prominence", "Only the peaks that stand out by this much.", positive, text.number):argname("P"))
  add_smoothing(parser)
  add_grid(parser, parser:flag("--matrix", "Write a matrix, and not rows of x, y and z."))
  add_output(parser, "Write to this file, and not to standard output.")
  return "FILE (--at X,X,... | --count N | --step H | --at-rows | --at-file FILE | --solve Y | --peaks) [options]",
    "Interpolates a table, and writes the result as CSV.", "atmosphere.csv -x altitude -y pressure --at 1250,8848"
end

function DEFINE.plot(parser)
  add_table_options(parser, "One or more methods, parted by commas (default: akima86)")
  add_smoothing(parser)
  add_grid(parser)
  parser:group("The picture",
    add_output(parser, "Write an .svg, .png or .pdf file, and do not draw in the terminal."),
    parser:option("--title", "A title."):argname("TEXT"),
    parser:option("--xrange", "The x to show."):argname("LOW,HIGH"),
    parser:option("--yrange", "The y to show."):argname("LOW,HIGH"),
    parser:flag("--logx", "A logarithmic x axis."),
    parser:flag("--logy", "A logarithmic y axis."))
  return "FILE [options]", "Draws a curve through a table.",
    "atmosphere.csv -y temperature --method akima86,spline -o out.png"
end

function DEFINE.compare(parser)
  add_table_options(parser, "The methods, parted by commas (default: all)")
  return "FILE [options]",
    "Measures each method on a table: its error at points left out, its overshoot and its inflections.",
    "atmosphere.csv -y temperature"
end

function DEFINE.edit(parser)
  add_table_options(parser, "The method (default: akima86)", true)
  add_smoothing(parser)
  parser:flag("--no-browser", "Only print the address of the page.")
  return "[FILE] [options]", "Opens a saved curve or path, a new one, or a table, in an editor in your browser.",
    "jump.json"
end

function DEFINE.export(parser)
  add_table_options(parser, "The method (default: akima86)")
  add_smoothing(parser)
  add_grid(parser)
  parser:group("The file",
    add_output(parser, "Source code as .h, .glsl, .lua or .css; or the curve itself, as .json or .batten."),
    parser:flag("--inverse", "x as a function of y."),
    ruled(parser, "--tolerance", "The greatest error (default: a ten-thousandth of the range).", positive,
      text.number):argname("T"),
    parser:option("--name", "Of the function (default: that of the file)."):argname("NAME"),
    choice(parser, "--type", {"float", "double", "int32"}, "Of its numbers (default: float)."))
  return "FILE -o OUT [options]", "Writes a table's curve, or a saved one, as code that needs no Batten.",
    "readings.csv --shape increasing --inverse --tolerance 0.05 --name celsius -o celsius.h"
end

function DEFINE.pack(parser)
  parser:argument("files", "The .gltf or .glb files of one model, or saved clips or curves."):argname("FILE"):args("+")
  parser:option("--animation", "Its name, or its number from 1; needed if there are several."):argname("NAME")
  parser:flag("--all", "Every animation, each as NAME.batten in the folder of -o.")
  parser:flag("--no-names", "Leave the members' names out.")
  ruled(parser, "--within", "The most that a point near a node may move, in the model's space.", positive,
    text.number):argname("D")
  ruled(parser, "--shell", "How near such a point is (default: 3% of the rig's size).", positive,
    text.number):argname("S")
  ruled(parser, "--tolerance", "For translations, scales and weights (default: 0.001).", positive,
    text.number):argname("T")
  ruled(parser, "--angle", "For rotations, in radians (default: 0.001).", positive, text.number):argname("A")
  choice(parser, "--extrapolate", {"clamp", "loop", "pingpong"}, "Outside the animation's time (default: clamp).")
  choice(parser, "--start", {"zero", "first-key"}, "Where an animation starts (default: zero, as glTF says).")
  add_output(parser, "The file to write, for batten.deserialize.")
  return "FILE... [--animation NAME | --all] -o OUT [options]", "Packs animations of glTF into small, quick clips.",
    "fox.glb --animation Walk --extrapolate loop -o walk.batten"
end

---Gives a parser a command's options and texts.
---@param parser table argparse's
---@param command string
---@param reads_table boolean?
return function(parser, command, reads_table)
  local usage, description, example = DEFINE[command](parser)
  if reads_table then add_reading_options(parser) end
  parser:usage(("Usage: batten %s %s"):format(command, usage)):description(description)
  parser:epilog(("Example:\n  batten %s %s"):format(command, example))
end
