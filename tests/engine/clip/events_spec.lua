local batten = require "batten"
local expect = require "support.expect"

local function clip_with(events, mode, first, last)
  return batten.clip({batten.track({first or 0, last or 1}, {0, 1})}, {events = events, extrapolate = mode})
end

local function heard(clip, ...)
  local cuts, log, total = {...}, {}, 0
  for i = 2, #cuts do
    local function listen(name, time) log[#log + 1] = ("%s%g"):format(name, time) end
    local count = clip:events(cuts[i - 1], cuts[i], listen)
    assert.equal(count, clip:events(cuts[i - 1], cuts[i]))
    total = total + count
  end
  assert.equal(total, #log)
  return table.concat(log, " ")
end

describe("a clip's events", function()
  local events = {{1, "z"}, {0.25, "b"}, {0, "a"}, {0.25, "c"}}

  it("fire in order, forwards and backwards, in each mode", function()
    assert.equal("a0 b0.25 c0.25 z1", heard(clip_with(events), -math.huge, math.huge))
    assert.equal("z0 a0 b0.25 c0.25 z1 a1 b1.25 c1.25", heard(clip_with(events, "loop"), 0, 2))
    assert.equal("a1 z1 c0.25 b0.25", heard(clip_with(events, "loop"), 1, 0))
    assert.equal("z-1 c-0.25 b-0.25 a0 b0.25 c0.25 z1 c1.75 b1.75 a2", heard(clip_with(events, "pingpong"), -1, 2.1))
    assert.equal("a0 b0.25 c0.25 z1 a1", heard(clip_with(events, {after = "loop"}), -5, 1.1))
    assert.equal("", heard(clip_with(nil, "loop"), 0, 9) .. heard(clip_with(events), 0.25, 0.25))
  end)

  it("fire once, however time is cut", function()
    assert.equal(17, clip_with({{0.5, "step"}}, "loop"):events(0, 17))
    for seed = 1, 40 do
      math.randomseed(seed)
      local first = seed % 3 == 0 and 1.7e9 or 0.1
      local last, way, cuts = first + 0.3, seed % 4 < 2 and 1 or -1, {}
      local clip = clip_with({{first, "a"}, {first + 0.1, "b"}, {last, "z"}}, seed % 2 == 0 and "loop" or "pingpong",
        first, last)
      for tenth = -50, 50 do cuts[#cuts + 1] = math.random() < 0.7 and first + way * tenth / 10 or nil end
      local function sorted(text)
        local words = {}
        for word in text:gmatch("%S+") do words[#words + 1] = word end
        table.sort(words)
        return words
      end
      assert.same(sorted(heard(clip, cuts[1], cuts[#cuts])), sorted(heard(clip, table.unpack(cuts))))
    end
  end)

  it("follow members that all loop, are counted at once, and make no garbage", function()
    local clip = batten.clip({batten.track({0, 1}, {0, 0}, {periodic = true})}, {events = {{0.5, "step"}}})
    assert.equal(2e12, clip:events(-1e12, 1e12))
    local function listen() end
    expect.no_garbage(function() clip:events(0, 3, listen) end)
    assert.equal("step0.5 step1.5", heard(batten.deserialize(clip:serialize()), 0, 2))
  end)

  it("are refused with their cause", function()
    local clip = clip_with(events, "loop")
    expect.refusal("the event 'late' at 2 is outside the domain [0, 1]", clip_with, {{2, "late"}}, "loop")
    expect.refusal("event 1 must have a finite time", clip_with, {{0 / 0, "a"}})
    expect.refusal("the time of events[1] must be a number", clip_with, {{"a", 1}})
    expect.refusal("the name of events[2] must be a string, but is nil", clip_with, {{0, "a"}, {1}})
    expect.refusal("events[1] must be {time, name}", clip_with, {0.5, "a"})
    expect.refusal("events has an item [step]", clip_with, {step = 0.5})
    expect.refusal("too many loops", clip.events, clip, 0, math.huge)
    expect.refusal("must be numbers", clip.events, clip, 0, 0 / 0)
    expect.refusal("f must be a function", clip.events, clip, 0, 1, "f")
    expect.refusal("deaf", clip.events, clip, 0, 1, function() error("deaf") end)
  end)
end)

describe("events at a seam", function()
  it("may lie at an end that was a float", function()
    local clip = batten.clip({batten.track({0, 0.699999988}, {0, 1})}, {extrapolate = "loop", events = {{0.7, "end"}}})
    local times = {}
    clip:events(0.1, 1.5, function(_, time) times[#times + 1] = time end)
    assert.same({0.699999988, 2 * 0.699999988}, times)
    assert.has_error(function() batten.clip(clip, {events = {{0.7001, "late"}}}) end)
  end)

  it("come in order, at times that never go back", function()
    for _, ends in ipairs {{0, 0.7}, {0.1, 0.4}, {-0.3, 1.1}} do
      local events = {{ends[1], "start"}, {ends[2], "end"}}
      local clip = batten.clip({batten.track(ends, {0, 1})}, {extrapolate = "loop", events = events})
      local last_name, last_time = "start", -math.huge
      for frame = 30, 3000 do
        clip:events(frame / 60 + 0.001, (frame + 1) / 60 + 0.001, function(name, time)
          assert.is_true(name ~= last_name and time >= last_time)
          last_name, last_time = name, time
        end)
      end
      assert.is_true(last_time > 48)
    end
  end)
end)
