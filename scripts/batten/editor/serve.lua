-- Runs a session until its user finishes, or a signal ends it.

local check = require "batten.base.check"
local files = require "batten.base.files"
local guard = require "batten.editor.guard"
local text = require "batten.base.text"

local SECRET_BYTES = 16
local WAIT_MILLISECONDS = 200 -- after which the journal has its turn
local LAST_ROUNDS, LAST_MILLISECONDS = 5, 10 -- for the last answer to leave

local function new_secret()
  local source <close> = files.open("/dev/urandom")
  return text.hex(source:read(SECRET_BYTES))
end

-- The address has only digits, letters and punctuation that the quotes keep.
local function open_browser(address)
  os.execute(("(${BROWSER:-xdg-open} '%s' || open '%s') > /dev/null 2>&1 < /dev/null &"):format(address, address))
end

local function run(session, server, handler)
  while not session.outcome do
    local is_told_to_end = server:run(handler, WAIT_MILLISECONDS)
    if is_told_to_end then return end
    session.journal:keep(session.document)
  end
  for _ = 1, LAST_ROUNDS do server:run(handler, LAST_MILLISECONDS) end
end

-- The work is written before a word is said, since the terminal may have gone.
local function wind_up(session)
  local journal = session.journal
  if session.outcome then return journal:clear() end
  journal:keep(session.document, true)
  if journal.has_failed then
    io.stderr:write("\nThe latest unsaved work could not be written to a recovery file.\n")
  elseif journal.path then
    io.stderr:write("\nThe unsaved work is in ", text.printable(journal.path), "\n")
  end
end

---After SIGTERM or SIGHUP it does not return: closing the server lets the signal end the program.
---@param session batten.Session
---@param opens_browser boolean
---@return boolean is_interrupted by Ctrl-C
return function(session, opens_browser)
  local has_host, host = pcall(require, "batten.host")
  if not has_host then check.fail("the editor needs the batten program, which has its server") end
  local server <close>, port = host.listen()
  local secret = new_secret()
  local address = ("http://127.0.0.1:%d/%s/"):format(port, secret)
  local is_finished, problem = host.call(function()
    io.stderr:write("Editing ", text.printable(session.title), ". Ctrl-C stops. The page is at:\n")
    io.stdout:write(address, "\n"):flush()
    if opens_browser then open_browser(address) end
    run(session, server, guard(session, port, secret))
  end, tostring)
  wind_up(session)
  if not is_finished and not problem:find("interrupted$") then error(problem, 0) end
  return not is_finished
end
