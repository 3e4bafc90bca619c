-- A busted output handler: what failed or was skipped, then one line of counts.

return function()
  local busted, handler = require "busted", require "busted.outputHandlers.base"()

  local function list(label, results)
    for _, result in ipairs(results) do print(("%s: %s\n  %s"):format(label, result.name, tostring(result.message))) end
  end

  busted.subscribe({"suite", "end"}, function()
    list("SKIPPED", handler.pendings)
    list("FAILED", handler.failures)
    list("ERROR", handler.errors)
    if handler.pendingsCount > 0 then print(handler.pendingsCount .. " skipped") end
    print(("%d passed, %d failed"):format(handler.successesCount, handler.failuresCount + handler.errorsCount))
    return nil, true
  end)

  return handler
end
