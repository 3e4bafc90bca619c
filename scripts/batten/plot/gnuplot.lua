-- A scene as a picture file. No text of the user's reaches a shell, and gnuplot never sees the file's name: it
-- reads a script of ours and answers on a pipe.

local check = require "batten.base.check"
local files = require "batten.base.files"
local native = require "batten.native"
local text = require "batten.base.text"

local gnuplot = {}

local TERMINALS = {
  svg = function(w, h, font) return ('svg size %d,%d font "Helvetica,%d" background "white"'):format(w, h, font) end,
  png = function(w, h, font) return ('pngcairo size %d,%d font "Helvetica,%d"'):format(w, h, font * 0.8 // 1) end,
  pdf = function(w, h, font)
    return ('pdfcairo size %s,%s font "Helvetica,%d"'):format(native.format(w / 96), native.format(h / 96), font)
  end,
  gp = false, -- the script itself, for whatever terminal its reader has
}
local FONT, SMALLEST_FONT = 14, 8 -- a small plot has smaller letters, to keep most of its area
local DASHES = {dashed = 2, dotted = 3}

-- The Okabe-Ito colours, which colour-blind readers can tell apart.
local COLOURS = {"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"}
local PALETTE = "0 '#3B6FB6', 1 '#4FB0B8', 2 '#A8D98B', 3 '#FBF3A0'" -- ever lighter, and black lines show on all
local MARGIN = 0.03 -- of an axis, around data that sets its own range
local NOT_FOUND = 127
local LAST_WORDS = {svg = "</svg>", png = "IEND", pdf = "%%EOF"}
local LEGEND_LINE, DIGIT_WIDTH, SIDE_MARGINS = 24, 8, 100 -- pixels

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

local function axis_commands(name, axis, most_ticks, room)
  local ticks = {}
  if axis.is_loose then axis.low, axis.high = axis:value(-MARGIN), axis:value(1 + MARGIN) end
  for i, tick in ipairs(room and axis:spaced_ticks(most_ticks, room) or axis:ticks(most_ticks)) do
    ticks[i] = quoted(axis.is_bare and "" or (tick[2]:gsub("^%-", "\u{2212}"))) .. " " .. real(tick[1])
  end
  return ("set %srange [%s:%s]\n"):format(name, real(axis.low), real(axis.high))
    .. (axis.log and ("set logscale %s\n"):format(name) or "")
    .. (#ticks > 0 and ("set %stics nomirror out (%s)\n"):format(name, table.concat(ticks, ",\\\n")) or "")
    .. (axis.label and ("set %slabel %s\n"):format(name, quoted(axis.label)) or "")
end

local function stroke_of(series)
  if series.low and not series.points then return "filledcurves fillstyle transparent solid 0.25 noborder" end
  if series.low then return "yerrorbars pointtype 7 pointsize 0.6" end
  if series.points and #series.x > 200 then -- dots shrink as they crowd, but stay dots
    return "points pointtype 7 pointsize " .. (#series.x > 2000 and "0.35" or "0.5")
  end
  if series.points then return "points pointtype 2 pointsize 0.8 linewidth 1.2" end
  local dashes = DASHES[series.dashes] or math.max(series.colour - 1, 0) // #COLOURS + 1
  return ("lines linewidth %s dashtype %d"):format(native.format(1.5 * (series.weight or 1)), dashes)
end

local function style_of(series)
  local colour = series.rgb or series.colour == 0 and "#000000" or COLOURS[(series.colour - 1) % #COLOURS + 1]
  local title = series.label and "title " .. quoted(series.label) or "notitle"
  return ("with %s linecolor rgb '%s' %s"):format(stroke_of(series), colour, title)
end

local function write_data(write, series, scene)
  for i = 1, #series.x do
    local x, y = series.x[i], series.y[i]
    local shows = check.is_finite(scene.x:fraction(x)) and check.is_finite(scene.y:fraction(y))
    local cells = {native.format(x), native.format(y)}
    for _, edge in ipairs {series.low, series.high} do
      local value = check.is_finite(scene.y:fraction(edge[i])) and edge[i] or edge[i] <= 0 and scene.y.low or y
      cells[#cells + 1] = native.format(value)
    end
    write(shows and table.concat(cells, " ") .. "\n" or "\n")
  end
  write("END\n")
end

-- The map lies on axes of its own, from 0 to 1, since an image cannot go on a log axis.
local function write_map(write, map)
  for k = 1, #map.z do
    local share = map.scale:fraction(map.z[k])
    local u, v = ((k - 1) // map.count + 0.5) / map.count, ((k - 1) % map.count + 0.5) / map.count
    local shown = check.is_finite(share) and native.format((1000 * share + 0.5) // 1 / 1000) or "NaN"
    write(native.format(u), " ", native.format(v), " ", shown, "\n")
    if k % map.count == 0 then write("\n") end
  end
  write("END\n")
end

local function scale_commands(map)
  local ticks = {}
  for i, tick in ipairs(map.levels) do ticks[i] = quoted(tick[2]) .. " " .. real(map.scale:fraction(tick[1])) end
  return "set x2range [0:1]\nset y2range [0:1]\nset cbrange [0:1]\nset palette defined (" .. PALETTE .. ")\n"
    .. (#ticks > 0 and ("set cbtics (%s)\n"):format(table.concat(ticks, ", ")) or "")
    .. ("set cblabel %s offset 1,0\n"):format(quoted(map.scale.label or ""))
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

local function write_scene(write, scene, width, height, font)
  local styles, zoom = {}, FONT / font
  write("set border 3\nset grid linetype 1 linecolor rgb '#e8e8e8'\nset clip two\n")
  if scene.title then write("set title ", quoted(scene.title), "\n") end
  if scene.is_to_scale then scene.x:match_scale(scene.y, width / height) end
  if scene.aspect or scene.is_to_scale then write("set size ratio ", native.format(-(scene.aspect or 1)), "\n") end
  write(axis_commands("x", scene.x, width * zoom // (scene.x.dates and 110 or 70),
    (width * zoom - SIDE_MARGINS) / DIGIT_WIDTH))
  write(axis_commands("y", scene.y, height * zoom // 55))
  for i, series in ipairs(scene.series) do
    local columns = not series.low and "1:2" or series.points and "1:2:3:4" or "1:3:4"
    styles[i] = ("$data%d using %s %s"):format(series.block, columns, style_of(series))
  end
  if scene.map then
    write(scale_commands(scene.map))
    table.insert(styles, 1, ("$data%d using 1:2:3 axes x2y2 with image notitle"):format(scene.map.block))
  end
  write("plot ", table.concat(styles, ", \\\n"), "\n")
end

-- Panels above each other have the same margins, so that their x axes line up.
local function write_panels(write, figure, width, height, font)
  local rows = math.ceil(#figure.panels / figure.columns)
  write(("set multiplot layout %d,%d"):format(rows, figure.columns))
  write(figure.title and " title " .. quoted(figure.title) or "", "\n")
  for _, scene in ipairs(figure.panels) do
    write("unset title\nunset logscale\nunset xlabel\nunset ylabel\nset size noratio\n")
    write("set key above right Left reverse samplen 2\n")
    if figure.columns == 1 then write("set lmargin 11\nset rmargin 3\n") end
    write_scene(write, scene, width // figure.columns, height // rows, font)
  end
  write("unset multiplot\n")
end

local function write_script(write, figure, terminal)
  local columns = figure.columns or 1
  local rows = figure.panels and math.ceil(#figure.panels / columns) or 1
  local width, height = figure.width or math.max(800, 450 * columns), figure.height or 200 + 300 * rows
  local zoom = math.min(width / (200 + 400 * columns), height / (220 + 120 * rows), 1)
  local font, blocks = math.max(math.floor(FONT * zoom + 0.5), SMALLEST_FONT), 0
  local room = figure.panels and 0 or legend_room(figure, width)
  write("set encoding utf8\n", terminal and "set terminal " .. terminal(width, height + room, font) or "set termoption")
  write(" noenhanced\n")
  for _, scene in ipairs(figure.panels or {figure}) do
    for _, series in ipairs(scene.series) do
      blocks = blocks + 1
      series.block = blocks
      write(("$data%d << END\n"):format(blocks))
      write_data(write, series, scene)
    end
    if scene.map then
      blocks = blocks + 1
      scene.map.block = blocks
      write(("$data%d << END\n"):format(blocks))
      write_map(write, scene.map)
    end
  end
  if figure.panels then return write_panels(write, figure, width, height, font) end
  write(font < FONT and "set key below Left reverse samplen 2\n" or "set key below Left reverse height 1\n")
  write_tags(write, figure)
  write_scene(write, figure, width, height, font)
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
---@return string? format "svg", "png", "pdf" or "gp", by the name's ending
function gnuplot.format_of(path)
  local ending = path:lower():match("%.(%a+)$")
  return TERMINALS[ending] ~= nil and ending or nil
end

---@param scene batten.Scene|batten.Figure
---@param path string
function gnuplot.write(scene, path)
  files.require_writing()
  local format = gnuplot.format_of(path) or check.refuse("file", "a name that ends in .gp, .svg, .png or .pdf", path)
  if format == "gp" then return files.write(path, function(write) write_script(write, scene, false) end) end
  if not native.draft then check.fail("the option 'file' needs a POSIX shell to run gnuplot, and Windows has none") end
  local picture = render(scene, format)
  if format == "svg" then -- gnuplot 6 copies the title into this element as it is
    local element = "<title>" .. text.markup(text.printable(scene.title or "Plot")) .. "</title>"
    picture = picture:gsub("<title>[^\n]*</title>", function() return element end, 1)
  end
  files.write(path, picture)
end

return gnuplot
