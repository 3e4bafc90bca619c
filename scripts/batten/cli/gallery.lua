-- Draws the figures of scripts/figures/: an SVG and a CSV for each, and a page that shows them all.

local batten = require "batten"
local csv = require "batten.table.csv"
local files = require "batten.base.files"
local gnuplot = require "batten.plot.gnuplot"
local native = require "batten.native"
local new_axis = require "batten.plot.axis"

local escaped = require("batten.base.text").markup

local SAMPLES = 401

---@class batten.Figure
---@field file string with no ending
---@field title string
---@field caption string
---@field curves {name: string, at: batten.Curve|(fun(x: number): number), heavy: boolean?}[] from the top down
---@field data {x: number[], y: number[]}? points to mark on every curve
---@field step number? how far each curve is raised above the next
---@field xrange number[]? if there is no data
---@field yrange number[]?
---@field aspect number?
---@field tables {title: string, rows: (string|number)[][]}[]?

local function sample(figure)
  local range = figure.xrange or {figure.data.x[1], figure.data.x[#figure.data.x]}
  local columns, names = {batten.linspace(range[1], range[2], SAMPLES)}, {"x"}
  for k, curve in ipairs(figure.curves) do
    local y = {}
    for i, x in ipairs(columns[1]) do y[i] = curve.at(x) end
    columns[k + 1], names[k + 1] = y, curve.name
  end
  return columns, names
end

local function raised(values, lift)
  local result = {}
  for i, value in ipairs(values) do result[i] = value + lift end
  return result
end

local function scene_of(figure, columns)
  local x, series, low, high = columns[1], {}, math.huge, -math.huge
  for k, curve in ipairs(figure.curves) do
    local lift = (#figure.curves - k) * (figure.step or 0)
    local y = raised(columns[k + 1], lift)
    low, high = math.min(low, table.unpack(y)), math.max(high, table.unpack(y))
    local weight = curve.heavy and 2 or figure.step and 0.9 or 0.55
    series[#series + 1] = {x = x, y = y, colour = 0, weight = weight, tag = figure.step and curve.name}
    if figure.data then
      series[#series + 1] = {x = figure.data.x, y = raised(figure.data.y, lift), colour = 0, points = true}
    end
  end
  local yrange = figure.yrange or {low, high}
  local ylabel = figure.step and ("y (each curve %s above the next)"):format(native.format(figure.step)) or "y"
  return {
    title = figure.title,
    series = series,
    x = new_axis {low = x[1], high = x[#x], label = "x", is_loose = figure.data ~= nil},
    y = new_axis {low = yrange[1], high = yrange[2], label = ylabel, is_loose = not figure.yrange},
    aspect = figure.aspect,
    width = 720,
    height = #figure.curves > 3 and figure.step and 760 or 620,
  }
end

local function html_table(title, rows)
  local lines = {("<table><caption>%s</caption>"):format(escaped(title))}
  for _, row in ipairs(rows) do
    local cells = {}
    for k, cell in ipairs(row) do
      local shown = type(cell) == "number" and native.format(math.floor(cell * 1e6 + 0.5) / 1e6)
      cells[k] = shown and "<td>" .. shown .. "</td>" or "<th>" .. escaped(cell) .. "</th>"
    end
    lines[#lines + 1] = "<tr>" .. table.concat(cells) .. "</tr>"
  end
  return table.concat(lines, "\n") .. "</table>\n"
end

local function html_figure(figure)
  local tables = {}
  if figure.data then
    tables[1] = html_table("Data", {{"x", table.unpack(figure.data.x)}, {"y", table.unpack(figure.data.y)}})
  end
  for _, one in ipairs(figure.tables or {}) do tables[#tables + 1] = html_table(one.title, one.rows) end
  local file, title = figure.file, escaped(figure.title)
  local caption = ('<b>%s.</b> %s <a href="%s.csv">CSV</a>'):format(title, escaped(figure.caption), file)
  return ('<figure><img src="%s.svg" alt="%s">\n<figcaption>%s</figcaption>\n%s</figure>\n')
    :format(file, title, caption, table.concat(tables))
end

local PAGE = [[
<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Batten: figures</title>
<style>
body { font: 16px/1.5 Helvetica, Arial, sans-serif; max-width: 720px; margin: 2em auto; padding: 0 1em }
figure { margin: 0 0 4em } img { max-width: 100%% }
caption { text-align: left; font-style: italic; white-space: nowrap }
table { border-collapse: collapse; margin-top: 1em; font-size: 14px }
th, td { padding: 2px 10px; text-align: right; border-top: 1px solid #ccc }
</style>
<h1>Figures</h1>
<p>Drawn by Batten after H. Akima, NTIA Report 86-208 (1986), and the notes on cubic splines by R. Anderson and
H. Scarff. Crosses mark the data. Each CSV holds the curves as they are, not raised.</p>
%s</html>
]]

---@param folder string
---@return integer count
return function(folder)
  files.make_folder(folder)
  local entries = {}
  for _, script in ipairs {"section6", "appendix_b", "spline_cosine"} do
    for _, figure in ipairs(require("batten.figures." .. script)) do
      local path, columns, names = folder .. "/" .. figure.file, sample(figure)
      gnuplot.write(scene_of(figure, columns), path .. ".svg")
      files.write(path .. ".csv", csv.header(names) .. csv.rows(columns))
      entries[#entries + 1] = html_figure(figure)
    end
  end
  files.write(folder .. "/index.html", PAGE:format(table.concat(entries)))
  return #entries
end
