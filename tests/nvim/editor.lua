-- A Neovim with the plugin, driven as a user drives it: keys go in, and the screen is read.

---@class Editor
---@field channel integer
---@field directory string where it works
local Editor = {}
Editor.__index = Editor

-- Only a failing test waits this long, so it can allow for a loaded machine and a sanitised server.
local PATIENCE_MS = 60000
local POLL_MS = 5

-- The LuaJIT in Debian 12's Neovim now and then miscompiles a loop over `pairs`, even Neovim's own.
local AVOID_FAULTY_COMPILER = [[lua if jit and jit.version:find('beta') then jit.off() end]]
vim.cmd(AVOID_FAULTY_COMPILER)

---@return Editor
function Editor.start()
  local directory = vim.fn.tempname()
  vim.fn.mkdir(directory, 'p')
  -- The tall command line keeps messages from asking for Enter.
  local options = 'set lines=70 columns=140 cmdheight=10 nomore noswapfile shortmess+=F'
  local channel = vim.fn.jobstart({
    vim.env.NVIM_PROGRAM, '--clean', '--embed', '--headless',
    '--cmd', AVOID_FAULTY_COMPILER,
    '--cmd', options,
    '--cmd', [[let &runtimepath = escape($MX_PLUGIN, ',') . ',' . &runtimepath]],
    '--cmd', [[let g:mx = {'cmd': $MX}]],
  }, { rpc = true, cwd = directory })
  return setmetatable({ channel = channel, directory = directory }, Editor)
end

function Editor:stop()
  vim.fn.jobstop(self.channel)
end

---Calls the API. A Neovim that is waiting for a key would never answer, so that is waited out.
function Editor:call(method, ...)
  local is_free = vim.wait(PATIENCE_MS, function()
    return not vim.rpcrequest(self.channel, 'nvim_get_mode').blocking
  end, POLL_MS)
  assert(is_free, 'Neovim is waiting for a key')
  return vim.rpcrequest(self.channel, method, ...)
end

---Runs Lua there, with the other arguments as `...`.
---@param code string
function Editor:lua(code, ...)
  return self:call('nvim_exec_lua', code, { ... })
end

---@param expression string
function Editor:eval(expression)
  return self:call('nvim_eval', expression)
end

