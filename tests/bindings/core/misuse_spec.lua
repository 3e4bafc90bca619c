local batten = require "batten"
local expect = require "support.expect"
local shell = require "support.shell"

local function objects()
  local curve = batten.curve({0, 1, 2, 3, 4}, {0, 1, 4, 9, 7})
  return {
    curve, batten.array {1, 2}, batten.basis("power", 4), batten.rotation({0}, {{0, 0, 0, 1}}),
    batten.path {{0, 0}, {1, 1}},
    batten.clip {curve}, batten.tween(0),
  }
end

local function methods_of(object)
  local methods = {}
  for _, holder in ipairs {debug.getmetatable(object), getmetatable(object)} do
    for name, method in pairs(holder) do methods[name] = method end
  end
  return methods
end

local OPERATORS = {}
for name in ("add sub mul div idiv mod pow unm"):gmatch("%a+") do OPERATORS["__" .. name] = true end

describe("misuse from Lua", function()
  it("with the wrong self is an error", function()
    for _, object in ipairs(objects()) do
      for name, method in pairs(methods_of(object)) do
        for _, other in ipairs {io.stdout, 5, "text", {}, print, table.unpack(objects())} do
          local applies = type(method) == "function" and not ({serialize = true, __eq = true, __pairs = true})[name]
          if applies and getmetatable(other) ~= getmetatable(object) then
            expect.refusal(OPERATORS[name] and " must be " or "self must be a batten.", method, other, 1, 1, 1)
          end
        end
      end
    end
    expect.refusal("a curve, a rotation, a path, a clip or a surface", objects()[1].serialize, io.stdout)
  end)

  it("cannot reach a metatable", function()
    for _, object in ipairs(objects()) do
      local shown, text = getmetatable(object), tostring(object)
      assert.same({}, {object.__index, object.__call, object.__metatable, shown.__index, shown.__call, shown.__gc})
      shown.__tostring = error
      assert.equal(text, tostring(object))
      shown.__tostring = nil
      local fake = setmetatable({}, shown)
      expect.refusal("self must be", debug.getmetatable(object).__tostring, fake)
    end
  end)

  it("that would lose an option, a member or a point is refused", function()
    local a, b, x = objects()[1], objects()[4], {1, 2}
    expect.refusal("the key 'hip'", batten.clip, {a, hip = b})
    expect.refusal("unknown option 'nonsense'", batten.clip, {a}, {nonsense = 1})
    expect.refusal("options must be a table", batten.clip, {a}, b)
    expect.refusal("members[2] is nil", batten.clip, {a, [3] = b})
    expect.refusal("x[3] is nil, but there are items after it", batten.curve, {1, 2, [4] = 4}, {1, 2, [4] = 4})
    expect.refusal("'method' stands among the y", batten.curve, x, {1, 2, method = "step"})
    expect.refusal("'closed' stands among the points", batten.path, {{0, 0}, {1, 1}, closed = true})
    expect.refusal("'periodic' stands among", batten.rotation, {0}, {{0, 0, 0, 1}, periodic = true})
    expect.refusal("the key 'title'", batten.plot, {a, title = "t"})
    expect.refusal("the key 'other'", batten.plot, {a, other = a})
    expect.refusal("has an item [3]", batten.plot, {a, nil, a})
    expect.refusal("labels[2] has nothing to name", batten.plot, a, {labels = {"a", "b"}})
    expect.refusal("the key 'degree'", batten.compare, {1, 2, 3}, {1, 2, 3}, {"akima", degree = 6})
    expect.refusal("the key 'y'", batten.read, "t.csv", {columns = {1, y = 2}})
    assert.equal(2, #batten.curve(table.pack(1, 2), {1, 2, name = "kept"}, nil, "surplus"))
  end)

  it("with any arguments at all gives a result or a message", function()
    -- Made afresh each time, since a call may fill a table or edit a curve.
    local function junk(i)
      return (select(i, nil, true, -1, 0, 2, 0.5, 1e15, math.huge, 0 / 0, math.mininteger, "x", {}, {1, 2}, {{1, 2}},
        tostring, io.stdout, table.unpack(objects())))
    end
    local function try(f, ...)
      local succeeded, message = pcall(f, ...)
      assert(succeeded or message:find("^[%w./_:]* ?%a+[.:]?%w*: "), message)
    end
    for pair = 0, 22 * 22 - 1 do
      local a, b = junk(pair // 22 + 1), junk(pair % 22 + 1)
      for _, name in ipairs {
        "curve", "track", "rotation", "path", "clip", "basis", "array", "linspace", "deserialize", "compare",
      } do
        try(batten[name], a, b, a)
      end
      for _, object in ipairs(objects()) do
        for _, method in pairs(methods_of(object)) do
          if type(method) == "function" then try(method, object, a, b, b) end
        end
      end
    end
  end)

  it("through a metamethod that raises leaves the curve whole", function()
    local curve = objects()[1]
    local function rage() error("angry") end
    local angry = setmetatable({}, {__len = function() return 1 end, __index = rage, __newindex = rage})
    expect.refusal("angry", batten.curve, angry, {1})
    expect.refusal("angry", batten.curve, {1}, {1}, angry)
    expect.refusal("angry", curve.eval, curve, angry)
    expect.refusal("angry", curve.eval, curve, {1}, angry)
    expect.refusal("angry", curve.insert, curve, 9, angry)
    assert.same({5, 6}, {#curve, curve:insert(9, 9)})
  end)

  it("through a metamethod that edits the curve gets the edited curve", function()
    local curve = objects()[1]
    local function meddling(edit) return setmetatable({}, {__len = function() return 1 end, __index = edit}) end
    assert.same({200}, curve:eval(meddling(function()
      for i = 5, 200 do curve:insert(i, i) end
      return 200
    end)))
    expect.refusal("no key 150", curve.move, curve, 150, 0.5, meddling(function()
      while #curve > 1 do curve:remove(#curve) end
      return 0
    end))
  end)

  it("through finalizers that edit the curve in the middle of calls does no harm", function()
    local curve, edits, stop =
      batten.curve(batten.linspace(0, 1, 300), batten.linspace(0, 1, 300), {method = "spline"}), 0, false
    local function haunt()
      setmetatable({}, {__gc = function()
        if stop then return end
        if pcall(curve.insert, curve, 1 + edits + math.random(), edits) then edits = edits + 1 end
        haunt()
      end})
    end
    haunt()
    for i = 1, 400 do
      curve:insert(-i, i % 3)
      assert(#batten.deserialize(curve:serialize()) > 300 and #curve:channel(1):keys() > 300 and #curve:solve(0.5) > 0)
      if i % 40 == 0 then curve:simplify(0.5) end
      if i % 100 == 0 then collectgarbage() end -- between calls, the edit goes through
    end
    stop = true
    assert.is_true(edits > 0 and #curve == 700 + edits)
    expect.identical(curve:slopes(), batten.deserialize(curve:serialize()):slopes())
  end)

  it("of an object that a finalizer brought back finds it whole", function()
    local saved
    setmetatable({objects()}, {__gc = function(holder) saved = holder[1] end})
    for _ = 1, 3 do collectgarbage() end
    assert.same({4, 4, 6}, {saved[1](2), saved[6]:sample(2)[1], saved[1]:insert(9, 9)})
  end)

  it("with a short out, a huge size or a huge order is refused at once", function()
    local curve, queries = batten.curve({0, 1}, {{0, 0}, {1, 1}}), batten.array(4)
    expect.refusal("out is too short: it holds 4 numbers, but the result has 8", curve.eval, curve, queries, queries)
    expect.refusal("from 0 to 1000000000, but is 1e+15", batten.array, 1e15)
    expect.refusal("but is 1e+15", batten.linspace, 0, 1, 1e15)
    expect.refusal("but is 1e+15", curve.sample, curve, 1e15)
    expect.refusal("order must be a whole number from 0 to 100", curve.derivative, curve, 0, 1e9)
    expect.refusal(
      "length of a sequence", batten.curve, setmetatable({}, {__len = function() return math.maxinteger end}), {}
    )
    local wide = batten.curve({0}, {batten.array(60000)})
    expect.refusal("more than the limit", wide.eval, wide, batten.array(60000))
  end)

  it("with degree 1e9 gets nearly straight lines", function()
    expect.near(batten.curve({0, 1, 2, 3, 4}, {0, 1, 4, 9, 7}, {degree = 1e9}):eval {0.5, 2.5}, {0.5, 6.5}, 1e-8)
  end)

  it("in a locale with a decimal comma changes no number", function()
    local folder <close> = shell.folder()
    folder:output("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8")
    folder:write("t.csv", "x,y\n0.5,1.25\n1.5,0.12345678901234567890123\n2.5,1e-30\n")
    folder:write("comma.lua", [[
      local tiny, long = 1e-30, 0.12345678901234567890123
      assert(os.setlocale("de_DE.UTF-8") and ("%.1f"):format(0.5) == "0,5")
      local t = batten.read("t.csv")
      assert(t.y[2] == long and t.y[3] == tiny)
      print(t.x, pcall(batten.curve, {t.x[2], t.x[1]}, {0, 0}))
      batten.plot(batten.curve(t.x, t.y), {file = "t.svg"})
      batten.plot(batten.curve(t.x, t.y))
      print(batten.compare(t.x, t.y, {"linear"}))
    ]])
    local out = folder:output("LOCPATH=. ASAN_OPTIONS=detect_leaks=0 batten comma.lua") -- glibc leaks its LOCPATH
    expect.contains(out, "{0.5, 1.5, 2.5}", "x[2] = 0.5 follows x[1] = 1.5", "0.5015")
    assert.is_nil(out:find("%d,%d"))
    expect.contains(folder:read("t.svg"), ">1.2<")
  end)
end)
