-- The prompt.

local batten = require "batten"
local complete = require "batten.prompt.complete"
local files = require "batten.base.files"
local host = require "batten.host"
local protect = require "batten.prompt.protect"
local show = require "batten.prompt.show"

local BANNER = "Batten %s. Try help(), or plot(curve(data.figure8.x, data.figure8.y)). Ctrl-D leaves."

local function history_file()
  local path, home = os.getenv("BATTEN_HISTORY"), os.getenv("HOME")
  if path then return path ~= "" and path or nil end
  return home and home .. "/.batten_history"
end

-- Input that is no terminal gets no editing, and no history.
local function new_editor()
  if files.terminal(io.stdin) and files.terminal(io.stdout) then return host.editor(complete, history_file()) end
  return {
    read = function(_, prompt) return io.stdout:write(prompt) and io.stdout:flush() and io.stdin:read("L") end,
    remember = function() end,
  }
end

local function warn_of_locals()
  local names = {}
  for i = 1, math.huge do
    local name = debug.getlocal(2, i)
    if not name then break end
    if not name:find("^%(") then names[#names + 1] = name end
  end
  if #names == 0 then return end
  local list = table.concat(names, ", ")
  io.stderr:write("note: local ", list, " will not last beyond this input; leave out 'local' to keep it\n")
end

-- As an expression if it is one. Statements end by calling their argument, which looks at their locals.
local function compile(source)
  local expression, expression_problem = load("return " .. source, "=stdin")
  if expression then return expression end
  local chunk, problem = load(source, "=stdin")
  if chunk then return source:find("local") and load(source .. "\n;(...)()", "=stdin") or chunk, nil, true end
  local is_unfinished = problem:find("<eof>$") or expression_problem:find("near <eof>$")
  return nil, not is_unfinished and problem or nil
end

-- Gives a chunk and its argument; false if the input came to nothing; nil at the end of input.
local function read_chunk(editor)
  local source = ""
  while true do
    local line = editor:read(source == "" and "> " or ">> ")
    if not line then
      print(line == false and "^C" or "")
      return (line == false or source ~= "") and false or line
    end
    source = source .. line
    if not source:find("%S") then return false end
    local entry = source:gsub("%s+$", "")
    local chunk, problem, is_statement = compile(entry)
    if chunk or problem then
      editor:remember(entry)
      if problem then io.stderr:write(problem, "\n") end
      return chunk or false, is_statement and warn_of_locals or nil
    end
  end
end

local function run_and_show(chunk, ...)
  local results = table.pack(chunk(...))
  if results.n == 0 then return end
  _G._ = results[1]
  for i = 1, results.n do results[i] = show(results[i]) end
  print(table.concat(results, "\t"))
end

local function put_at_hand()
  local tools = {help = require "batten.prompt.help", data = require "batten.study.datasets"}
  for name in ("curve track smooth linspace plot read write compare"):gmatch("%a+") do tools[name] = batten[name] end
  for name, tool in pairs(tools) do
    if rawget(_G, name) == nil then rawset(_G, name, tool) end
  end
end

return function()
  put_at_hand()
  local editor = new_editor()
  print(BANNER:format(batten.version))
  while true do
    local chunk, argument = read_chunk(editor)
    if chunk == nil then return end
    if chunk then
      local succeeded, problem = protect(run_and_show, chunk, argument)
      io.stdout:flush()
      if not succeeded then io.stderr:write(problem == "interrupted" and "\n" or "", problem, "\n") end
    end
  end
end
