-- Runs each test of each *_spec.lua in a Neovim of its own, and prints TAP.

package.path = vim.env.MX_TESTS .. '/?.lua;' .. package.path

local Editor = require('editor')

---@type { name: string, body: fun(editor: Editor) }[]
local tests = {}

for _, file in ipairs(vim.fn.readdir(vim.env.MX_TESTS)) do
  local topic = file:match('^(.*)_spec%.lua$')
  if topic then
    require(topic .. '_spec')(function(name, body)
      name = topic .. ': ' .. name
      if name:find(vim.env.MX_TEST_FILTER or '', 1, true) then
        table.insert(tests, { name = name, body = body })
      end
    end)
  end
end

local failures = 0
io.stdout:write(('1..%d\n'):format(#tests))
for number, test in ipairs(tests) do
  local editor = Editor.start()
  local passed, problem = pcall(function()
    test.body(editor)
    editor:expect_no_errors()
  end)
  io.stdout:write(('%s %d - %s\n'):format(passed and 'ok' or 'not ok', number, test.name))
  if not passed then
    failures = failures + 1
    local report = tostring(problem) .. '\n' .. editor:describe()
    io.stdout:write('# ', (report:gsub('\n', '\n# ')), '\n')
  end
  io.stdout:flush()
  editor:stop()
end
vim.cmd(failures == 0 and #tests > 0 and 'qall!' or 'cquit')
