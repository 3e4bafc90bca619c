local batten = require "batten"
local expect = require "support.expect"

local TICK = 1 / 64 -- every time here is a whole number of these, so the reference can step without rounding
local POP = batten.track({2, 3, 5, 6}, {0, -0.3, 1.4, 0.9})

local function progress(ease, u)
  return ease == POP and POP(2 + 4 * u) or batten.ease(ease)(u)
end

-- A queue of moves, stepped a tick at a time as a game's own code would.
local function new_reference(value)
  local self = {value = value, queue = {}}
  function self.step()
    local move = self.queue[1]
    if not move then return end
    move.from, move.clock = move.from or self.value, (move.clock or -move.delay) + TICK
    if move.clock <= 0 then return end
    local is_over = move.clock >= move.count * move.duration
    local pass = is_over and move.count - 1 or math.floor(move.clock / move.duration)
    local u = move.clock / move.duration - pass
    if move.pingpong and pass % 2 == 1 then u = 1 - u end
    self.value = move.from + (move.target - move.from) * progress(move.ease, u)
    if is_over then table.remove(self.queue, 1) end
  end
  return self
end

local function random_move()
  return {
    duration = math.random(1, 30) * TICK, delay = math.random(0, 1) * math.random(1, 9) * TICK,
    count = math.random(1, 3), pingpong = math.random() < 0.5, ease = ({"linear", "out-back", POP})[math.random(3)],
  }
end

describe("a chain of moves", function()
  it("has the reference values", function()
    local tween = batten.tween(0):to(100, 0):after(0, {delay = 0.5})
    assert.are.same({25, 100, 50, 0, 2.5}, {tween(0.25), tween(1.2), tween(2), tween(9), tween:ends()})
    assert.are.same({0, -100}, {tween:velocity(1.2), tween:velocity(2)})
    assert.are.same({3, -math.huge}, {tween:set(3)(2), tween:ends()})
  end)

  it("agrees with a queue that is stepped, with `to` and `after` at random moments", function()
    for seed = 1, 20 do
      math.randomseed(seed)
      local tween, slow = batten.tween {0, 0, 0, 0, 0}, new_reference(0)
      for tick = 0, 400 do
        local chance, target, move = math.random(), math.random(-9, 9), random_move()
        local row = {0, 0, 0, 0, target}
        if chance < 0.02 or tick == 0 then
          tween:to(row, tick * TICK, move)
          slow.queue = {}
        elseif chance < 0.06 and slow.queue[1] then
          tween:after(row, move)
        else
          move = nil
        end
        if move then move.target, slow.queue[#slow.queue + 1] = target, move end
        slow.step()
        expect.near(select(5, tween((tick + 1) * TICK)), slow.value, 1e-12, ("seed %d at %d"):format(seed, tick))
      end
    end
  end)

  it("repeats for ever as exactly late as early", function()
    local pulse = batten.tween(0, {duration = 0.375}):to(3, 0, {count = math.huge, pingpong = true})
    assert.are.same({1, 2, math.huge}, {pulse(1.2e7 + 0.125), pulse(1.2e7 + 0.5), pulse:ends()})
    expect.refusal("repeats for ever", pulse.after, pulse, 1)
  end)

  it("waits before a move that is there at once, and goes on from a spring that has arrived", function()
    local tween = batten.tween(1):to(5, 0, {delay = 2, duration = 0})
    assert.are.same({1, 5, 2}, {tween(1.9), tween(2), tween:ends()})
    local spring = batten.tween(0, {duration = 0.5, bounce = 0.3}):to(100, 0)
    local arrival, there = spring:ends(), spring(spring:ends())
    expect.near({spring:after(0)(arrival), spring(arrival + 0.2), spring(99)}, {there, 12.63, 0}, 0.01)
    for frame = 0, 99 do spring:to(7, 99 + frame / 60, {delay = 0.25}) end
    expect.near(spring:ends(), 100.07, 1e-4)
  end)

  it("takes a curve as its ease, and keeps it alive", function()
    local tween = batten.tween(10, {ease = POP:retime(0, 0.5)}):to(20, 0):after(0, {ease = "linear(0, 0.8, 1)"})
    collectgarbage()
    expect.near({tween(0.5), tween(2), tween(2.5), tween:ends()}, {7, 19, 3.8, 3})
    expect.refusal("one channel", batten.tween, 0, {ease = batten.track({0}, {{1, 2}})})
    expect.refusal("a gap", batten.tween, 0, {ease = batten.track({0, 5}, {0, 1}, {max_gap = 1})})
  end)

  it("has named fields, of which a target may leave some out", function()
    local tween, sprite = batten.tween({y = 0, x = 0, rotation = 1}), {name = "hero"}
    tween:to({x = 8}, 0):to({y = 4}, 0.5):after {rotation = 3}
    assert.are.same({name = "hero", x = 6, y = 2, rotation = 1}, tween:apply(sprite, 1))
    assert.are.same({2, 8, 4}, {tween(2)})
    local target, how = {x = 1}, {delay = 0.1, count = 2, ease = "out-back"}
    expect.no_garbage(function() return tween:to(target, 1, how):apply(sprite, 1.5) end)
    expect.refusal("no field 'z'", tween.to, tween, {z = 1}, 0)
    expect.refusal("x must be a number", batten.tween, {x = "left"})
  end)

  it("refuses what does not go together, and stays as it was", function()
    local eased, spring = batten.tween(1), batten.tween(1, {bounce = 0})
    expect.refusal("no move to come after", eased.after, eased, 2)
    expect.refusal("'velocity' is for a spring", eased.to, eased, 2, 0, {velocity = 1})
    expect.refusal("cannot go with a spring", spring.to, spring, 2, 0, {count = 2})
    expect.refusal("whole number", eased.to, eased, 2, 0, {count = 1.5})
    expect.refusal("delay must be", eased.to, eased, 2, 0, {delay = -1})
    expect.refusal("unknown option", eased.to, eased, 2, 0, {yoyo = true})
    assert.are.same({1, 1}, {eased(5), spring(5)})
  end)
end)
