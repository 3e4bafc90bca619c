-- Runs the editor, and drives Chromium through chromedriver; or Firefox through geckodriver, if BATTEN_FIREFOX
-- has its path.

local dkjson = require "dkjson"
local shell = require "support.shell"
local socket = require "socket"

local browser = {}

local PATIENCE = 30 -- seconds

function browser.wait(what, is_ready)
  local deadline = socket.gettime() + PATIENCE
  while true do
    local result = is_ready()
    if result then return result end
    if socket.gettime() > deadline then error("waited in vain for " .. what, 2) end
    socket.sleep(0.02)
  end
end

-- One request to a port of this machine. Gives the status and the body.
function browser.request(port, method, path, body, headers)
  local connection = assert(socket.connect("127.0.0.1", port))
  local fields = {Host = "127.0.0.1:" .. port, ["Content-Length"] = #(body or "")}
  for name, value in pairs(headers or {}) do fields[name] = value end
  local lines = {("%s %s HTTP/1.1"):format(method, path)}
  for name, value in pairs(fields) do lines[#lines + 1] = name .. ": " .. value end
  connection:settimeout(2 * PATIENCE)
  connection:send(table.concat(lines, "\r\n") .. "\r\n\r\n" .. (body or ""))
  local status, length = tonumber(assert(connection:receive()):match(" (%d+)")), 0
  for line in function() return assert(connection:receive()):match(".+") end do
    length = tonumber(line:lower():match("^content%-length: *(%d+)")) or length
  end
  local answer = length > 0 and connection:receive(length) or ""
  connection:close()
  return status, answer
end

local Process = {}
Process.__index = Process

-- Runs a command in the background, with its output in NAME.log, and waits for a pattern there.
function browser.start(folder, name, command, pattern)
  folder:output(("rm -f %s.*; (sh -c %s > %s.log 2>&1; echo $? > %s.end) > /dev/null 2>&1 &"):format(name,
    shell.quote(("echo $$ > %s.pid; exec %s"):format(name, command)), name, name))
  local process = setmetatable({folder = folder, name = name}, Process)
  process.found = browser.wait(command, function()
    local found = folder:has(name .. ".log") and process:log():match(pattern)
    return found or folder:has(name .. ".end") and error(process:log())
  end)
  return process
end

function Process:log() return self.folder:read(self.name .. ".log") end

-- With a signal, or else by itself.
function Process:finish(signal)
  if signal and not self.folder:has(self.name .. ".end") then
    self.folder:run(("kill -%s $(cat %s.pid)"):format(signal, self.name))
  end
  browser.wait("the end of " .. self.name, function() return self.folder:has(self.name .. ".end") end)
  assert(not self:log():find("Sanitizer") and not self:log():find("runtime error:"), self:log())
  return self:log()
end

function Process:__close() self:finish(self.signal or "TERM") end

function browser.editor(folder, command)
  local editor = browser.start(folder, "editor", command, "(http://%S+)\n")
  editor.address, editor.signal, editor.port, editor.path = editor.found, "INT", editor.found:match(":(%d+)(/.*)")
  return editor
end

local Page = {}
Page.__index = Page

local KEYS = {
  ctrl = "\u{E009}", shift = "\u{E008}", alt = "\u{E00A}", enter = "\u{E007}", escape = "\u{E00C}", delete = "\u{E017}",
  left = "\u{E012}", up = "\u{E013}", right = "\u{E014}", down = "\u{E015}", pagedown = "\u{E00F}",
  pageup = "\u{E00E}", tab = "\u{E004}", f2 = "\u{E032}",
}

function Page:command(method, path, body)
  local encoded = body and dkjson.encode(next(body) and body or setmetatable({}, {__jsontype = "object"}))
  local status, answer = browser.request(self.driver.found, method, (self.session or "") .. path, encoded)
  assert(status == 200, answer)
  return dkjson.decode(answer).value
end

-- The code is the body of an async function, which has what the page publishes as `editor`.
function Page:run(code, ...)
  local prelude = "const {model, view, draw, gripsOf, send} = window.editor;"
  local script = ("return (async () => {%s %s})()"):format(prelude, code)
  return self:command("POST", "/execute/sync", {script = script, args = {...}})
end

function Page:settle()
  self:run [[await new Promise(requestAnimationFrame);
    do await new Promise(go => setTimeout(go, 3)); while (document.body.getAttribute("aria-busy") !== "false")]]
end

function Page:open(address)
  self.address = address
  self:command("POST", "/url", {url = address})
  self:settle()
end

-- The size is that of the page, within the window's frame.
function Page:resize(width, height)
  self:command("POST", "/window/rect", {width = width, height = height})
  local inner = self:command("POST", "/execute/sync", {script = "return [innerWidth, innerHeight]", args = {}})
  self:command("POST", "/window/rect", {width = 2 * width - inner[1], height = 2 * height - inner[2]})
end

function Page:tab() return self:command("GET", "/window") end

function Page:switch_to(tab)
  self:command("POST", "/window", {handle = tab})
end

-- Gives the tab that was in front.
function Page:open_tab(address)
  local old = self:tab()
  self:switch_to(self:command("POST", "/window/new", {type = "tab"}).handle)
  self:open(address)
  return old
end

function Page:close_tab(next)
  self:command("DELETE", "/window")
  self:switch_to(next)
end

-- As the page does by itself every second.
function Page:ping()
  self:run 'send({action: "ping"})'
  self:settle()
end

-- What the page's scripts have raised. Only Chromium tells.
function Page:errors()
  local errors = {}
  for _, entry in ipairs(self.is_firefox and {} or self:command("POST", "/se/log", {type = "browser"})) do
    -- An editor that is stopped while its page plays may cut a last call short.
    local is_of_an_earlier = entry.message:find("/call %- Failed") and not entry.message:find(self.address, 1, true)
    if not (entry.message:find("net::ERR_") or is_of_an_earlier) then errors[#errors + 1] = entry.message end
  end
  return errors
end

function Page:act(type, actions)
  self:command("POST", "/actions", {actions = {{type = type, id = type, actions = actions}}})
  self:settle()
end

local function key_action(type, name) return {type = type, value = KEYS[name] or name} end

-- Each argument is a chord, such as "ctrl z".
function Page:press(...)
  for _, chord in ipairs {...} do
    local actions = {}
    for name in chord:gmatch(chord == " " and "." or "%S+") do
      table.insert(actions, #actions // 2 + 1, key_action("keyUp", name))
      table.insert(actions, #actions // 2 + 1, key_action("keyDown", name))
    end
    self:act("key", actions)
  end
end

function Page:move_to(point)
  local pixel = self:run([[const corner = document.getElementById("plot").getBoundingClientRect();
    const [x, y] = view.toPixels(view.frameOf(), arguments[0], arguments[1]);
    return [x + corner.left, y + corner.top];]], point[1], point[2])
  return {type = "pointerMove", x = math.floor(pixel[1] + 0.5), y = math.floor(pixel[2] + 0.5), duration = 0}
end

local DOWN, UP = {type = "pointerDown", button = 0}, {type = "pointerUp", button = 0}

-- In the curve's own units.
function Page:drag(from, to, held)
  local middle = {(from[1] + to[1]) / 2, (from[2] + to[2]) / 2}
  if held then self:act("key", {key_action("keyDown", held)}) end
  self:act("pointer", {self:move_to(from), DOWN, self:move_to(middle), self:move_to(to), UP})
  if held then self:act("key", {key_action("keyUp", held)}) end
end

function Page:click_at(point) self:act("pointer", {self:move_to(point), DOWN, UP}) end

-- The page draws itself again while the button is down, as it does when the first click's answer comes late.
function Page:double_click(point)
  local pause = {type = "pause", duration = 30}
  self:run [[document.getElementById("plot").addEventListener("pointerdown", draw)]]
  self:act("pointer", {self:move_to(point), DOWN, UP, pause, DOWN, UP})
  self:command("DELETE", "/actions")
end

function Page:element(selector)
  return "/element/" .. select(2, next(self:command("POST", "/element", {using = "css selector", value = selector})))
end

function Page:click(selector)
  self:command("POST", self:element(selector) .. "/click", {})
  self:settle()
end

function Page:choose(id, value)
  local position = self:run([[const {options} = document.getElementById(arguments[0]);
    return [...options].findIndex(option => option.value === arguments[1])]], id, value)
  self:click(("#%s option:nth-child(%d)"):format(id, position + 1))
end

function Page:start_typing(selector, text)
  self:run("const input = document.querySelector(arguments[0]); input.focus(); input.select()", selector)
  local actions = {}
  for character in text:gmatch(utf8.charpattern) do
    table.insert(actions, key_action("keyDown", character))
    table.insert(actions, key_action("keyUp", character))
  end
  self:act("key", actions)
end

function Page:type(selector, text) self:start_typing(selector, text .. KEYS.enter) end
function Page:value(id) return self:run("return document.getElementById(arguments[0]).value", id) end
function Page:text(selector) return self:command("GET", self:element(selector) .. "/text") end
function Page:count(selector) return self:run("return document.querySelectorAll(arguments[0]).length", selector) end
function Page:screenshot(path) shell.write(path, (require("mime").unb64(self:command("GET", "/screenshot")))) end

function Page:__close()
  pcall(self.command, self, "DELETE", "")
  self.driver:finish("TERM")
end

local function chromium(folder)
  local program = folder:run("command -v chromedriver > /dev/null && command -v chromium").out:match("[^\n]+")
  if not program then return nil end
  local flags = {"--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"}
  if folder:output("id -u") == "0\n" then table.insert(flags, "--no-sandbox") end
  return browser.start(folder, "driver", "chromedriver --port=0", "successfully on port (%d+)"),
    {["goog:chromeOptions"] = {binary = program, args = flags}, ["goog:loggingPrefs"] = {browser = "SEVERE"}}
end

local function firefox(folder, program)
  local prefs = {["browser.download.folderList"] = 2, ["browser.download.dir"] = folder.path .. "/Downloads",
    ["browser.download.alwaysOpenPanel"] = false}
  return browser.start(folder, "driver", "geckodriver --port=0 --websocket-port=0", "Listening on [%d.]+:(%d+)"),
    {["moz:firefoxOptions"] = {binary = program, args = {"-headless"}, prefs = prefs}}
end

-- The folder is the browser's home. Gives nil if there is no browser.
function browser.page(folder)
  local program = os.getenv("BATTEN_FIREFOX")
  local driver, capabilities = (program and firefox or chromium)(folder, program)
  if not driver then return nil end
  local page = setmetatable({driver = driver, is_firefox = program ~= nil}, Page)
  local session = page:command("POST", "/session", {capabilities = {alwaysMatch = capabilities}})
  page.session = "/session/" .. session.sessionId
  page:resize(1280, 760)
  return page
end

return browser
