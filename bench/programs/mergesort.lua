-- A list is nil or {head, tail}.
local function random(n, seed)
  if n == 0 then return nil end
  return { seed, random(n - 1, seed * 16807 % 2147483647) }
end

local function split(xs)
  if not xs then return nil, nil end
  local a, b = split(xs[2])
  return { xs[1], b }, a
end

local function merge(xs, ys)
  if not xs then return ys end
  if not ys then return xs end
  if xs[1] <= ys[1] then return { xs[1], merge(xs[2], ys) } end
  return { ys[1], merge(xs, ys[2]) }
end

local function msort(xs)
  if not xs or not xs[2] then return xs end
  local a, b = split(xs)
  return merge(msort(a), msort(b))
end

local function checksum(xs, sum)
  if not xs then return sum end
  return checksum(xs[2], (sum * 31 + xs[1]) % 1000003)
end

print(checksum(msort(random(30000, 1)), 0))
