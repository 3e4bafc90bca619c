-- A scene as text for the terminal.

local files = require "batten.base.files"
local new_canvas = require "batten.plot.canvas"
local text = require "batten.base.text"

local COLOURS = {34, 31, 32, 35, 36, 33}
local PATTERNS = {dashed = {5, 9}, dotted = {1, 4}} -- of a line's dots: so many of each so many
local STROKES = {"*", "+", "#", "%", "@", "~"}
local RAMP_COLOURS = {1, 1, 5, 3, 3, 6, 2, 4} -- of those, from low to high
local NAMES = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
local CELL_SHAPE = 2 -- a character is about so many times as high as it is wide
local DENSE = 200 -- more points than this are drawn as dots
local UNICODE = {
  braille = true, side = "│", side_tick = "┤", corner = "└", base = "─", base_tick = "┬", mark = "●", line = "⠒⠒",
  ramp = {"·", "-", "░", "=", "▒", "#", "▓", "█"}, band = "░", dashed = "⠒⠀⠒", dotted = "⠂⠂",
}
local ASCII = {
  braille = false, side = "|", side_tick = "+", corner = "+", base = "-", base_tick = "+",
  mark = "o", band = ":", ramp = {".", ":", "-", "=", "+", "#", "%", "@"},
}

local function setting(name)
  local value = os.getenv(name)
  return value ~= "" and value or nil
end

