-- :checkhealth mx

local config = require('mx.config')
local program = require('mx.program')
local report = require('mx.compat').report_health
local rpc = require('mx.rpc')

local M = {}

---@param command string[]
local function check_program(command)
  report('ok', 'Command: ' .. table.concat(command, ' '))
  -- Only a command that ends as the usual one does is known to take other arguments.
  if command[#command] ~= 'lsp' then
    return
  end
  local ask_version = vim.list_extend(vim.list_slice(command, 1, #command - 1), { '--version' })
  local output = vim.trim(vim.fn.system(ask_version))
  if vim.v.shell_error == 0 and vim.startswith(output, 'mx ') then
    report('ok', 'Version: ' .. output)
  else
    report('error', 'This is not a working mx. With --version it says: ' .. output)
  end
end

function M.check()
  report('start', 'mx')
  if config.problem() then
    report('error', config.problem())
  end
  local command, problem = program.command()
  if problem then
    return report('error', problem)
  elseif not command then
    return report('warn', 'The server is not built yet. A .mx file or :MxRestart starts the build.')
  end
  check_program(command)
  if rpc.client() then
    report('ok', ('The server is running. Buffers served: %d'):format(#rpc.buffers()))
  else
    report('info', 'The server is not running. A .mx or .mhs file starts it, as does :MxRestart.')
  end
  report('info', 'Settings: ' .. vim.inspect(config.get().settings, { newline = ' ', indent = '' }))
end

return M
