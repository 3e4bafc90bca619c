-- The `batten` program: a command, or else Lua's own command line.

local COMMANDS = {figures = true, eval = true, plot = true, compare = true, pack = true, export = true, edit = true}

---@param words string[] argv, from 0
---@return integer status
return function(words)
  return require(COMMANDS[words[1]] and "batten.cli.commands" or "batten.cli.interpreter")(words)
end
