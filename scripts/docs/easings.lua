-- The sheet of all the easings in docs/animation.md.

local batten = require "batten"
local files = require "batten.base.files"

local COLUMNS, WIDTH, HEIGHT, SIDE, SAMPLES = 9, 100, 120, 64, 96

local function cell(name, column, row)
  local left, bottom, points = column * WIDTH + (WIDTH - SIDE) // 2, row * HEIGHT + 84, {}
  local track = batten.track({0, 1}, {0, 1}, {ease = name})
  for i = 0, SAMPLES do
    points[i + 1] = ("%.1f,%.1f"):format(left + SIDE * i / SAMPLES, bottom - 0.85 * SIDE * track(i / SAMPLES))
  end
  return ([[<rect x="%d" y="%.1f" width="%d" height="%.1f" fill="#f0f0f0"/>
<polyline points="%s" fill="none" stroke="#0072B2" stroke-width="1.5"/>
<text x="%d" y="%d">%s</text>]]):format(
    left, bottom - 0.85 * SIDE, SIDE, 0.85 * SIDE, table.concat(points, " "), left + SIDE // 2, bottom + 32, name
  )
end

local rows = (#batten.easings + COLUMNS - 1) // COLUMNS
local lines = {
  ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d"'):format(COLUMNS * WIDTH, rows * HEIGHT + 8),
  ' font-family="sans-serif" font-size="13" text-anchor="middle"><rect width="100%" height="100%" fill="white"/>',
}
for i, name in ipairs(batten.easings) do lines[#lines + 1] = cell(name, (i - 1) % COLUMNS, (i - 1) // COLUMNS) end
files.write("docs/easings.svg", table.concat(lines, "\n") .. "\n</svg>\n")
