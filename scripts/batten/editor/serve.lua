-- Runs a session until its user finishes, or presses Ctrl-C.

local check = require "batten.base.check"
local files = require "batten.base.files"
local guard = require "batten.editor.guard"
local editor_file = require "batten.editor.file"
local text = require "batten.base.text"

local SECRET_BYTES = 16
local WAIT_MILLISECONDS = 200 -- after which Ctrl-C is noticed
local LAST_ROUNDS, LAST_MILLISECONDS = 5, 10 -- for the last answer to leave

local function new_secret()
  local source <close> = files.open("/dev/urandom")
  return text.hex(source:read(SECRET_BYTES))
end

-- The address has only digits, letters and punctuation that the quotes keep.
local function open_browser(address)
  os.execute(("(${BROWSER:-xdg-open} '%s' || open '%s') > /dev/null 2>&1 < /dev/null &"):format(address, address))
end

---@param session batten.Session
---@param opens_browser boolean
return function(session, opens_browser)
  local has_host, host = pcall(require, "batten.host")
  if not has_host then check.fail("the editor needs the batten program, which has its server") end
  local server <close>, port = host.listen()
  local secret = new_secret()
  local address, handler = ("http://127.0.0.1:%d/%s/"):format(port, secret), guard(session, port, secret)
  local is_finished, problem = host.call(function()
    io.stderr:write("Editing ", text.printable(session.title), ". Ctrl-C stops. The page is at:\n")
    io.stdout:write(address, "\n"):flush()
    if opens_browser then open_browser(address) end
    while not session.outcome do server:run(handler, WAIT_MILLISECONDS) end
    for _ = 1, LAST_ROUNDS do server:run(handler, LAST_MILLISECONDS) end
  end, tostring)
  if not is_finished and #session.document:changed() > 0 then
    local path = editor_file.recover(session.document, session.file)
    io.stderr:write("\nThe unsaved work is in ", text.printable(path), "\n")
  end
  if not is_finished and not problem:find("interrupted$") then error(problem, 0) end
end
