-- The standard features, each through its default key. The emoji is there to upset columns.

local PROGRAM = [[
-- Twice as much.
double n = n + n
main = {- 😀 -} double (double 3)]]

return function(test)
  test('hover gives type, comment and calls', function(editor)
    editor:open(PROGRAM)
    editor:expect_shown('⇒ 12')
    editor:go_to('double (')
    editor:type('K')
    editor:expect_in('floats', 'double :: Int -> Int')
    editor:expect_in('floats', 'Twice as much.')
    editor:expect_in('floats', 'n = 6')
  end)

  test('a definition in the prelude opens it, read-only', function(editor)
    editor:open('main = concatMap (replicate 2) [1]')
    editor:expect_shown('[1, 1]')
    editor:go_to('replicate')
    editor:type('gd')
    editor:expect_value('[expand("%:t"), &readonly, expand("<cword>")]', {
      'prelude.mx',
      1,
      'replicate',
    })
  end)

  test('definition, references and symbols', function(editor)
    editor:open(PROGRAM)
    editor:go_to('double 3')
    editor:type('gd')
    editor:expect_value('getcurpos()[1:2]', { 2, 1 })
    editor:type('grr')
    editor:expect_value('map(getqflist(), "[v:val.lnum, v:val.col]")', {
      { 2, 1 },
      { 3, 19 },
      { 3, 27 },
    })
    editor:type(':cclose<CR>gO')
    editor:expect_shown('[Function] double')
  end)

  test('highlights mark every use', function(editor)
    editor:open(PROGRAM)
    editor:go_to('double 3')
    editor:lua('vim.lsp.buf.document_highlight()')
    editor:expect_highlighted('LspReferenceWrite', 'double')
    editor:expect_highlighted('LspReferenceRead', 'double\ndouble')
  end)

  test('workspace symbols', function(editor)
    editor:open(PROGRAM)
    editor:lua('vim.lsp.buf.workspace_symbol("dou")')
    editor:expect_value('map(getqflist(), "[v:val.lnum, v:val.col]")', { { 2, 1 } })
  end)

  test('rename, and its refusal', function(editor)
    editor:open(PROGRAM)
    editor:go_to('double 3')
    editor:type('grn')
    editor:expect_value('getcmdline()', 'double')
    editor:type('<C-U>twice<CR>')
    editor:expect_in('text', 'twice n = n + n\nmain = {- 😀 -} twice (twice 3)')
    editor:go_to('twice 3')
    editor:type('grn')
    editor:expect_value('getcmdline()', 'twice')
    editor:type('<C-U>then<CR>')
    editor:expect_in('messages', 'keyword')
  end)

  test('completion', function(editor)
    editor:open(PROGRAM)
    editor:type('GA + dou<C-X><C-O>')
    editor:expect_in('text', '(double 3) + double')
  end)

  test('signature help', function(editor)
    editor:open(PROGRAM)
    editor:type('Goother = double <C-S>')
    editor:expect_in('floats', 'Int -> Int')
  end)

  test('a quick fix', function(editor)
    editor:open('double n = n + n\nmain = {- 😀 -} duoble 3')
    editor:expect_value([[luaeval('#vim.diagnostic.get(0)')]], 1)
    editor:will_choose('double')
    editor:type(']dgra')
    editor:expect_in('text', 'main = {- 😀 -} double 3')
    editor:expect_shown('⇒ 6')
  end)

  test('a code action runs a selection', function(editor)
    editor:open(PROGRAM)
    editor:will_choose('Run selection on C')
    editor:select('double 3')
    editor:type('gra')
    editor:expect_in('messages', '⇒ 6 ·')
  end)

  test('a code action adds the inferred type', function(editor)
    editor:open(PROGRAM)
    editor:will_choose('Add the inferred type')
    editor:go_to('double n')
    editor:type('gra')
    editor:expect_in('text', 'double :: Int -> Int')
  end)

  test('a code action extracts a let', function(editor)
    editor:open(PROGRAM)
    editor:will_choose('Extract into')
    editor:select('double 3')
    editor:type('gra')
    editor:expect_in('text', '= double 3 in double ')
    editor:expect_shown('⇒ 12')
  end)

  test('formatting', function(editor)
    editor:open('é   =1+2\nmain=é*  3')
    editor:type('\\f')
    editor:expect_value('getline(1, "$")', { 'é = 1 + 2', 'main = é * 3' })
    editor:expect_shown('⇒ 9')
  end)

  test('comments nest', function(editor)
    editor:edit('{- a {- b -} if -} if -- x')
    editor:expect_value([[map([14, 20, 26], 'synIDattr(synID(1, v:val, 1), "name")')]], {
      'mxBlockComment',
      'mxConditional',
      'mxComment',
    })
    editor:expect_value('&commentstring', '-- %s')
  end)
end
