-- Asks for avatars that nobody has asked for, and counts the 128 px PNGs that come back.
local threads = {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  count = tonumber(args[1]) * 200000
  valid = 0
end

function request()
  count = count + 1
  local letters = string.char(65 + count % 26, 65 + math.floor(count / 26) % 26)
  return wrk.format(nil, string.format("/v1/avatar?text=%s&bg=%06x&color=fff", letters, count))
end

function response(status, headers, body)
  if status == 200 and headers["Cache-Status"] ~= "tintype; hit"
      and body:sub(13, 24) == "IHDR\0\0\0\128\0\0\0\128" and body:sub(-8, -5) == "IEND" then
    valid = valid + 1
  end
end

function done(summary)
  print("Valid/sec: " .. threads[1]:get("valid") / summary.duration * 1e6)
end
