-- Lua has no large integers, so a number is an array of digits in this base, lowest first.
local BASE = 1 << 48

local function factorial(n)
  if n == 0 then return { 1 } end
  local digits, carry = factorial(n - 1), 0
  for i = 1, #digits do
    carry = digits[i] * n + carry
    digits[i], carry = carry % BASE, carry // BASE
  end
  if carry > 0 then digits[#digits + 1] = carry end
  return digits
end

local digits, rest = factorial(8000), 0
for i = #digits, 1, -1 do
  rest = (rest * (BASE % 1000000007) + digits[i]) % 1000000007
end
print(rest)
