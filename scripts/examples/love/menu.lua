-- A menu that slides in item by item, a button that pulses, and a coin that pops when it is clicked.

local batten = require "batten"

local graphics = love.graphics

local menu = {}

local items = {{label = "Play"}, {label = "Options"}, {label = "Credits"}, {label = "Quit"}}
for i, item in ipairs(items) do
  item.slide = batten.tween({x = -100, alpha = 0}, {duration = 0.6, ease = "out-back"})
    :to({x = 12, alpha = 1}, 0, {delay = 0.35 * i})
end

local pulse = batten.tween(1, {duration = 0.5, ease = "in-out-sine"}):to(1.15, 0, {count = math.huge, pingpong = true})

-- As the editor saves it: the coin ducks, leaps past its size, and settles.
local POP = batten.decode '{"kind": "track", "keys": [[0, 0], [0.06, -0.4], [0.2, 1.8], [0.32, 0.8], [0.45, 1]]}'
local coin = {x = 740}
coin.motion = batten.tween({y = 60, radius = 12, alpha = 1}, {duration = 0.3})

function menu.click(x, y, now)
  if math.abs(x - coin.x) > 20 or math.abs(y - 60) > 20 then return end
  coin.motion:to({radius = 22}, now, {ease = POP, duration = 0.45})
    :after({y = 20, alpha = 0}, {ease = "in-quad"})
    :after({y = 60, radius = 12}, 0)
    :after({alpha = 1}, {delay = 1})
end

function menu.draw(now)
  for i, item in ipairs(items) do
    item.slide:apply(item, now)
    local size = i == 1 and pulse(now) or 1
    graphics.setColor(0.25, i == 1 and 0.55 or 0.3, 0.4, item.alpha)
    graphics.rectangle("fill", item.x + 40 - 40 * size, 32 * i - 12 * size, 80 * size, 24 * size, 6)
    graphics.setColor(1, 1, 1, item.alpha)
    graphics.printf(item.label, item.x, 32 * i - 7, 80, "center")
  end
  coin.motion:apply(coin, now)
  graphics.setColor(1, 0.85, 0.2, coin.alpha)
  graphics.circle("fill", coin.x, coin.y, coin.radius)
end

return menu
