-- What a call of the page may hold.

local check = require "batten.base.check"

local MOST_PIXELS = 6000
local MOST_CHANNELS = 65535
local MOST_OVERLAYS = 32
local ANY_LENGTH = math.huge -- the size of a request is the limit

local A_NUMBER = {expected = "a finite number", accepts = check.is_finite}
local A_FLAG = check.a "boolean"
local A_WORD = check.a "string"
local A_COUNT = check.whole(0, 1 << 53)
local A_POSITION = check.whole(1, 1 << 31)
local A_DIRECTION = check.whole(-1, 1)

local function list_of(rule, fewest, most)
  local function accepts(list)
    if type(list) ~= "table" or #list < fewest or #list > most then return false end
    for _, item in ipairs(list) do
      if not rule.accepts(item) then return false end
    end
    return true
  end
  return {expected = "a list, each " .. rule.expected, accepts = accepts}
end

local A_BOX = list_of(A_NUMBER, 4, 4) -- left, right, bottom and top

local VIEW = {
  box = A_BOX, width = check.whole(1, MOST_PIXELS), height = check.whole(1, MOST_PIXELS), rates = A_FLAG,
  hidden = list_of(A_POSITION, 0, MOST_CHANNELS), overlays = list_of(A_WORD, 0, MOST_OVERLAYS),
}

local SELECTION = {numbering = A_COUNT, runs = list_of(list_of(A_POSITION, 3, 3), 0, ANY_LENGTH)}

local CALL = {
  action = A_WORD,

  -- What the tab shows: its item, the revision of that, and that of the whole document.
  tab = A_WORD, item = A_COUNT, revision = A_COUNT, seen = A_COUNT,
  view = check.a "table", selection = check.a "table", time = A_NUMBER,

  -- Which key, in which numbering; or which other item.
  key = A_POSITION, channel = A_POSITION, numbering = A_COUNT, side = check.one_of {"in", "out"}, id = A_COUNT,
  keys = A_DIRECTION, channels = A_DIRECTION, box = A_BOX, extend = A_FLAG,

  -- Where to, and on which grid. With `snaps`, every key that moves lands on it, in x or in both.
  gesture = A_NUMBER, x = A_NUMBER, y = A_NUMBER, dx = A_NUMBER, dy = A_NUMBER, reach = A_NUMBER,
  scale_x = A_NUMBER, scale_y = A_NUMBER,
  step_x = check.A_POSITIVE, step_y = check.A_POSITIVE, snaps = check.one_of {"x", "xy"},

  -- Settings.
  name = A_WORD, value = A_NUMBER, on = A_FLAG, broken = A_FLAG, weighted = A_FLAG,
  kind = check.one_of {"auto", "flat", "joined"}, starter = check.one_of {"curve", "track", "path"},
  field = check.one_of {"x", "y", "slope_in", "slope_out", "weight_in", "weight_out", "in_x", "in_y", "out_x", "out_y"},
  x_column = A_POSITION, y_column = A_POSITION,

  -- An export.
  form = check.one_of {"h", "glsl", "lua", "css", "json", "batten"}, type = check.one_of {"float", "double", "int32"},
  tolerance = A_NUMBER, outside = A_WORD, from = A_NUMBER, to = A_NUMBER,
}

---Raises an error for a call that no page of ours makes.
---@param call any
return function(call)
  check.options(call, CALL)
  check.options(call.selection, SELECTION)
  local view = check.options(call.view, VIEW)
  if not (view.box and view.width and view.height) then check.fail("the call has no view") end
end
