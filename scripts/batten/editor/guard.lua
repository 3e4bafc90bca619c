-- Who gets an answer, and to what. Another site that the browser has open cannot know the secret; and if it makes its
-- own name lead here, its Host and Origin give it away.

local native = require "batten.native"
local text = require "batten.base.text"

local TYPES = {html = "text/html", css = "text/css", js = "text/javascript", svg = "image/svg+xml",
  json = "application/json", txt = "text/plain"}

local function reply(status, kind, body)
  return status, body, {
    "Content-Type", TYPES[kind] .. "; charset=utf-8", "Cache-Control", "no-store", "Referrer-Policy", "no-referrer",
    "X-Content-Type-Options", "nosniff", "Content-Security-Policy",
      "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
  }
end

local function answer_call(session, body)
  local is_answered, result = pcall(function() return native.spell_json(session:answer(native.parse_json(body))) end)
  return reply(is_answered and 200 or 400, is_answered and "json" or "txt", is_answered and result
    or text.printable(tostring(result)))
end

---@param session batten.Session
---@param port integer
---@param secret string
---@return fun(request: table): integer, string, string[] handler as bindings/host/server.c wants it
return function(session, port, secret)
  local is_ours = {["127.0.0.1:" .. port] = true, ["localhost:" .. port] = true}
  return function(request)
    local given, name = request.path:match("^/(%x+)/(.*)$")
    local is_welcome = is_ours[request.host] and (not request.origin or request.origin == "http://" .. request.host)
    if not is_welcome or given ~= secret then
      return reply(403, "txt", "Open the address that batten edit printed.\n")
    end
    if request.method == "POST" and name == "call" then return answer_call(session, request.body) end
    name = name == "" and "index.html" or name
    local kind = request.method == "GET" and name:match("^%l+%.(%l+)$")
    if not (TYPES[kind] and package.preload["batten.page." .. name]) then
      return reply(404, "txt", "There is no such page.\n")
    end
    return reply(200, kind, (require("batten.page." .. name)))
  end
end
