-- batten [options] [script [arguments]], as in the stock interpreter.

local batten = require "batten"
local protect = require "batten.cli.protect"

local USAGE = [[
Usage: batten [-i] [-e code] [-l module] [script.lua | -] [arguments]
       batten eval | plot | compare FILE [options]
       batten figures [--out DIR]

Batten draws smooth curves through points. With no arguments it opens a prompt.

Commands (each has --help):
  plot      draw a curve through a table, in the terminal or to a file
  eval      interpolate a table at given x, as CSV
  compare   measure each method on a table
  figures   write the figures of Akima's report

Options:
  -e code      run some Lua; `batten` is loaded already
  -l module    require a module into the global of that name
  -i           open the prompt afterwards
  -            read the script from standard input
  --version    show the version and the kernel in use
  --help       show this text

Examples:
  batten plot measurements.csv
  batten -e 'print(batten.curve({1, 2, 4}, {1, 4, 16})(3))'
]]

local function wrong_call(format, ...)
  io.stderr:write("batten: ", format:format(...), "\nTry 'batten --help'.\n")
  return 2
end

local function show_version()
  local runs, backend = pcall(batten.backend)
  print(("Batten %s (%s, %s)"):format(batten.version, _VERSION, runs and backend .. " kernel" or backend))
  return 0
end

local function run(chunk, problem, ...)
  local succeeded = false
  if chunk then succeeded, problem = protect(chunk, ...) end
  if not succeeded then io.stderr:write("batten: ", problem, "\n") end
  return succeeded
end

local ACTIONS = {
  ["-e"] = function(code) return run(load(code, "=(command line)")) end,
  ["-l"] = function(name) return run(function() _G[name] = _G.require(name) end) end,
}

-- Gives what to do, or else the exit status.
local function parse(words)
  local call, i = {steps = {}}, 1
  while words[i] and words[i]:find("^%-.") and words[i] ~= "--" do
    local word, action = words[i], ACTIONS[words[i]:sub(1, 2)]
    if word == "--help" or word == "-h" then return nil, io.write(USAGE) and 0 or 1 end
    if word == "--version" or word == "-v" then return nil, show_version() end
    if not action and word ~= "-i" then return nil, wrong_call("unknown option '%s'", word) end
    if action and #word == 2 then i = i + 1 end
    if not words[i] then return nil, wrong_call("%s needs an argument", word) end
    if action then
      table.insert(call.steps, {action, #word == 2 and words[i] or word:sub(3)})
    else
      call.interactive = true
    end
    i = i + 1
  end
  call.script = words[i] == "--" and i + 1 or i
  return call
end

local function run_script(path)
  local chunk, problem = loadfile(path ~= "-" and path or nil)
  if not chunk and path:find("^%a+$") and problem:find("^cannot open") then
    return wrong_call("'%s' is neither a command nor a script; the commands are plot, eval, compare and figures", path)
  end
  if not chunk and path:lower():find("%.[ct]sv$") then
    return wrong_call("'%s' is a table, not a script; try: batten plot %s", path, path)
  end
  return run(chunk, problem, table.unpack(arg)) and 0 or 1
end

---@param words string[]
---@return integer status
return function(words)
  local call, status = parse(words)
  if not call then return status end
  local path = words[call.script]
  _G.arg = table.move(words, 0, #words, path and -call.script or 0, {})
  for _, step in ipairs(call.steps) do
    if not step[1](step[2]) then return 1 end
  end
  if not path and #call.steps == 0 and not call.interactive then
    if require("batten.files").terminal(io.stdin) then call.interactive = true else path = "-" end
  end
  status = path and run_script(path) or 0
  if call.interactive and status == 0 then require("batten.prompt.loop")() end
  return status
end
