-- The data of Akima's report (NTIA 86-208): figure1 to figure11, and the test table of Appendix A.

---@class batten.Dataset
---@field title string
---@field x number[]
---@field y number[]

---@type table<string, batten.Dataset>
local datasets = {
  figure1 = {title = "A deflected line", x = {-4, -3, -2, -1, 1, 2, 3, 4}, y = {-1, -1, -1, -1, 1, 1, 1, 1}},
  figure2 = {
    title = "A deflected line with a point on its slope",
    x = {-4, -3, -2, -1, 0, 1, 2, 3, 4},
    y = {-1, -1, -1, -1, 0, 1, 1, 1, 1},
  },
  figure3 = {
    title = "A line that runs into a cubic", x = {-3, -2, -1, 0, 1, 2, 2.5, 3}, y = {0, 0, 0, 0, -1, -1, 0, 2},
  },
  figure4 = {title = "The cubic y = (x³ − 21x) / 20", x = {-5, -4, -2, 0, 2, 4, 5}, y = {-1, 1, 1.7, 0, -1.7, -1, 1}},
  figure5 = {
    title = "The sine y = sin πx",
    x = {0.05, 0.1, 0.2, 0.4, 1, 1.6, 1.8, 1.9, 1.95},
    y = {0.1564, 0.309, 0.5878, 0.9511, 0, -0.9511, -0.5878, -0.309, -0.1564},
  },
  figure6 = {
    title = "Akima's data of 1970",
    x = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
    y = {0, 0, 0, 0, 0, 0, 0.1, 1, 8, 10, 15},
  },
  figure7 = {
    title = "Akima's data, modification A",
    x = {1, 2, 4, 6.5, 8, 10, 11, 13, 14},
    y = {0, 0, 0, 0, 0.1, 1, 8, 10, 15},
  },
}

local function with_point(base, letter, x, y)
  local set = {title = "Akima's data, modification " .. letter, x = {table.unpack(base.x)}, y = {table.unpack(base.y)}}
  local place = 1
  while set.x[place] < x do place = place + 1 end
  table.insert(set.x, place, x)
  table.insert(set.y, place, y)
  return set
end

datasets.figure8 = with_point(datasets.figure7, "B", 10.5, 4.5)
datasets.figure9 = with_point(datasets.figure8, "C", 9, 0.2)
datasets.figure10 = with_point(datasets.figure9, "D", 12, 9)
datasets.figure11 = with_point(datasets.figure9, "E", 13.5, 12.5)

-- The report's printed values at x = 0, 0.5, ..., 15, by degree.
datasets.appendix_a = {
  title = "The test table of Appendix A",
  x = datasets.figure8.x,
  y = datasets.figure8.y,
  printed = {
    [3] = {
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.015, 0.052, 0.1, 0.036, -0.045, 0.172, 1, 4.5, 8, 10.075,
      10.705, 10.483, 10, 11.204, 15, 19.767, 24.533,
    },
    [6] = {
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.02, 0.057, 0.1, 0.134, 0.166, 0.314, 1, 4.5, 8, 9.689,
      10.101, 10.18, 10, 11.663, 15, 19.767, 24.533,
    },
  },
}

return datasets
