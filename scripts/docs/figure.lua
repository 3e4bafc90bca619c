-- The README's figure: the data of the report's Figure 8, where the methods differ most.

local batten = require "batten"
local data = require("batten.study.datasets").figure8

local curves, labels = {}, {"akima86", "spline", "akima", "data"}
for i = 1, 3 do curves[i] = batten.curve(data.x, data.y, labels[i]) end
curves[4] = data
batten.plot(curves, {file = "docs/figure.svg", labels = labels, keys = false, width = 720, height = 340})