local function cycle(list, i)
  return list[(i - 1) % #list + 1]
end

-- The nearest of a terminal's eight colours, with its own for black and white.
local function tint_of(rgb)
  local parts, bits = {}, 0
  for k = 1, 3 do parts[k] = tonumber(rgb:sub(2 * k, 2 * k + 1), 16) end
  for k = 1, 3 do bits = bits | (parts[k] > 0.75 * math.max(table.unpack(parts)) and 1 << k - 1 or 0) end
  return bits % 7 == 0 and 39 or 30 + bits
end

local function choose_style(scene)
  local tints = {}
  for _, series in ipairs(scene.series) do tints[series.colour] = series.rgb and tint_of(series.rgb) end
  local locale = setting "LC_ALL" or setting "LC_CTYPE" or setting "LANG" or ""
  local style = setmetatable({}, {__index = locale:lower():find("utf%-?8") and UNICODE or ASCII})
  style.coloured = files.terminal(io.stdout) and not setting "NO_COLOR" and setting "TERM" ~= "dumb"
  function style.paint(characters, colour)
    return style.coloured and ("\27[%dm%s\27[0m"):format(tints[colour] or cycle(COLOURS, colour), characters)
      or characters
  end
  function style.stroke(colour) return colour == 0 and "*" or cycle(STROKES, colour) end
  function style.words(words, width)
    return text.clip(style.braille and words or words:gsub("[\xC2-\xF4][\x80-\xBF]*", "?"), width)
  end
  return style
end

local function choose_size(scene)
  local columns, rows = files.terminal(io.stdout)
  columns = columns ~= 0 and columns or text.whole(setting "COLUMNS") or 80
  local height = scene.height or math.max(math.min((rows ~= 0 and rows or 26) - 8, 18), 5)
  return math.tointeger(scene.width or math.min(math.max(columns, 20), 1000)), math.tointeger(height)
end

-- Where nothing else tells two lines apart, each carries its number.
local function name_of(series, scene, style)
  local count = 0
  for _, other in ipairs(scene.series) do count = math.max(count, other.colour) end
  local distinct = count == 1 or count <= #COLOURS and (style.coloured or not style.braille)
  return not distinct and NAMES:sub(series.colour, series.colour) or nil, count
end

local function draw_band(canvas, series, scene, style)
  for i = 2, #series.x do
    local function at(k)
      return scene.x:fraction(series.x[k]), scene.y:fraction(series.low[k]), scene.y:fraction(series.high[k])
    end
    local from, to = {at(i - 1)}, {at(i)}
    local steps = math.abs(to[1] - from[1]) <= 2 and math.ceil(math.abs(to[1] - from[1]) * canvas.columns) + 1 or -1
    for step = 0, steps do
      local function mixed(k) return from[k] + (to[k] - from[k]) * step / steps end
      canvas:shade(mixed(1), mixed(2), mixed(3), series.colour, style.band)
    end
  end
end

local function draw(canvas, series, scene, style)
  if series.low and not series.points then return draw_band(canvas, series, scene, style) end
  local mark, last_u, last_v = #series.x <= DENSE and style.mark or nil, nil, nil
  for i = 1, #series.x do
    local u, v = scene.x:fraction(series.x[i]), scene.y:fraction(series.y[i])
    if series.low and u >= 0 and u <= 1 then
      canvas:line(u, scene.y:fraction(series.low[i]), u, scene.y:fraction(series.high[i]), series.colour)
    end
    if series.points then
      canvas:dot(u, v, series.colour, mark)
    elseif last_u then
      canvas:line(last_u, last_v, u, v, series.colour, PATTERNS[series.dashes])
    end
    last_u, last_v = u, v
  end
end

-- The character and the colour for the values above so many levels.
local function shade_of(map, band, style)
  local step = 1 + band * (#style.ramp - 1) // math.max(#map.levels, 1)
  return style.ramp[step], RAMP_COLOURS[step]
end

local function draw_map(canvas, map, style)
  for cell = 0, canvas.columns * canvas.rows - 1 do
    local i = math.floor((cell % canvas.columns + 0.5) / canvas.columns * map.count)
    local j = math.floor((1 - (cell // canvas.columns + 0.5) / canvas.rows) * map.count)
    local z, band = map.z[i * map.count + j + 1], 0
    while map.levels[band + 1] and z >= map.levels[band + 1][1] do band = band + 1 end
    canvas.shades[cell] = z == z and {shade_of(map, band, style)} or nil
  end
end

-- Each level stands between the shades that it parts.
local function scale_line(map, style)
  local parts = {map.scale.label and style.words(map.scale.label, 20)}
  for band = 0, #map.levels do
    local shade, colour = shade_of(map, band, style)
    parts[#parts + 1] = style.paint(shade:rep(2), colour)
    parts[#parts + 1] = map.levels[band + 1] and map.levels[band + 1][2]
  end
  return table.concat(parts, " ")
end

local function draw_name(canvas, series, scene, style)
  local name, count = name_of(series, scene, style)
  if not (name and series.label and #series.x > 0) or series.low and not series.points then return end
  for third = 0, 2 do
    local i = 1 + math.floor((#series.x - 1) * (third + series.colour / (count + 1)) / 3)
    canvas:dot(scene.x:fraction(series.x[i]), scene.y:fraction(series.y[i]), series.colour, name)
  end
end

-- The base line, and under it the labels that fit.
local function x_axis(canvas, scene, style, margin)
  local base, labels, width = {}, "", margin + 1 + canvas.columns
  for column = 1, canvas.columns do base[column] = style.base end
  for _, tick in ipairs(scene.x:ticks(canvas.columns // (scene.x.dates and 12 or 8))) do
    local column = canvas:cell(scene.x:fraction(tick[1]), 0)
    local start = math.min(margin + 1 + column - #tick[2] // 2, width - #tick[2])
    if start > #labels then
      base[column + 1], labels = style.base_tick, labels .. (" "):rep(start - #labels) .. tick[2]
    end
  end
  return (" "):rep(margin) .. style.corner .. table.concat(base) .. (scene.x.is_bare and "" or "\n" .. labels)
end

local function legend(scene, style, margin, width)
  local lines, line, used = {}, "", 0
  for _, series in ipairs(scene.series) do
    if series.label then
      local key = (series.points and style.mark or series.low and style.band:rep(2) or style[series.dashes or "line"]
        or style.stroke(series.colour):rep(2, series.dashes and " " or ""))
        .. (name_of(series, scene, style) or "")
      local label = style.words(series.label, width - margin - 5)
      local size = text.width(key) + 1 + text.width(label)
      if used > 0 and margin + 1 + used + size > width then lines[#lines + 1], line, used = line, "", 0 end
      line = line .. (" "):rep(used == 0 and margin + 1 or 3) .. style.paint(key, series.colour) .. " " .. label
      used = used + size + 3
    end
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

local function centred(words, style, width)
  words = style.words(words, width)
  return (" "):rep((width - text.width(words)) // 2) .. words
end

local function y_ticks(scene, height)
  local ticks, margin = scene.y:ticks(height * 2 // 5), 0
  for _, tick in ipairs(ticks) do margin = math.max(margin, #tick[2] + 1) end
  return ticks, margin
end

local function render(scene, width, height, least_margin)
  local style = choose_style(scene)
  local ticks, margin = y_ticks(scene, height)
  margin = math.max(margin, least_margin)
  if scene.is_to_scale then
    scene.x:match_scale(scene.y, math.max(width - margin - 1, 4) / (CELL_SHAPE * height))
    ticks, margin = y_ticks(scene, height)
  end
  local labels, lines = {}, {}
  local canvas = new_canvas(math.max(width - margin - 1, 4), height)
  for _, tick in ipairs(ticks) do labels[select(2, canvas:cell(0, scene.y:fraction(tick[1])))] = tick[2] .. " " end
  if scene.map then draw_map(canvas, scene.map, style) end
  for _, series in ipairs(scene.series) do draw(canvas, series, scene, style) end
  for _, series in ipairs(scene.series) do draw_name(canvas, series, scene, style) end
  if scene.title then lines[#lines + 1] = centred(scene.title, style, width) end
  if scene.y.label then lines[#lines + 1] = style.words(scene.y.label, width) end
  for row = 0, height - 1 do
    local label = labels[row] or ""
    lines[#lines + 1] = (" "):rep(margin - #label)
      .. label .. (labels[row] and style.side_tick or style.side) .. canvas:row(row, style)
  end
  lines[#lines + 1] = x_axis(canvas, scene, style, margin)
  if scene.x.label then lines[#lines + 1] = centred(scene.x.label, style, width) end
  if scene.map then lines[#lines + 1] = (" "):rep(margin + 1) .. scale_line(scene.map, style) end
  lines[#lines + 1] = legend(scene, style, margin, width)
  return table.concat(lines, "\n") .. "\n"
end

local function side_by_side(pictures, width)
  local lines = {}
  for k, picture in ipairs(pictures) do
    local row = 0
    for line in picture:gmatch("(.-)\n") do
      row = row + 1
      local before = lines[row] or ""
      lines[row] = before .. (" "):rep((k - 1) * width - text.width((before:gsub("\27%[%d+m", "")))) .. line
    end
  end
  return table.concat(lines, "\n") .. "\n"
end

---@param figure batten.Scene|batten.Figure
---@return string
return function(figure)
  local width, height = choose_size(figure)
  if not figure.panels then return render(figure, width, height, 0) end
  local columns, panels, parts, margin = figure.columns, figure.panels, {}, 0
  local rows = math.ceil(#panels / columns)
  height = math.max(figure.height and height // rows or math.min(height, 24 // rows), 5)
  if figure.title then parts[1] = centred(figure.title, choose_style(panels[1]), width) .. "\n" end
  for _, scene in ipairs(panels) do margin = math.max(margin, select(2, y_ticks(scene, height))) end
  local panel_width = math.max(width // columns - (columns > 1 and 2 or 0), 16)
  for first = 1, #panels, columns do
    local pictures = {}
    for i = first, math.min(first + columns - 1, #panels) do
      pictures[#pictures + 1] = render(panels[i], panel_width, height, margin)
    end
    parts[#parts + 1] = side_by_side(pictures, width // columns)
  end
  return table.concat(parts)
end
