-- The table is found among whatever else a file holds.

local expect = require "support.expect"
local read_text = require "support.read"
local shell = require "support.shell"

local function read(contents, options)
  local columns, about = read_text(contents, options)
  return columns, about, table.concat(about.notes, "; ")
end

local function lines(count, make)
  local made = {}
  for i = 1, count do made[i] = make(i) end
  return table.concat(made, "\n") .. "\n"
end

local PREAMBLES = {
  none = "",
  colons = lines(1500, function(i) return ("  Gain%d:   %d"):format(i, i % 7) end),
  ["as wide as the rows"] = "Probe : A\nFlow : fast\n// Data\n",
  tabbed = lines(60, function(i) return ("T%d\tQUANT\t%d.5\tTime"):format(i, i) end),
  commands = lines(30, function(i) return i % 2 == 0 and "pair 1 1 1.0 2.5" or "set a equal " .. i end),
  channels = "Channels\t2\nSamples\t4\t4\nX0\t0.0\t0.0\nStep\t0.5\t0.5\n***End***\n",
}
local FOOTERS = {
  none = "",
  words = ">>> End of data <<<\n",
  settings = "\n[Measurement]\nExposure\t10\tms\nLaser\t532.1\nSlit\t50\n",
  log = "Loop time of 1.5 on 1 procs for 300 steps\n",
}

describe("a table", function()
  for above, preamble in pairs(PREAMBLES) do
    it("is found below settings: " .. above, function()
      for below, footer in pairs(FOOTERS) do
        for _, between in ipairs {"\t", " ", ",", ";"} do
          for _, header in ipairs {"", "time|level|flow\n"} do
            local rows = lines(6, function(i) return ("%d|%d.5|-%d"):format(i, i, i) end)
            local columns, about = read(preamble .. (header .. rows):gsub("|", between) .. footer)
            local case = ("%s, %q, %q"):format(below, between, header)
            assert.are.same({6, 1, 6.5, -6}, {about.rows, columns[1][1], columns[2][6], columns[3][6]}, case)
            assert.are.same(header == "" and {"", "", ""} or {"time", "level", "flow"}, about.names, case)
          end
        end
      end
    end)
  end

  it("ends at a footer that is thousands of rows down", function()
    local _, about, notes = read(lines(5000, function(i) return i .. "\t2.5" end) .. FOOTERS.settings)
    assert.are.equal(5000, about.rows)
    expect.contains(notes, "from line 5002 on")
  end)

  it("keeps its faulty rows, to report them", function()
    for _, faulty in ipairs {"4,5,6\n", "4o,5\n", "4o,5\n5,6\n", "x,y\n5,6\n6,7\n"} do
      expect.refusal("line 5", read, "x,y\n1,2\n2,3\n3,4\n" .. faulty, {columns = {1, 2}})
    end
  end)

  it("stays whole through labels among its numbers, and long runs of gaps", function()
    local function row(i)
      local cells = i > 5 and i <= 20 and ",n.d.,n.d." or i > 30 and i <= 33 and ",," or ",1.5,2"
      return (i > 3 and "id" or "") .. i .. cells
    end
    local contents = "name,a,b\n" .. lines(60, row)
    local _, about, notes = read(contents, {na = "n.d."})
    assert.are.same({60, ""}, {about.rows, notes})
    expect.refusal("'n.d.' is not a number", read, contents, {columns = {2}})
  end)

  it("is one of several, by its number", function()
    local two = "REST\nt,v\n0,1\n1,2\nSWEEP\nt,f,z\n1,100,5\n2,10,6\n3,1,8\n"
    local columns, _, notes = read(two)
    assert.are.equal(8, columns.z[3])
    expect.contains(notes, "set table = 1")
    assert.are.same({1, 2}, {table.unpack(read(two, {table = 1}).v)})
    assert.are.same({1, 2}, {table.unpack(read(two, {header = 2}).v)})
    assert.are.equal(7, read("t,v\n0,1\n1,2\n\nt,v\n0,5\n1,7\n", {table = 2}).v[2])
    expect.refusal("there is no table 3; found 2 tables", read, two, {table = 3})
  end)

  it("has numbers that touch parted, only where the row is short of one", function()
    assert.are.equal(-4390.25, read("1.0  390.5  12.5\n2.0  392.5-4390.25\n3.0  393.5  13.5\n")[3][2])
    assert.are.equal("1.5-2.5", read("1 1.5-2.5 7\n2 2.5-3.5 8\n3 3.5-4.5 9\n")[2][1])
  end)
end)

describe("batten eval", function()
  it("passes over a column of codes for its y", function()
    local folder <close> = shell.folder()
    local codes = "0 12AB 1.5\n1 7F3A 2.5\n2 8000 4\n3 7E1C 5\n"
    assert.are.equal("x,y\n1,2.5\n", folder:run("batten eval - --at 1", codes).out)
  end)

  it("names no option that fails", function()
    local folder <close> = shell.folder()
    folder:write("text.csv", "x,y,z\n1,2,3,4\n2,a,b\n3,c,d\n")
    expect.contains(folder:run("batten eval text.csv --at 1").err, "for the rows below it, no option helps")
    folder:write("site.dat", "37.7 105.9 2317 m\n" .. lines(3, function(i) return i .. " 2 3 4 5 6" end))
    expect.contains(folder:run("batten eval site.dat --at 1").err, "give --lines 2:")
  end)
end)
