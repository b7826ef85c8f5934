-- A list is nil or {head, tail}.
local function safe(q, distance, board)
  if not board then return true end
  local c = board[1]
  if q == c or q == c + distance or q == c - distance then return false end
  return safe(q, distance + 1, board[2])
end

local columns

local function place(n, rows, board)
  if rows == 0 then return 1 end
  return columns(n, rows, board, n)
end

function columns(n, rows, board, q)
  if q == 0 then return 0 end
  if safe(q, 1, board) then
    return place(n, rows - 1, { q, board }) + columns(n, rows, board, q - 1)
  end
  return columns(n, rows, board, q - 1)
end

print(place(10, 10, nil))
