function love.conf(settings)
  settings.window.title = "Batten"
  settings.modules.audio = false
end
