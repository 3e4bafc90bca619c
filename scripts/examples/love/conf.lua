function love.conf(settings)
  settings.window.title = "Batten"
  settings.modules.audio = false
end

-- A fused game finds batten.so beside its program.
package.cpath = love.filesystem.getSourceBaseDirectory() .. "/?.so;" .. package.cpath
