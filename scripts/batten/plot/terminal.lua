-- A scene as text for the terminal.

local files = require "batten.base.files"
local new_canvas = require "batten.plot.canvas"
local text = require "batten.base.text"

local COLOURS = {34, 31, 32, 35, 36, 33}
local STROKES = {"*", "+", "#", "%", "@", "~"}
local NAMES = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
local CELL_SHAPE = 2 -- a character is about so many times as high as it is wide
local DENSE = 200 -- more points than this are drawn as dots
local UNICODE = {
  braille = true, side = "│", side_tick = "┤", corner = "└", base = "─", base_tick = "┬", mark = "●", line = "⠒⠒",
}
local ASCII = {braille = false, side = "|", side_tick = "+", corner = "+", base = "-", base_tick = "+", mark = "o"}

local function setting(name)
  local value = os.getenv(name)
  return value ~= "" and value or nil
end

local function cycle(list, i)
  return list[(i - 1) % #list + 1]
end

local function choose_style()
  local locale = setting "LC_ALL" or setting "LC_CTYPE" or setting "LANG" or ""
  local style = setmetatable({}, {__index = locale:lower():find("utf%-?8") and UNICODE or ASCII})
  style.coloured = files.terminal(io.stdout) and not setting "NO_COLOR" and setting "TERM" ~= "dumb"
  function style.paint(characters, colour)
    return style.coloured and ("\27[%dm%s\27[0m"):format(cycle(COLOURS, colour), characters) or characters
  end
  function style.stroke(colour) return cycle(STROKES, colour) end
  function style.words(words, width)
    return text.clip(style.braille and words or words:gsub("[\xC2-\xF4][\x80-\xBF]*", "?"), width)
  end
  return style
end

local function choose_size(scene)
  local columns, rows = files.terminal(io.stdout)
  columns = columns ~= 0 and columns or math.tointeger(tonumber(setting "COLUMNS" or "")) or 80
  local height = scene.height or math.max(math.min((rows ~= 0 and rows or 26) - 8, 18), 5)
  return math.tointeger(scene.width or math.min(math.max(columns, 20), 1000)), math.tointeger(height)
end

-- Where nothing else tells two lines apart, each carries its number.
local function name_of(series, scene, style)
  local count = scene.series[#scene.series].colour
  local distinct = count == 1 or count <= #COLOURS and (style.coloured or not style.braille)
  return not distinct and NAMES:sub(series.colour, series.colour) or nil, count
end

local function draw(canvas, series, scene, style)
  local mark, last_u, last_v = #series.x <= DENSE and style.mark or nil, nil, nil
  for i = 1, #series.x do
    local u, v = scene.x:fraction(series.x[i]), scene.y:fraction(series.y[i])
    if series.points then
      canvas:dot(u, v, series.colour, mark)
    elseif last_u then
      canvas:line(last_u, last_v, u, v, series.colour)
    end
    last_u, last_v = u, v
  end
end

local function draw_name(canvas, series, scene, style)
  local name, count = name_of(series, scene, style)
  if not (name and series.label and #series.x > 0) then return end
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
  return (" "):rep(margin) .. style.corner .. table.concat(base) .. "\n" .. labels
end

local function legend(scene, style, margin, width)
  local lines, line, used = {}, "", 0
  for _, series in ipairs(scene.series) do
    if series.label then
      local key = (series.points and style.mark or style.line or style.stroke(series.colour):rep(2))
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

---@param scene batten.Scene
---@return string
return function(scene)
  local style, width, height = choose_style(), choose_size(scene)
  local ticks, margin = y_ticks(scene, height)
  if scene.is_to_scale then
    scene.x:match_scale(scene.y, math.max(width - margin - 1, 4) / (CELL_SHAPE * height))
    ticks, margin = y_ticks(scene, height)
  end
  local labels, lines = {}, {}
  local canvas = new_canvas(math.max(width - margin - 1, 4), height)
  for _, tick in ipairs(ticks) do labels[select(2, canvas:cell(0, scene.y:fraction(tick[1])))] = tick[2] .. " " end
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
  lines[#lines + 1] = legend(scene, style, margin, width)
  return table.concat(lines, "\n") .. "\n"
end
