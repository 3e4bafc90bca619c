-- A menu, a pickup, buttons that spring, a ship on a drawn path, and a figure that walks:
--   love scripts/examples/love [SCREENSHOT.png]

local batten = require "batten"
local figure = require "figure"
local menu = require "menu"

local graphics = love.graphics

local route
  = batten.path "M120 190C120 60 320 60 400 170S680 280 680 170a60 60 0 0 0-120 0Q560 290 300 280Q120 273 120 190z"
local outline = route:at(batten.linspace(0, route:length(), 300)):table()

-- How much of each gait is in the mix, how much the figure waves, and how fast the ship flies.
local weights = batten.tween({1, 0, 0}, {duration = 0.8, ease = "smoothstep"})
local waving = batten.tween(0, {duration = 0.5, bounce = 0.3})
local throttle = batten.tween(80, {duration = 1.5, bounce = 0})

local buttons = {
  {label = "Idle", gaits = {1, 0, 0}, speed = 80}, {label = "Walk", gaits = {0, 1, 0}, speed = 200},
  {label = "Run", gaits = {0, 0, 1}, speed = 450}, {label = "Wave"},
}
for i, button in ipairs(buttons) do
  button.x, button.look = 160 * i, batten.tween({1, 0}, {duration = 0.4, bounce = 0.5}) -- its size, and its glow
end

local now, flown, chosen, is_waving, screenshot = 0, 0, buttons[1], false, nil

local function is_under(button, x, y) return math.abs(x - button.x) < 60 and math.abs(y - 545) < 25 end

local function press(button)
  if button.gaits then
    chosen = button
    weights:to(button.gaits, now)
    throttle:to(button.speed, now)
  else
    is_waving = not is_waving
    waving:to(is_waving and 1 or 0, now)
  end
end

function love.mousepressed(x, y)
  menu.click(x, y, now)
  for _, button in ipairs(buttons) do
    if is_under(button, x, y) then press(button) end
  end
end

function love.update(seconds)
  figure.update(now, now + seconds, {weights(now)}, waving(now))
  now, flown = now + seconds, flown + seconds * throttle(now)
  for _, button in ipairs(buttons) do
    local is_on = button == chosen or not button.gaits and is_waving
    button.look:to({is_under(button, love.mouse.getPosition()) and 1.25 or 1, is_on and 1 or 0}, now)
  end
end

function love.load(arguments)
  graphics.setBackgroundColor(0.09, 0.11, 0.15)
  screenshot = arguments[1]
  if not screenshot then return end
  press(buttons[3])
  press(buttons[4])
  for _ = 1, 88 do love.update(1 / 60) end
  menu.click(740, 60, now)
  for _ = 1, 12 do love.update(1 / 60) end
end

local function draw_ship()
  graphics.setColor(0.3, 0.35, 0.45)
  graphics.line(outline)
  local dx, dy = route:direction(flown)
  graphics.push()
  graphics.translate(route:at(flown))
  graphics.rotate(math.atan2(dy, dx))
  graphics.setColor(1, 0.7, 0.2)
  graphics.polygon("fill", 18, 0, -12, 10, -6, 0, -12, -10)
  graphics.pop()
end

local function draw_button(button)
  local size, glow = button.look(now)
  graphics.setColor(0.2, 0.25 + 0.25 * glow, 0.33 + 0.5 * glow)
  graphics.rectangle("fill", button.x - 55 * size, 545 - 20 * size, 110 * size, 40 * size, 8)
  graphics.setColor(1, 1, 1)
  graphics.printf(button.label, button.x - 55, 538, 110, "center")
end

local function save_and_quit(image)
  local file = assert(io.open(screenshot, "wb"))
  file:write(image:encode("png"):getString())
  file:close()
  love.event.quit()
end

function love.draw()
  graphics.setLineWidth(2)
  draw_ship()
  figure.draw(490)
  menu.draw(now)
  for _, button in ipairs(buttons) do draw_button(button) end
  if screenshot then graphics.captureScreenshot(save_and_quit) end
end
