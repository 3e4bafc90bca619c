-- batten [options] [script [arguments]], as in the stock interpreter.

local batten = require "batten"
local host = require "batten.host"
local protect = require "batten.prompt.protect"

local USAGE = [[
Usage: batten [options] [script.lua | -] [arguments]
       batten eval | plot | compare FILE [options]
       batten edit [FILE] [options]
       batten export FILE -o OUT [options]
       batten pack FILE [--animation NAME] -o OUT
       batten figures [--out DIR]

Batten draws smooth curves through points. With no arguments it opens a prompt.

Commands (each has --help):
  plot      draw a curve through a table, in the terminal or to a file
  eval      interpolate a table at given x, as CSV
  compare   measure each method on a table
  edit      shape a curve by hand, in your browser
  export    write a curve as C, GLSL, Lua or CSS, or save it
  pack      turn an animation of a glTF file into a packed clip
  figures   write the figures of Akima's report

Options:
  -e code      run some Lua; `batten` is loaded already
  -l module    require a module into the global of that name; -l g=module, into g
  -i           open the prompt afterwards
  -            read the script from standard input
  -W           turn warnings on
  -E           ignore LUA_INIT, LUA_PATH and LUA_CPATH
  -v           show the version and the kernel in use; --version does only that
  --help       show this text

Examples:
  batten plot measurements.csv
  batten -e 'print(batten.curve({1, 2, 4}, {1, 4, 16})(3))'
]]

local COMMANDS = "plot, eval, compare, edit, export, pack and figures"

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

local function require_global(word)
  local global, name = word:match("^(.-)=(.*)$")
  return run(function() _G[global or word] = _G.require(name or word) end)
end

local ACTIONS = {["-e"] = function(code) return run(load(code, "=(command line)")) end, ["-l"] = require_global}
local FLAGS = {["-i"] = "interactive", ["-v"] = "shows_version", ["-E"] = "is_isolated"}

local function turn_warnings_on()
  warn("@on")
  return true
end

-- Gives what to do, or else the exit status.
local function parse(words)
  local call, i = {steps = {}}, 1
  while words[i] and words[i]:find("^%-.") and words[i] ~= "--" do
    local word, action = words[i], ACTIONS[words[i]:sub(1, 2)]
    if word == "--help" or word == "-h" then return nil, io.write(USAGE) and 0 or 1 end
    if word == "--version" then return nil, show_version() end
    if action and #word == 2 then i = i + 1 end
    if not words[i] then return nil, wrong_call("%s needs an argument", word) end
    if action then
      table.insert(call.steps, {action, #word == 2 and words[i] or word:sub(3)})
      call.has_code = call.has_code or action ~= require_global
    elseif word == "-W" then
      table.insert(call.steps, {turn_warnings_on})
    elseif FLAGS[word] then
      call[FLAGS[word]] = true
    else
      return nil, wrong_call("unknown option '%s'", word)
    end
    i = i + 1
  end
  call.script = words[i] == "--" and i + 1 or i
  return call
end

local function heed_environment(call)
  if call.is_isolated then
    package.path, package.cpath = host.default_path, host.default_cpath
    return true
  end
  local name = os.getenv("LUA_INIT_5_4") and "LUA_INIT_5_4" or "LUA_INIT"
  local code = os.getenv(name) or ""
  if code:find("^@") then return run(loadfile(code:sub(2))) end
  return run(load(code, "=" .. name))
end

local function run_script(path)
  local chunk, problem = loadfile(path ~= "-" and path or nil)
  if not chunk and path:find("^%a+$") and problem:find("^cannot open") then
    return wrong_call("'%s' is neither a command nor a script; the commands are %s", path, COMMANDS)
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
  if call.shows_version then show_version() end
  if not heed_environment(call) then return 1 end
  for _, step in ipairs(call.steps) do
    if not step[1](step[2]) then return 1 end
  end
  if not (path or call.has_code or call.shows_version or call.interactive) then
    if require("batten.base.files").terminal(io.stdin) then call.interactive = true else path = "-" end
  end
  status = path and run_script(path) or 0
  if call.interactive and status == 0 then require("batten.prompt.loop")() end
  return status
end
