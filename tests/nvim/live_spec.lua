-- Values, costs and diagnostics as the user types.

local FIB = 'fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n'

return function(test)
  test('value and cost change while still in Insert mode', function(editor)
    editor:edit('')
    editor:type('imain = 2 + 3')
    editor:expect_shown('▶ C 5 steps │ ▶ E 5 steps │ trace\nmain = 2 + 3  ⇒ 5 · 5 steps')
    editor:type(' + 4')
    editor:expect_shown('▶ C 9 steps │ ▶ E 9 steps │ trace\nmain = 2 + 3 + 4  ⇒ 9 · 9 steps')
    editor:expect_value('mode()', 'i')
  end)

  test('the text keeps its place through every keystroke', function(editor)
    editor:open('a = 1\nb = 2')
    editor:type('A')
    local line = 'a = 1'
    for key in (' + (2 * 3)'):gmatch('.') do
      line = line .. key
      editor:type(key)
      editor:expect_value('getline(1)', line)
      local rows = vim.split(editor:screen(), '\n', { plain = true })
      assert(rows[2]:find('a = 1', 1, true) and rows[4]:find('b = 2', 1, true), 'a row moved')
    end
    editor:expect_shown('⇒ 7 · 9 steps')
  end)

  test("the first line's row comes back after scrolling", function(editor)
    editor:open('main = 1 + 2' .. ('\n'):rep(200))
    editor:type('G')
    editor:expect_gone('main')
    editor:type('gg')
    editor:expect_shown('trace\nmain = 1 + 2')
  end)

  test('a type error shows at once, and spares the other lines', function(editor)
    editor:open('good = 1 + 2\nbad = 1')
    editor:type('GA + True')
    editor:expect_shown('has an error')
    editor:expect('the message beside the code', function()
      return editor:screen():find('bad = 1 %+ True [^\n]*Bool')
    end)
    editor:expect_shown('good = 1 + 2  ⇒ 3 · 5 steps')
  end)

  test('a run-time error is a diagnostic', function(editor)
    editor:open('main = 1 + 6 / 0')
    editor:expect_value([[luaeval('vim.tbl_get(vim.diagnostic.get(0), 1, "col")')]], 11)
    editor:expect('the hint, and after it the message', function()
      return editor:screen():find('6 / 0  ✗ [^\n]*■ [^\n]*by zero')
    end)
  end)

  test('local hints follow the call that is shown', function(editor)
    editor:open_example('mergesort.mx')
    editor:expect_shown('left = msort odds  ⇒ [5, 8, 9] · 370 steps')
    editor:go_to('left =')
    editor:type('\\n')
    editor:expect_shown('msort [5, 8, 9] ⇒')
    editor:expect_shown('left = msort odds  ⇒ [5, 9] ·')
    editor:type(':MxPreviousCall<CR>')
    editor:expect_shown('left = msort odds  ⇒ [5, 8, 9] ·')
    editor:type('G\\n')
    editor:expect_in('messages', 'no function here')
  end)

  test('the machine can be switched', function(editor)
    editor:open(FIB .. 'main = fib 10')
    editor:expect_shown('⇒ 55 · 3,358 steps')
    editor:type(':MxMachine c<CR>')
    editor:expect_shown('⇒ 55 · 3,181 steps')
    editor:type('\\m')
    editor:expect_shown('⇒ 55 · 3,358 steps')
  end)

  test('settings apply from the start, and change without a restart', function(editor)
    editor:lua([[vim.g.mx = { cmd = vim.env.MX, settings = { hints = { types = true } } }]])
    editor:open('answer = 6 * 7')
    editor:expect_shown('answer :: Int')
    editor:expect_shown('⇒ 42')
    editor:lua([[require('mx').setup({ settings = { hints = { values = false } } })]])
    editor:expect_gone('⇒ 42')
    editor:expect_shown('answer :: Int')
    editor:expect_value([[luaeval('require("mx.rpc").client_id')]], 1)
  end)

  test('unreached branches are dimmed', function(editor)
    editor:open('main = if 1 < 2 then 10 else 20 + 30')
    editor:lua([[require('mx').setup({ settings = { dimUnreached = true } })]])
    editor:expect_highlighted('DiagnosticUnnecessary', '20 + 30')
    editor:lua([[require('mx').setup({ settings = { dimUnreached = false } })]])
    editor:expect_highlighted('DiagnosticUnnecessary', '')
  end)

  test("Neovim's own hints and lenses draw nothing twice", function(editor)
    editor:open('main = 1 + 2')
    editor:lua([[
      if vim.lsp.inlay_hint then
        vim.lsp.inlay_hint.enable(true)
      end
      if vim.lsp.codelens.enable then
        vim.lsp.codelens.enable(true)
      elseif vim.lsp.get_client_by_id(1).server_capabilities.codeLensProvider then
        vim.lsp.codelens.refresh()
      end
    ]])
    editor:type('A0')
    editor:expect_shown('⇒ 21')
    local screen = editor:screen()
    assert(select(2, screen:gsub('⇒', '')) == 1, 'a hint is doubled')
    assert(select(2, screen:gsub('▶ C', '')) == 1, 'a lens is doubled')
  end)
end
