local batten = require "batten"
local expect = require "support.expect"

local TIMES, QUATERNIONS = {0, 1, 2.5, 3}, {{0, 0, 0, 1}, {0, 1, 0, 1}, {1, 0, 1, 1}, {0, 0, 1, 0.2}}

describe("a rotation that is retimed", function()
  it("has the same pose at the mapped time, forwards and backwards", function()
    for _, options in ipairs {
      {method = "smooth"}, {method = "pchip", extrapolate = "pingpong"}, {method = "step"},
      {method = "linear", ease = {"in-back", false, "ease-out"}, extrapolate = {after = "loop"}},
      {method = "hermite", slopes = QUATERNIONS},
      {method = "smooth", ease = {false, "out-quad"}, extrapolate = "linear"},
    } do
      local rotation = batten.rotation(TIMES, QUATERNIONS, options)
      for _, scale in ipairs {2, -0.5} do
        local moved = rotation:retime(7, scale)
        for _, time in ipairs {-0.7, 0, 0.3, 1, 1.9, 2.5, 2.75, 3, 4.2} do
          local cosine = (batten.array {moved(7 + scale * time)} * batten.array {rotation(time)}):sum()
          expect.near(math.abs(cosine), 1, 1e-14, options.method .. " at " .. time)
        end
      end
    end
  end)
end)

describe("a clip that is retimed", function()
  local clip = batten.clip({
    batten.track(TIMES, {0, 5, 2, 1}), batten.track(TIMES, {1, 4, 2, 3}, "step"), batten.track({0}, {9}),
    batten.rotation(TIMES, QUATERNIONS),
  }, {names = {"x", "held", "still", "turn"}, events = {{0.5, "step"}}, extrapolate = {after = "loop"}})

  it("keeps its names and modes, and takes its events along", function()
    local back, fired = clip:retime(3, -1), {}
    collectgarbage()
    for _, time in ipairs {-2.2, 0.4, 2.7, 5} do
      expect.near(back:sample(time):slice(1, 3), clip:sample(3 - time):slice(1, 3))
    end
    back:events(-3, 9, function(_, time) fired[#fired + 1] = time end)
    assert.are.same({{-0.5, 2.5}, 4}, {fired, (back:find "turn")})
  end)

  it("stays packed, and can be stored", function()
    local packed = clip:pack()
    local slow = batten.deserialize(packed:retime(100, 3):serialize())
    expect.contains(tostring(slow), "packed")
    for _, time in ipairs {0, 0.4, 1, 2.7, 5} do expect.near(slow:sample(100 + 3 * time), packed:sample(time), 1e-6) end
    assert.are.equal(1, slow:events(101, 102))
    expect.refusal("before it is packed", packed.retime, packed, 0, -1)
  end)
end)
