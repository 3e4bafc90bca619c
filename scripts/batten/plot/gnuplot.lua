-- A scene as a picture file. No text of the user's reaches a shell, and gnuplot never sees the file's name: it
-- reads a script of ours and answers on a pipe.

local check = require "batten.base.check"
local files = require "batten.base.files"
local native = require "batten.native"
local text = require "batten.base.text"

local gnuplot = {}

local TERMINALS = {
  svg = function(w, h) return ('svg size %d,%d font "Helvetica,14" background "white"'):format(w, h) end,
  png = function(w, h) return ('pngcairo size %d,%d font "Helvetica,11"'):format(w, h) end,
  pdf = function(w, h)
    return ('pdfcairo size %s,%s font "Helvetica,14"'):format(native.format(w / 96), native.format(h / 96))
  end,
}

-- The Okabe-Ito colours, which colour-blind readers can tell apart.
local COLOURS = {"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"}
local MARGIN = 0.03 -- of an axis, around data that sets its own range
local NOT_FOUND = 127
local LAST_WORDS = {svg = "</svg>", png = "IEND", pdf = "%%EOF"}
local LEGEND_LINE = 24 -- pixels

-- Versions of gnuplot disagree on octal escapes that start with 0. These three do not.
local ESCAPES = {['"'] = '\\"', ["\\"] = "\\134", ["`"] = "\\140", ["@"] = "\\100", ["\n"] = "\\\n"}
local SHORT_LINE = ("."):rep(100) -- gnuplot 6 cuts a line at 1,024 bytes, and takes the rest for a command

-- Once escaped, nothing can end the string or start a command. The SVG terminal would let "&#x" and "]]>" through as
-- markup, and cairo's would act on a backslash, so each gets an invisible word joiner.
local function quoted(words)
  words = text.printable(words):gsub("&#", "&\u{2060}#"):gsub("]]>", "]]\u{2060}>"):gsub("\\", "\\\u{2060}")
  return '"' .. words:gsub(SHORT_LINE, "%0\n"):gsub(".", ESCAPES) .. '"'
end

-- With an exponent, so that gnuplot does not take it for an integer.
local function real(value)
  return (("%.17e"):format(value):gsub(",", "."))
end

