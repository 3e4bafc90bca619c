-- batten.panels: several plots in one figure.

local check = require "batten.base.check"
local dates = require "batten.base.dates"
local files = require "batten.base.files"
local rules = require "batten.plot.options"
local scenes = require "batten.plot.scene"
local show = require "batten.plot.show"
local text = require "batten.base.text"

local WHOLE = {file = true, title = true, width = true, height = true, columns = true} -- options of the figure alone
local FIGURE_RULES = {columns = check.whole(1, 16)}
for name, rule in pairs(rules.RULES) do FIGURE_RULES[name] = rule end

-- A panel's own options, over those of the figure.
local function read_panel(panel, figure)
  if type(panel) ~= "table" or panel[1] == nil or panel[3] ~= nil then check.refuse("it", "{items, options}", panel) end
  check.list(panel, "it")
  local options = {file = figure.file}
  for name, value in pairs(figure) do
    if not WHOLE[name] then options[name] = value end
  end
  for name, value in pairs(check.options(dates.with_numbers(panel[2], "xrange"), rules.RULES)) do
    if WHOLE[name] and name ~= "title" then check.fail("'%s' is an option of the whole figure", name) end
    options[name] = value
  end
  rules.refuse_misplaced(panel[1])
  local items, xrange = scenes.items(panel[1], options)
  return {items = items, xrange = xrange, options = options}
end

-- Panels above each other have one x axis, which only the lowest labels.
local function share_x(panels)
  local shared, range = {}, {math.huge, -math.huge}
  for _, panel in ipairs(panels) do
    for _, name in ipairs {"xrange", "logx", "dates", "xlabel"} do
      if shared[name] == nil then shared[name] = panel.options[name] end
    end
    for _, item in ipairs(panel.items) do shared.has_dates = shared.has_dates or item.has_dates end
    if panel.xrange then range = {math.min(range[1], panel.xrange[1]), math.max(range[2], panel.xrange[2])} end
  end
  if shared.dates == nil then shared.dates = shared.has_dates end
  for i, panel in ipairs(panels) do
    local options = panel.options
    panel.xrange = shared.xrange or range[1] <= range[2] and range or nil
    options.xrange, options.logx, options.dates = shared.xrange, shared.logx, shared.dates
    options.xlabel = i == #panels and shared.xlabel or nil
  end
end

local function draw(list, options)
  files.require_reading()
  options = check.options(dates.with_numbers(options, "xrange"), FIGURE_RULES)
  if type(list) ~= "table" or not list[1] then check.refuse("the panels", "a list of {items, options}", list) end
  check.list(list, "the panels")
  local panels = {}
  for i, panel in ipairs(list) do panels[i] = check.named("panel " .. i, read_panel, panel, options) end
  local columns = math.min(math.tointeger(options.columns or 1), #panels)
  if columns == 1 then share_x(panels) end
  local figure = {
    columns = columns, width = options.width, height = options.height,
    title = options.title and text.printable(options.title), panels = {},
  }
  for i, panel in ipairs(panels) do
    figure.panels[i] = check.named("panel " .. i, scenes.new, panel.items, panel.xrange, panel.options)
    figure.panels[i].x.is_bare = columns == 1 and i < #panels
  end
  show(figure, options.file)
end

---@class batten.Figure
---@field panels batten.Scene[]
---@field columns integer
---@field title string?
---@field width integer?
---@field height integer?

---@param list {[1]: batten.Plottable|batten.Plottable[], [2]: batten.PlotOptions?}[]
---@param options batten.PanelOptions?
return function(list, options)
  return check.named("batten.panels", draw, list, options)
end
