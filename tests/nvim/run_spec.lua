-- Explicit runs, and the pins that they leave.

return function(test)
  test('a selection runs on each machine', function(editor)
    editor:open('main = 10 * (2 + 3 + 4)')
    for machine, cost in pairs({
      c = '9 steps on the C',
      e = '9 steps on the E',
      m = '2 steps on the M',
      ['e-naive'] = '9 steps on the e-naive',
    }) do
      editor:select('2 + 3 + 4')
      editor:type(':MxRun ' .. machine .. '<CR>')
      editor:expect_in('messages', '⇒ 9 · ' .. cost .. ' machine')
    end
  end)

  test('a selection is exact among multibyte characters', function(editor)
    editor:open('é = 2\nmain = {- 😀😀😀 -} é + 1 + é')
    editor:select('é + 1')
    editor:type('\\c')
    editor:expect_in('messages', '⇒ 3 ·')
    editor:type('$v8h\\e')
    editor:expect_in('messages', '⇒ 5 ·')
  end)

  test('lines run, as does the definition under the cursor', function(editor)
    editor:open('first =\n  100 +\n  2 * 3\nmain = 0')
    editor:type('3GV\\r')
    editor:expect_in('messages', '⇒ 6 ·')
    editor:type('3G0:MxRun<CR>')
    editor:expect_in('messages', '⇒ 106 ·')
  end)

  test('a run without a value gives the reason', function(editor)
    editor:open_example('closures.mx')
    editor:go_to('main =')
    editor:type(':MxRun e-naive<CR>')
    editor:expect_in('messages', 'the variable `x` was lost')
    editor:type(':MxRun z<CR>')
    editor:expect_in('messages', 'must be m, c, e, e-tail or e-naive')
  end)

  test('a pin follows an edit, and is cleared', function(editor)
    editor:open('main = 10 * (2 + 3)')
    editor:select('2 + 3')
    editor:type('\\c')
    editor:expect_shown('2 + 3 ⇒ 5 · C 5 steps │ clear')
    editor:type('Oother = 0<Esc>j0f+r*')
    editor:expect_shown('2 * 3 ⇒ 6 · C 5 steps │ clear\nmain')
    editor:type(':MxClear<CR>')
    editor:expect_gone('⇒ 6 ·')
  end)

  test('a pinned expression is underlined until it is cleared', function(editor)
    editor:open('main = {- é -} 10 * (2 + 3)')
    editor:select('2 + 3')
    editor:type('\\c')
    editor:expect_highlighted('MxPinned', '2 + 3')
    editor:type('Oother = 0<Esc>j0f+r*')
    editor:expect_highlighted('MxPinned', '2 * 3')
    editor:type(':MxClear<CR>')
    editor:expect_highlighted('MxPinned', '')
  end)

  test('a selection borrows the variables of the call shown', function(editor)
    editor:open('f n = n * n + 1\nmain = f 7')
    editor:expect_shown('⇒ 50')
    editor:select('n * n')
    editor:type('\\e')
    editor:expect_in('messages', '⇒ 49 · 5 steps on the E machine, in the call n = 7')
  end)

  test('the lens row offers to run a selection', function(editor)
    editor:open('main = 10 * (2 + 3)')
    editor:select('2 + 3')
    editor:expect_shown('▶ Run selection on C')
    editor:will_choose('selection on C')
    editor:type('\\l')
    editor:expect_in('messages', '⇒ 5 · 5 steps on the C machine')
    editor:expect_gone('Run selection')
  end)

  test('the offers stay in view in a narrow window', function(editor)
    editor:open_example('mergesort.mx')
    editor:type(':80vsplit<CR>')
    editor:expect_value('winwidth(0)', 80)
    editor:select('msort odds')
    editor:expect_shown('▶ Run selection on C │ ▶ Run selection on E │ trace selection')
  end)

  test('the menu of lenses leaves out labels and other rows', function(editor)
    editor:open_example('mergesort.mx')
    editor:expect_shown('split [5, 2, 8')
    editor:expect_shown('O(n) │ 21 calls')
    editor:go_to('x : rest')
    editor:will_choose('›')
    editor:type(':MxLens<CR>')
    editor:expect_shown('split [2, 8, 1')
    editor:expect_value('g:menu[:1] + g:menu[3:]', { 'O(n)', '‹', 'trace' })
  end)

  test('a long run shows progress, and can be cancelled', function(editor)
    editor:lua([[
      require('mx').setup({ settings = { budget = { liveSteps = 100, runSteps = 1e15 } } })
      -- What is only echoed cannot be read back from a Neovim without a terminal.
      require('mx.message').status = print
    ]])
    editor:open('loop n = loop n\nmain = loop 0 + 1')
    editor:type('G\\e')
    editor:expect_in('messages', 'steps (:MxCancel stops it)')
    editor:expect_shown('running on E…')
    editor:type(':MxCancel<CR>')
    editor:expect_in('messages', 'Cancelled.')
    editor:expect_gone('running on E…')
  end)
end
