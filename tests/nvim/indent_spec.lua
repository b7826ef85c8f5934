-- Indentation and colours.

-- Typed without their indentation, these come out as they stand.
local PROGRAMS = {
  clauses = [[
fact 0 = 1
fact n = n * fact (n - 1)
fact 5]],
  guards = [[
sign n
  | n < 0 = -1
  | otherwise = one
  where one = 1
        two = 2

size n | n < 9 = 0
       | otherwise = 1
main = sign 3]],
  ['a where block'] = [[
area r = pi * square
  where pi = 3
        square =
          r * r

half n = m where m = n / 2
twice n = m
  where
    m = n * 2

main =
  let a = 2 in
  let b = a in
  area b]],
  ['a where that guards use'] = [[
pass n
  | n >= mark,
    n <= 100 = True
  | otherwise = False
  where total = 100
        mark = total / 2

count n = go n
  where go :: Int -> Int
        go m = m

main = pass 3]],
  ['layout in let and case'] = [[
size t =
  case t of
    Leaf -> 0
    Node l r ->
      let a = size l
          b
            | a > 0 = size r
            | otherwise = 0
      in a + b

f x = let y = x
          z = y
      in z
g xs = case xs of Nil -> 0; Cons y ys -> y
main = 1]],
  data = [[
data Tree a = Leaf
            | Node (Tree a) a (Tree a)
type Name = String
data Colour =
  Red
data Suit
  = Hearts
  | Spades
  deriving Show]],
  exceptions = [[
safe n =
  try 1 + raise n
  handle x => x
other n = try raise n
  handle x =>
    x + 1
main = safe 1]],
  brackets = [[
primes = [2,
          3]
pair = (1 +
  2)
main = 1]],
  ['comments and literals'] = [[
-- let it be (
open = '('
text = "if \" let ["
a' = 1 -- case of =
{- if
let -}
main = 1 +-- more
  2]],
  ['keywords as plain names'] = [[
f x = x
where x = x
data = 1
type = data
try x = x
handle x = try x
g y = where
h y = y where
where
main = try 1
handle 2]],
  ['keywords as parameters'] = [[
f try = try
g where = f where
h = \try -> try
main = 1]],
}

-- Enter is pressed at the ‸ of the first text, and gives the second.
local BREAKS = {
  { 'f x =\n‸  x + 1', 'f x =\n\n  x + 1' },
  { 'f x =\n  ‸x + 1', 'f x =\n  \n  x + 1' },
  { 'f x =\n  x\n‸main = 1', 'f x =\n  x\n\nmain = 1' },
  { 'main = max 1‸ 2', 'main = max 1\n  2' },
  { 'f = let a = g‸ 1\n        b = 2 in b', 'f = let a = g\n          1\n        b = 2 in b' },
  { 'f =‸ let a = 1\n        b = 2 in b', 'f =\n    let a = 1\n        b = 2 in b' },
  { 'f = let a = 1;‸ b = 2 in b', 'f = let a = 1;\n        b = 2 in b' },
}

local GUARDED = [[
grade score total
  | percent >= high = 2
  | percent >= low, total > 0 = 1
  | otherwise = 0
  where percent = 100 * score / total
        (low, high) = (50, 85)

collatz n | n == 1 = 0
          | otherwise = 1 + collatz next
  where
    next | even n = half n
         | otherwise = 3 * n + 1
    half m = q where q = m / 2

norm x y = a + b where a = x * x
                       b = y * y
first xs = case xs of [] -> none
                      y : _ | y > 0 -> y
                            | otherwise -> none
  where none = 0
main = [grade 7 10, collatz 6, norm 3 4, first [5], first [] ] ]]

-- In each line, the text that follows has that syntax group.
local COLOURS = {
  { 'data Tree = Leaf deriving Show', data = 'mxKeyword', Leaf = 'mxConstructor' },
  { 'newtype N = N Integer deriving (Eq)', deriving = 'mxKeyword', Integer = 'mxType' },
  { 'data = type + 1', data = 'mxDefinition', type = '' },
  { 'len (x:xs) | p = y where y = 1', len = 'mxDefinition', where = 'mxKeyword' },
  { 'f where = where + 1', where = '' },
  { 'r = try raise 1 handle x => x', try = 'mxKeyword', handle = 'mxKeyword' },
  { 'try handle = handle', try = 'mxDefinition', handle = '' },
  { 's = "a -- \\" if" ++ t', ['if'] = 'mxString', ['++'] = 'mxOperator' },
  { [[c = '"' : x' 'y']], ['"'] = 'mxCharacter', x = '', y = 'mxCharacter' },
  { 'fib 10 == 1 +-- why', fib = '', why = 'mxComment' },
}

---@param program string
---@return string # its value and cost, or its errors
local function result_of(program)
  return vim.fn.system({ vim.env.MX, 'run', '-' }, program)
end

---@param editor Editor
local function break_everywhere(editor)
  local original = editor:text()
  local lines, expected, changed = vim.split(original, '\n'), result_of(original), {}
  assert(expected:find('steps on the E machine'), expected)
  for row, line in ipairs(lines) do
    for column in (line:gsub('%-%-.*', '')):gmatch('()%f[%S]') do
      editor:call('nvim_buf_set_lines', 0, 0, -1, true, lines)
      editor:call('nvim_win_set_cursor', 0, { row, column - 1 })
      editor:call('nvim_command', 'normal! i\r')
      if editor:text() == original or result_of(editor:text()) ~= expected then
        table.insert(changed, line:sub(1, column - 1) .. '‸' .. line:sub(column))
      end
    end
  end
  assert(#changed == 0, 'the result changed:\n' .. table.concat(changed, '\n'))
end

return function(test)
  for _, name in ipairs(vim.fn.sort(vim.tbl_keys(PROGRAMS))) do
    test('typing ' .. name, function(editor)
      editor:edit('')
      editor:type('i')
      editor:type_text((PROGRAMS[name]:gsub('\n +', '\n')))
      editor:expect_text(PROGRAMS[name])
    end)
  end

  test('Enter within a line keeps the meaning', function(editor)
    for number, case in ipairs(BREAKS) do
      editor:edit(case[1], number .. '.mx')
      editor:go_to('‸')
      editor:type('s<CR><Esc>')
      editor:expect_text(case[2])
    end
  end)

  test('Enter between any two words of an example keeps its result', function(editor)
    editor:open_example('bubblesort.mx')
    break_everywhere(editor)
  end)

  test('Enter between any two words of guards and where keeps the result', function(editor)
    editor:edit(GUARDED)
    break_everywhere(editor)
  end)

  test('what is placed by hand stays, even through =', function(editor)
    editor:edit('')
    editor:type('if n<CR>    | n > 0 = let a = 1<CR><C-U> in a<Esc>gg=GGA + 1<Esc>')
    editor:expect_text('f n\n    | n > 0 = let a = 1\n in a + 1')
  end)

  test('words are keywords only in the shape of one', function(editor)
    for number, case in ipairs(COLOURS) do
      editor:edit(case[1], number .. '.mx')
      for text, group in pairs(case) do
        if text ~= 1 then
          local column = case[1]:find(text, 1, true)
          local found = editor:eval(('synIDattr(synID(1, %d, 1), "name")'):format(column))
          assert(found == group, ('%s is %q in: %s'):format(text, found, case[1]))
        end
      end
    end
  end)
end
