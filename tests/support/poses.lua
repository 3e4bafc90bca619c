-- Distances between the poses of two clips.

local poses = {}

local function distance(a, b, member)
  local sum, most = 0, 0
  for k = member.place, member.place + member.channels - 1 do
    sum, most = sum + (a[k] - b[k]) ^ 2, math.max(most, math.abs(a[k] - b[k]))
  end
  return sum ~= sum and sum or member.kind == "rotation" and 4 * math.asin(math.sqrt(sum) / 2) or most
end

-- Fails unless the packed clip is within the limits of its source at each of the times. NaN fails.
function poses.expect_within(packed, clip, limits, times)
  local members, a, b = clip:members(), clip:sample(0), clip:sample(0)
  for t = 1, #times do
    clip:sample(times[t], a)
    packed:sample(times[t], b)
    for i, member in ipairs(members) do
      local miss = distance(a, b, member)
      local is_within = miss <= (member.kind == "rotation" and limits.angle or limits.tolerance)
      if not is_within then error(("member %d is off by %g at %.17g"):format(i, miss, times[t]), 2) end
    end
  end
end

return poses
