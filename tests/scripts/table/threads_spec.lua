-- The program's second thread changes nothing of what is read or written.

local batten = require "batten"
local expect = require "support.expect"
local read_text = require "support.read"
local shell = require "support.shell"
local written = require "support.written"

local ROWS = 30000 -- over two stretches of plain_rows.c

local function alone(f, ...)
  local registry = debug.getregistry()
  local helper = assert(registry["batten.helper"])
  registry["batten.helper"] = nil
  local _ <close> = setmetatable({}, {__close = function() registry["batten.helper"] = helper end})
  return f(...)
end

-- All that a reading shows, as text; and its number of rows.
local function read(contents, options)
  local is_read, columns, about = pcall(read_text, contents, options)
  if not is_read then return columns end
  return table.concat(about.notes, "; ") .. about.line(about.rows) .. written(columns), about.rows
end

local function rows_of(make)
  local rows = {}
  for i = 1, ROWS do rows[i] = make(i) end
  return rows
end

local DECIMALS = rows_of(function(i) return ("%d.25,%.7f,%d"):format(i, math.sin(i), i % 7) end)

local function table_with(odd_rows)
  return table.concat(rows_of(function(i) return odd_rows[i] or DECIMALS[i] end), "\n")
end

describe("with a second thread, a long table", function()
  local function expect_alike(contents, options)
    local shared, rows = read(contents, options)
    assert.is_true(shared == alone(read, contents, options))
    return rows or shared
  end

  it("reads alike, whatever its rows and their endings", function()
    local function dated(i) return os.date("!%d/%m/%Y %H:%M;", 86400 * i) .. (i % 9 == 0 and "" or i .. ",5") end
    local function spaced(i) return ("%d %s %g"):format(i, i % 50 == 0 and "NA" or "1.250", i * 1e-9) end
    for _, rows in ipairs {DECIMALS, rows_of(dated), rows_of(spaced)} do
      for _, ending in ipairs {"\n", "\r\n", "\r"} do assert.equal(ROWS, expect_alike(table.concat(rows, ending))) end
    end
  end)

  it("reads alike around a row that is not plain, in either half", function()
    local in_quotes = '0.7,"' .. ("1.5,2.5,3\n"):rep(9000) .. '",1'
    local odd_rows = {"# 1,2,3", "", ",,", "0.5,oops,1", "0.5,0.2 kg,1", "0.5,0.6", '0.5,0.6,"7 # a\nb"', in_quotes}
    for _, odd in ipairs(odd_rows) do
      for _, line in ipairs {2500, 9000} do expect_alike(table_with({[line] = odd})) end
    end
  end)

  it("names the same lines, and counts the same cells", function()
    assert.matches("line 23456 has 4 cells", expect_alike(table_with({[23456] = "0.1,0.2,3,4"})))
    local words = {}
    for i = 12000, ROWS, 1000 do words[i] = i .. ".5,oops,1" end
    assert.matches("line 12000", (read(table_with(words), {columns = {1, 2}})))
    expect_alike(table_with(words), {columns = {1, 2}})
    assert.matches("line 9000", expect_alike(table_with {[9000] = "0.5,0.6,2020-01-01"}, {columns = {3}}))
    assert.equal(15001, expect_alike(table_with({}), {lines = {10000, 25000}}))
  end)

  it("is written alike", function()
    local x, names = batten.linspace(1e9, 2e9, ROWS + 1), {}
    local y = x / 3
    for i = 1, #x do names[i] = ("a,b"):rep(i % 4) end
    for i = 5, #y, 11 do y[i] = 0 / 0 end
    local shared = written({x, names, y}, {dates = {1}})
    assert.equal(ROWS + 2, select(2, shared:gsub("\n", "")))
    assert.is_true(shared == alone(written, {x, names, y}, {dates = {1}}))
  end)
end)

describe("batten eval, which works out one batch while it spells another,", function()
  it("writes each row once, and in order", function()
    local folder <close> = shell.folder()
    local rows = {"x,y"}
    for x = 0, ROWS do rows[x + 2] = x .. "," .. 7 end
    local result = folder:run("batten eval - --step 1", ("0,7\n%d,7\n"):format(ROWS))
    assert.is_true(result.out == table.concat(rows, "\n") .. "\n")
  end)

  it("stops at a fault in a later batch, and leaves no file", function()
    local folder <close> = shell.folder()
    folder:write("places.csv", table.concat(rows_of(tostring), "\n"))
    local result = folder:run("batten eval - --at-file places.csv --extrapolate error -o out.csv", "0,7\n20000,7\n")
    assert.equal(1, result.status)
    expect.contains(result.err, "20001")
    assert.is_falsy(folder:has("out.csv"))
  end)
end)
