-- The server's text stays the buffer's, whatever happens to either.

local LONE_CRS = '{- a\rb\rc -}\ndouble n = n + n\n-- d\rmain = double 4\nlast = double 1'

---@param editor Editor
---@return integer
local function running_clients(editor)
  return editor:lua('return #(vim.lsp.get_clients or vim.lsp.get_active_clients)()')
end

return function(test)
  test('hints, diagnostics and runs are in place after lone CRs', function(editor)
    editor:open(LONE_CRS)
    editor:expect_shown('\nlast = double 1  ⇒ 2 ·')
    editor:expect_shown('^Mmain = double 4  ⇒ 8 ·')
    editor:select('double 4')
    editor:type('\\c')
    editor:expect_in('messages', '⇒ 8 ·')
    editor:type('GA + True<Esc>')
    editor:expect_value(
      [[luaeval('vim.tbl_map(function(d) return { d.lnum, d.col } end, vim.diagnostic.get(0))')]],
      { { 3, 18 } }
    )
  end)

  test('a rename and a format are right after lone CRs', function(editor)
    editor:open(LONE_CRS)
    editor:go_to('double 4')
    editor:lua('vim.lsp.buf.rename("twice")')
    editor:expect_text((LONE_CRS:gsub('double', 'twice')))
    editor:type('GA+1<Esc>\\f')
    editor:expect_shown('\nlast = twice 1 + 1  ⇒ 3 ·')
    editor:expect_shown('main = twice 4  ⇒ 8 ·')
  end)

  test('a lone CR can be typed and deleted', function(editor)
    editor:open('{- a -}\nmain = 1 + 2')
    editor:type('fai<C-V><CR><Esc>GA0<Esc>')
    editor:expect_shown('main = 1 + 20  ⇒ 21 ·')
    editor:type('gg0faXGA0<Esc>')
    editor:expect_shown('main = 1 + 200  ⇒ 201 ·')
  end)

  test('emptying a buffer, and undoing that, are followed', function(editor)
    editor:open('a = 1 + 1\nb = a + 1')
    editor:type('dGoc = 2 * 2<Esc>ggid = c + 1<Esc>')
    editor:expect_shown('d = c + 1  ⇒ 5 ·')
    editor:type(':undo 0<CR>')
    editor:expect_shown('b = a + 1  ⇒ 3 ·')
  end)

  test('after random edits, the value is that of the text', function(editor)
    local EDITS = {
      'dd', 'yyp', 'ddp', 'J', 'u', 'uu', '<C-R>', 'o+ 3<Esc>', 'O+ 4<Esc>', 'A + 1<Esc>', 'Vjd',
      'j', 'k', 'G', 'gg', ':%s/1/2/ge<CR>', ':%s/ +/\\r+/ge<CR>', ':g/4/m0<CR>', ':sort<CR>',
      'dG', '0<C-V>jI+ 5 <Esc>', 'A <C-V><CR>+ 6<Esc>',
    }
    editor:open('+ 1\n+ 2')
    math.randomseed(1)
    for _ = 1, 30 do
      for _ = 1, 6 do
        editor:type(EDITS[math.random(#EDITS)] .. '<Esc>')
      end
      editor:type(':g/main/d<CR>ggOmain = 0<Esc>')
      editor:expect_value('getline(1)', 'main = 0')
      local sum = 0
      for number in editor:text():gmatch('%d+') do
        sum = sum + number
      end
      editor:expect_shown(('⇒ %d ·'):format(sum))
      editor:type('dd')
    end
  end)

  test('edits arrive after autoread, a stop and a restart', function(editor)
    editor:open('main = 1 + 2')
    vim.fn.writefile({ 'main = 10 + 20' }, editor.directory .. '/test.mx')
    vim.loop.fs_utime(editor.directory .. '/test.mx', 1, 1)
    editor:type(':checktime<CR>')
    editor:expect_shown('⇒ 30 ·')
    editor:lua([[require('mx.compat').call(require('mx.rpc').client(), 'stop')]])
    editor:expect_in('messages', ':MxRestart starts it again')
    editor:expect('the client to go', function()
      return running_clients(editor) == 0
    end)
    editor:type('A0<Esc>:MxRestart<CR>')
    editor:expect_shown('⇒ 210 ·')
    editor:type('A0<Esc>')
    editor:expect_shown('⇒ 2010 ·')
    editor:type(':edit!<CR>A5<Esc>')
    editor:expect_shown('⇒ 215 ·')
  end)

  test('each way to restart leaves one server, and fresh values', function(editor)
    editor:open('main = 0 + 1')
    local commands = { 'MxRestart', 'MxRestart | MxRestart' }
    if editor:eval('exists(":lsp")') == 2 then
      vim.list_extend(commands, { 'lsp restart', 'MxRestart', 'lsp restart mx', 'lsp restart' })
    end
    for count, command in ipairs(commands) do
      local old = editor:lua([[return require('mx.rpc').client_id]])
      editor:type(':' .. command .. '<CR>')
      editor:expect('one new client', function()
        local id = editor:lua([[return (require('mx.rpc').client() or { id = 0 }).id]])
        return id > old and running_clients(editor) == 1
      end)
      editor:type('A0<Esc>')
      editor:expect_shown(('⇒ %d ·'):format(10 ^ count))
    end
    assert(not editor:messages():find('has stopped'), 'a restart was taken for a crash')
  end)

  test('a restart may overtake a server that is starting', function(editor)
    editor:open('main = 0 + 1')
    editor:expect_shown('⇒ 1 ·')
    -- Neovim is held up, so each server has answered, unheard, when it is to stop.
    editor:lua([[
      for _ = 1, 4 do
        vim.cmd('MxRestart')
        vim.loop.sleep(100)
      end
    ]])
    editor:type('A0<Esc>')
    editor:expect_shown('⇒ 10 ·')
    editor:expect('one client', function()
      return running_clients(editor) == 1
    end)
  end)
end
