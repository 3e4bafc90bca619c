-- Makes up the tables that the recipes read. The noise is the same on every machine.

local seed = 1

local function noise()
  local sum = 0
  for _ = 1, 12 do
    seed = seed * 48271 % 2147483647
    sum = sum + seed / 2147483647
  end
  return sum - 6
end

local function csv(header, count, row)
  local lines = {header}
  for i = 0, count - 1 do lines[#lines + 1] = row(i) end
  return table.concat(lines, "\n") .. "\n"
end

local RAIN = {3.1, 2.4, 1.2, 0.3, 0.02, 0, 0, 0.1, 0.9, 2.8, 4.6, 3.9}

local tables = {}

-- With the trend and the seasons of the Mauna Loa record, whose columns it has.
tables["co2.csv"] = csv("Date,Decimal Date,Average", 780, function(i)
  local t = i / 12
  local level = 315 + 0.75 * t + 0.0135 * t * t + 0.5 * math.sin(t) + 3 * math.sin(2 * math.pi * t) + 0.3 * noise()
  return ("%d-%02d,%.4f,%.2f"):format(1960 + i // 12, i % 12 + 1, 1960 + t + 1 / 24, level)
end)
tables["rain.csv"] = csv("day,rain", 13, function(i)
  return ("%d-%02d-01,%s"):format(2025 + i // 12, i % 12 + 1, RAIN[i + 1] or "")
end)
tables["sensor.csv"] = csv("time,level", 300, function(i)
  return ("%.1f,%.3f"):format(i / 10, math.sin(i / 40) + 0.05 * noise() + (i % 47 == 20 and 3 or 0))
end)
tables["standards.csv"] = csv("dose,reading,error", 25, function(i)
  return ("%.1f,%.3f,0.06"):format(i * 0.4, 2 * (1 - math.exp(-i * 0.14)) + 0.06 * noise())
end)
tables["indoor.csv"] = csv("time,indoor", 48, function(i)
  return ("2025-06-01T%02d:%02d,%.2f"):format(i // 2, i % 2 * 30, 21 + 1.5 * math.sin((i / 2 - 12) / 3.8))
end)
tables["outdoor.csv"] = csv("time,outdoor", 28, function(i)
  local minute = 7 + 50 * i
  return ("2025-06-01T%02d:%02d,%.2f"):format(minute // 60, minute % 60, 19 + 7 * math.sin((minute / 60 - 9) / 3.8))
end)
tables["readings.csv"] = csv("celsius,volts", 61, function(i)
  return ("%d,%.4f"):format(2 * i - 20, 3.3 / (1 + math.exp((50 - 2 * i) / 25)) + 0.005 * noise())
end)

tables["spectrum.csv"] = csv("shift,counts", 601, function(i)
  local function band(at, width, height) return height / (1 + ((400 + 2 * i - at) / width) ^ 2) end
  local bands = band(620, 8, 40) + band(1001, 5, 120) + band(1032, 7, 45) + band(1450, 14, 30)
  return ("%d,%.1f"):format(400 + 2 * i, 200 + 60 * math.sin(i / 250) + bands + 0.6 * noise())
end)
tables["culture.csv"] = csv("hour,density", 49, function(i)
  return ("%.1f,%.3f"):format(i / 2, 1.4 / (1 + math.exp((11 - i / 2) / 1.8)) + 0.01 * noise())
end)
tables["flow.csv"] = csv("time,flow", 73, function(i)
  return ("2025-03-%02dT%02d:00,%.2f"):format(1 + i // 24, i % 24, 2 + i ^ 3 * math.exp(-i / 6) / 8)
end)
tables["cellar.csv"] = csv("time,cellar", 30, function(i)
  local minute = 10 + 35 * i + (i > 14 and 300 or 0)
  return ("2025-06-01T%02d:%02d,%.2f"):format(minute // 60, minute % 60, 14 + math.sin((minute / 60 - 14) / 3.8))
end)

local workbook <close> = assert(io.open("tests/scripts/workbook/files/stations.xlsx", "rb"))
tables["stations.xlsx"] = workbook:read("a")
tables["engine.csv"] = csv("speed,torque,fuel", 28, function(i)
  local speed = 1000 * (i // 7 + 1)
  local torque = 15 + (i % 7) * (190 - ((speed - 2800) / 250) ^ 2) / 6
  return ("%d,%.1f,%.1f"):format(speed, torque, 215 + ((torque - 140) / 14) ^ 2 + ((speed - 2300) / 300) ^ 2)
end)

return tables
