-- A tree is false or {left, value, right}. An insertion copies its path, as in the others.
local function insert(x, tree)
  if not tree then return { false, x, false } end
  local left, y, right = tree[1], tree[2], tree[3]
  if x < y then return { insert(x, left), y, right } end
  if x > y then return { left, y, insert(x, right) } end
  return { left, y, right }
end

local function build(n, seed, tree)
  if n == 0 then return tree end
  return build(n - 1, seed * 16807 % 2147483647, insert(seed % 10007, tree))
end

local function total(tree)
  if not tree then return 0 end
  return total(tree[1]) + tree[2] + total(tree[3])
end

print(total(build(50000, 1, false)))