local function axis_commands(name, axis, most_ticks)
  local ticks = {}
  if axis.is_loose then axis.low, axis.high = axis:value(-MARGIN), axis:value(1 + MARGIN) end
  for i, tick in ipairs(axis:ticks(most_ticks)) do
    ticks[i] = quoted((tick[2]:gsub("^%-", "\u{2212}"))) .. " " .. real(tick[1])
  end
  return ("set %srange [%s:%s]\n"):format(name, real(axis.low), real(axis.high))
    .. (axis.log and ("set logscale %s\n"):format(name) or "")
    .. (#ticks > 0 and ("set %stics nomirror out (%s)\n"):format(name, table.concat(ticks, ",\\\n")) or "")
    .. (axis.label and ("set %slabel %s\n"):format(name, quoted(axis.label)) or "")
end

local function stroke_of(series)
  if series.points and #series.x > 200 then return "points pointtype 7 pointsize 0.2" end
  if series.points then return "points pointtype 2 pointsize 0.8 linewidth 1.2" end
  local dashes = math.max(series.colour - 1, 0) // #COLOURS + 1
  return ("lines linewidth %s dashtype %d"):format(native.format(1.5 * (series.weight or 1)), dashes)
end

local function style_of(series)
  local colour = series.colour == 0 and "#000000" or COLOURS[(series.colour - 1) % #COLOURS + 1]
  local title = series.label and "title " .. quoted(series.label) or "notitle"
  return ("with %s linecolor rgb '%s' %s"):format(stroke_of(series), colour, title)
end

local function write_data(write, series, scene)
  for i = 1, #series.x do
    local x, y = series.x[i], series.y[i]
    local shows = check.is_finite(scene.x:fraction(x)) and check.is_finite(scene.y:fraction(y))
    write(shows and native.format(x) .. " " .. native.format(y) .. "\n" or "\n")
  end
  write("END\n")
end

local function write_tags(write, scene)
  local widest = 0
  for _, series in ipairs(scene.series) do
    if series.tag then
      widest = math.max(widest, text.width(series.tag))
      local height = native.format(series.y[#series.y])
      write(("set label %s at graph 1, first %s left offset 0.8,0\n"):format(quoted(series.tag), height))
    end
  end
  if widest > 0 then write(("set rmargin %d\n"):format(widest * 0.8 // 1 + 3)) end
end

-- A long legend would squeeze the plot away, so the picture grows by all but its first rows.
local function legend_room(scene, width)
  local count, widest = 0, 0
  for _, series in ipairs(scene.series) do
    if series.label then count, widest = count + 1, math.max(widest, text.width(series.label)) end
  end
  local columns = math.max((width - 100) // (10 * widest + 80), 1)
  return math.max(math.ceil(count / columns) - 3, 0) * LEGEND_LINE
end

local function write_script(write, scene, terminal)
  local width, height, styles = scene.width or 800, scene.height or 500, {}
  write("set encoding utf8\nset terminal ", terminal(width, height + legend_room(scene, width)), " noenhanced\n")
  write("set border 3\nset grid linetype 1 linecolor rgb '#e8e8e8'\n")
  write("set key below Left reverse height 1\nset clip two\n")
  if scene.title then write("set title ", quoted(scene.title), "\n") end
  if scene.is_to_scale then scene.x:match_scale(scene.y, width / height) end
  if scene.aspect or scene.is_to_scale then write("set size ratio ", native.format(-(scene.aspect or 1)), "\n") end
  write(axis_commands("x", scene.x, width // (scene.x.dates and 110 or 70)), axis_commands("y", scene.y, height // 55))
  write_tags(write, scene)
  for i, series in ipairs(scene.series) do
    write(("$data%d << END\n"):format(i))
    write_data(write, series, scene)
    styles[i] = ("$data%d using 1:2 %s"):format(i, style_of(series))
  end
  write("plot ", table.concat(styles, ", \\\n"), "\n")
end

local function temporary()
  return setmetatable({path = os.tmpname()}, {__close = function(self) os.remove(self.path) end})
end

local function render(scene, format)
  local script <close> = temporary()
  local log <close> = temporary()
  files.write(script.path, function(write) write_script(write, scene, TERMINALS[format]) end)
  local pipe = assert(io.popen(("gnuplot -d '%s' 2> '%s' < /dev/null"):format(script.path, log.path)))
  local picture = pipe:read("a")
  local succeeded, _, status = pipe:close()
  if status == NOT_FOUND then
    check.fail("picture files need gnuplot; install it (on Debian, the package gnuplot-nox)")
  end
  local log_file <close> = files.open(log.path)
  local complaints = log_file:read("a")
  local is_whole = picture:find(LAST_WORDS[format], -32, true) and not complaints:find("too small to hold plot")
  if succeeded and is_whole then return picture end
  check.fail("gnuplot %s: %s", succeeded and "drew no whole picture" or "failed",
    text.printable(complaints:match("([^\n]+)%s*$") or "it gave no reason"))
end

---@param path string
---@return string? format "svg", "png" or "pdf", by the name's ending
function gnuplot.format_of(path)
  local ending = path:lower():match("%.(%a+)$")
  return TERMINALS[ending] and ending
end

---@param scene batten.Scene
---@param path string
function gnuplot.write(scene, path)
  files.require_writing()
  if not native.draft then check.fail("the option 'file' needs a POSIX shell to run gnuplot, and Windows has none") end
  local format = gnuplot.format_of(path) or check.refuse("file", "a name that ends in .svg, .png or .pdf", path)
  local picture = render(scene, format)
  if format == "svg" then -- gnuplot 6 copies the title into this element as it is
    local element = "<title>" .. text.markup(text.printable(scene.title or "Plot")) .. "</title>"
    picture = picture:gsub("<title>[^\n]*</title>", function() return element end, 1)
  end
  files.write(path, picture)
end

return gnuplot
