-- A dot laps a track at constant speed, with a looping colour and size: love scripts/examples/love [SCREENSHOT.png]

local batten = require "batten"

local lap = batten.path({{120, 120}, {420, 80}, {680, 200}, {560, 480}, {380, 300}, {160, 460}}, {closed = true})
local orange, yellow, blue = {1, 0.4, 0.2}, {1, 0.9, 0.2}, {0.3, 0.8, 1}
local colour = batten.track({0, 1, 2, 3}, {orange, yellow, blue, orange}, {periodic = true})
local radius = batten.track({0, 0.6}, {10, 18}, {extrapolate = "pingpong"})
local outline = lap:at(batten.linspace(0, lap:length(), 200)):table()
local time, screenshot = 0, nil

function love.load(arguments)
  screenshot = arguments[1]
end

function love.update(seconds)
  time = time + seconds
end

local function save_and_quit(image)
  local file = assert(io.open(screenshot, "wb"))
  file:write(image:encode("png"):getString())
  file:close()
  love.event.quit()
end

function love.draw()
  love.graphics.setColor(0.5, 0.5, 0.5)
  love.graphics.line(outline)
  for lag = 2.4, 0, -0.2 do
    local x, y = lap:at(250 * (time - lag))
    love.graphics.setColor(colour(time - lag))
    love.graphics.circle("fill", x, y, radius(time - lag))
  end
  if screenshot then love.graphics.captureScreenshot(save_and_quit) end
end
