---Raises the error that ends the program with status 2.
---@param format string
return function(format, ...)
  error({wrong_call = format:format(...)})
end
