local function zero()
  return function(x) return x end
end

local function successor(n)
  return function(f)
    return function(x) return f(n(f)(x)) end
  end
end

local function times(m, n)
  return function(f) return m(n(f)) end
end

local function church(k)
  if k == 0 then return zero end
  return successor(church(k - 1))
end

print(times(church(200), times(church(100), church(100)))(function(x) return x + 1 end)(0))
