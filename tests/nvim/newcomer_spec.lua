-- Whole programs, typed key by key at 80x24 with no setting changed. The editor indents.

local PROGRAMS = {
  {
    name = 'factorial',
    text = [[
-- The product of 1 to n.
fact n = if n == 0 then 1
  else n * fact (n - 1)

main = fact 5]],
    shown = { 'main = fact 5  ⇒ 120 · ' },
    selection = 'fact 5',
    value = '120',
  },
  {
    name = 'Fibonacci',
    text = [[
fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
main = fib 10]],
    shown = { '▶ C 3,181 steps │ ▶ E 3,358 steps │ trace\nmain = fib 10  ⇒ 55 · 3,358 steps' },
    selection = 'fib (n - 1)',
    value = '34',
  },
  {
    name = 'an average',
    text = [[
fold f result xs =
  case xs of
    Nil -> result;
    Cons x rest -> fold f (f result x) rest

average xs =
  let total = fold (+) 0 xs;
      count = fold (\n _ -> n + 1) 0 xs
  in total / count

average [3, 1, 4, 1, 5, 9, 2, 6] ]],
    shown = { 'fold (+) 0 xs;  ⇒ 31 · ', '0 xs  ⇒ 8 · ', '2, 6]  ⇒ 3 · ' },
    selection = 'total / count',
    value = '3',
  },
  {
    name = 'merging',
    text = [[
merge xs ys =
  if null xs then ys
  else if null ys then xs
  else if head xs <= head ys then
    Cons (head xs) (merge (tail xs) ys)
  else Cons (head ys) (merge xs (tail ys))
main = merge [1, 4] [2, 3] ]],
    shown = { 'main = merge [1, 4] [2, 3]  ⇒ [1, 2, 3, 4] · ' },
    selection = 'head xs <= head ys',
    value = 'True',
  },
  {
    name = 'grading with guards and where',
    text = [[
grade score total
  | percent >= high = "distinction"
  | percent >= low = "pass"
  | otherwise = "fail"
  where percent = 100 * score / total
        (low, high) = (50, 85)

collatz n
  | n == 1 = 0
  | otherwise = 1 + collatz next
  where
    next
      | even n = n / 2
      | otherwise = 3 * n + 1

main = (grade 7 10, collatz 6)]],
    shown = { 'score / total  ⇒ 70', 'collatz 6)  ⇒ ("pass", 8) · ' },
    selection = '100 * score',
    value = '700',
  },
}

return function(test)
  for _, program in ipairs(PROGRAMS) do
    test(program.name .. ' is typed, shows its values, and runs a selection', function(editor)
      local text = vim.trim(program.text)
      editor:shrink()
      editor:edit('')
      editor:type('i')
      editor:type_text((text:gsub('\n +', '\n')))
      editor:type('<Esc>')
      editor:expect_text(text)
      for _, shown in ipairs(program.shown) do
        editor:expect_shown(shown)
      end
      editor:expect_value([[luaeval('vim.diagnostic.get(0)')]], {})
      for _, machine in ipairs({ 'C', 'E' }) do
        editor:select(program.selection)
        editor:type('\\' .. machine:lower())
        editor:expect('a run on ' .. machine, function()
          local result = '⇒ %s · [%%d,]+ steps on the %s machine'
          return editor:messages():find(result:format(program.value, machine))
        end)
      end
      editor:expect_text(text)
    end)
  end

  test('a row of lenses fits beside the sign and number columns', function(editor)
    editor:shrink()
    editor:call('nvim_command', 'set number')
    editor:open_example('mergesort.mx')
    editor:expect_shown('… › │ back │ trace\n3 msort [] =')
  end)

  test('a cost is never cut off at the edge of the window', function(editor)
    editor:shrink()
    editor:open(table.concat({
      'squares = [n * n, n * n, n * n, n * n]',
      'n = 100',
      'sum = 1000000 + 2000000 + 3000000 + 4000000 + 5000000 + 6000000 + 7000000',
    }, '\n'))
    editor:expect('a shortened value', function()
      return editor:screen():find('n%]  ⇒ %[10000, [^\n]*… · %d+ steps\n')
    end)
    editor:expect_shown('7000000\n⇒ 28000000 · 25 steps')
    editor:call('nvim_command', 'set columns=120')
    editor:expect_shown('7000000  ⇒ 28000000 · 25 steps')
  end)
end
