-- Reports the lines of engine/ and bindings/ that the coverage build ran, and fails below the floor. A line counts
-- once, however many kernels or libraries it is compiled into.

local text = require "batten.base.text"

local FLOOR = 95 -- per cent, of each folder

-- From each file's path to a table from line numbers to whether they ran.
local function read_counts()
  local command = "cd build/gmake && gcov --stdout $(find obj/Coverage -name '*.gcno') 2> /dev/null"
  local gcov <close> = assert(io.popen(command))
  local files, lines = {}, {}
  for record in gcov:lines() do
    local source, count, number = record:match("^ +%-: +0:Source:(.*)"), record:match("^ *([%d#=]+)%*?: *(%d+):")
    if source then
      local path, climbs = source:gsub("^%.%./%.%./", ""), 1
      while climbs > 0 do path, climbs = path:gsub("[^/.]+/%.%./", "", 1) end
      files[path] = files[path] or {}
      lines = files[path]
    elseif count then
      lines[tonumber(number)] = lines[tonumber(number)] or tonumber(count) ~= nil
    end
  end
  return files
end

local function measure(files, folder)
  local ran, total, gaps = 0, 0, {}
  for path, lines in pairs(files) do
    local missed = {}
    for number, has_run in pairs(path:find(folder, 1, true) == 1 and lines or {}) do
      total = total + 1
      if has_run then ran = ran + 1 else missed[#missed + 1] = number end
    end
    table.sort(missed)
    if #missed > 0 then gaps[#gaps + 1] = text.wrap(("%s: %s"):format(path, table.concat(missed, " ")), 100, "  ") end
  end
  table.sort(gaps)
  return ran, total, gaps
end

local files, totals, is_enough = read_counts(), {}, true
print("Lines that did not run:")
for i, folder in ipairs {"engine/", "bindings/"} do
  local ran, total, gaps = measure(files, folder)
  print(table.concat(gaps, "\n"))
  totals[i] = ("%-10s %.1f%% of %d lines"):format(folder, 100 * ran / total, total)
  is_enough = is_enough and 100 * ran / total >= FLOOR
end
print("\n" .. table.concat(totals, "\n"))
assert(is_enough, ("coverage is below %d%%"):format(FLOOR))