---@param keys string in the notation of mappings
function Editor:type(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

---Types text a key at a time, each once Neovim has dealt with the one before.
---@param text string
function Editor:type_text(text)
  for key in text:gmatch('.[\128-\191]*') do
    self:type(({ ['<'] = '<lt>', ['\n'] = '<CR>' })[key] or key)
    self:call('nvim_command', 'redraw')
  end
end

---Writes a file and edits it.
---@param text string
---@param name? string
function Editor:edit(text, name)
  name = name or 'test.mx'
  vim.fn.writefile(vim.split(text, '\n', { plain = true }), self.directory .. '/' .. name)
  self:call('nvim_command', 'edit ' .. vim.fn.fnameescape(name))
end

---Edits a file, and waits for the server's first lenses.
---@param text string
---@param name? string
function Editor:open(text, name)
  self:edit(text, name)
  self:expect('lenses', function()
    return #self:marks('mx.lenses') > 0
  end)
end

---Opens a program whose explicit run ends neither by itself nor for want of memory.
function Editor:open_endless()
  local budget = { liveSteps = 1e4, runSteps = 1e15 }
  self:lua([[require('mx').setup({ settings = { budget = ... } })]], budget)
  self:open('slow n = if n == 0 then 0 else slow (n - 1) + slow (n - 1)\nmain = slow 99')
end

---Opens a file with a server that can be sent signals.
---@param text string
---@return integer pid
function Editor:open_with_pid(text)
  self:lua([[vim.g.mx = { cmd = { 'sh', '-c', 'echo $$ >pid && exec "$MX" lsp' } }]])
  self:open(text)
  return tonumber(vim.fn.readfile(self.directory .. '/pid')[1])
end

---To the size of a new terminal.
function Editor:shrink()
  self:call('nvim_command', 'set cmdheight=1 lines=24 columns=80')
end

---@param name string of a file in examples/
function Editor:open_example(name)
  local lines = vim.fn.readfile(vim.env.MX_TESTS .. '/../../examples/' .. name)
  self:open(table.concat(lines, '\n'), name)
end

---Puts the cursor on the first place where this text is.
---@param text string
function Editor:go_to(text)
  for number, line in ipairs(self:call('nvim_buf_get_lines', 0, 0, -1, true)) do
    local column = line:find(text, 1, true)
    if column then
      return self:call('nvim_win_set_cursor', 0, { number, column - 1 })
    end
  end
  error('the buffer lacks ' .. text, 2)
end

---Selects the first place where this text is, characterwise.
---@param text string of two characters or more, in one line
function Editor:select(text)
  self:go_to(text)
  self:type(('v%dl'):format(vim.fn.strchars(text) - 1))
end

---Has the next menu answered with the entry that contains this text.
---@param text string
function Editor:will_choose(text)
  self:lua([[
    local wanted = ...
    vim.ui.select = function(items, options, on_choice)
      vim.g.menu = vim.tbl_map(options.format_item, items)
      for index, title in ipairs(vim.g.menu) do
        if title:find(wanted, 1, true) then
          return on_choice(items[index], index)
        end
      end
      error('no entry has ' .. wanted .. ': ' .. vim.inspect(vim.g.menu))
    end
  ]], text)
end

---@return string # the rows above the command line, without their margins
function Editor:screen()
  return self:lua([[
    vim.cmd('redraw')
    local rows = {}
    for row = 1, vim.o.lines - vim.o.cmdheight do
      local cells = {}
      for column = 1, vim.o.columns do
        cells[column] = vim.fn.screenstring(row, column)
      end
      rows[row] = vim.trim(table.concat(cells))
    end
    return table.concat(rows, '\n')
  ]])
end

---@return string
function Editor:text()
  return table.concat(self:call('nvim_buf_get_lines', 0, 0, -1, true), '\n')
end

---@return string
function Editor:messages()
  return self:eval('execute("messages")')
end

---@return string # the text of the floating windows
function Editor:floats()
  return self:lua([[
    local lines = {}
    for _, win in ipairs(vim.api.nvim_list_wins()) do
      if vim.api.nvim_win_get_config(win).relative ~= '' then
        vim.list_extend(lines, vim.fn.getbufline(vim.fn.winbufnr(win), 1, '$'))
      end
    end
    return table.concat(lines, '\n')
  ]])
end

---The extmarks of the first buffer, with their details.
---@param namespace string a part of the names of the namespaces
---@return table[]
function Editor:marks(namespace)
  local marks = {}
  for name, id in pairs(self:call('nvim_get_namespaces')) do
    if name:find(namespace, 1, true) then
      vim.list_extend(marks, self:call('nvim_buf_get_extmarks', 1, id, 0, -1, { details = true }))
    end
  end
  return marks
end

---The text of the first buffer that has this highlight from an extmark.
---@param group string
---@return string
function Editor:highlighted(group)
  local lines = {}
  for _, mark in ipairs(self:marks('')) do
    local _, row, column, details = unpack(mark)
    if details.hl_group == group then
      local text = self:call('nvim_buf_get_text', 1, row, column, details.end_row, details.end_col,
        vim.empty_dict())
      vim.list_extend(lines, text)
    end
  end
  return table.concat(lines, '\n')
end

---Waits until a condition holds.
---@param what string
---@param holds fun(): any
function Editor:expect(what, holds)
  local deadline = vim.fn.reltimefloat(vim.fn.reltime()) + PATIENCE_MS / 1000
  while not holds() do
    self:expect_no_errors()
    assert(vim.fn.reltimefloat(vim.fn.reltime()) < deadline, 'timed out waiting for ' .. what)
    vim.wait(POLL_MS)
  end
end

---Waits until a Vim expression has this value.
---@param expression string
---@param value any
function Editor:expect_value(expression, value)
  self:expect(expression .. ' to be ' .. vim.inspect(value), function()
    return vim.deep_equal(self:eval(expression), value)
  end)
end

---@param view 'screen'|'text'|'messages'|'floats'
---@param text string
function Editor:expect_in(view, text)
  self:expect(('%q in the %s'):format(text, view), function()
    return self[view](self):find(text, 1, true)
  end)
end

---Waits until the buffer holds exactly this.
---@param text string
function Editor:expect_text(text)
  self:expect_value([[join(getline(1, '$'), "\n")]], text)
end

---@param text string
function Editor:expect_shown(text)
  self:expect_in('screen', text)
end

---@param text string
function Editor:expect_gone(text)
  self:expect(('%q to go'):format(text), function()
    return not self:screen():find(text, 1, true)
  end)
end

---@param group string
---@param text string
function Editor:expect_highlighted(group, text)
  self:expect(('%q in %s'):format(text, group), function()
    return self:highlighted(group) == text
  end)
end

---An error in a callback stops nothing, and shows only here.
function Editor:expect_no_errors()
  local error_message, messages = self:eval('v:errmsg'), self:messages()
  assert(error_message == '', 'v:errmsg is ' .. error_message)
  for _, sign in ipairs({ 'stack traceback', 'Error executing', 'deprecated', '%f[%w]E%d+:' }) do
    assert(not messages:find(sign), 'there is an error in :messages')
  end
end

---@return string # what helps to explain a failure
function Editor:describe()
  local _, description = pcall(function()
    local screen = self:screen():gsub('\n~', '')
    return table.concat({ screen, self:text(), self:floats(), self:messages() }, '\n')
  end)
  return description
end

return Editor
