-- Finds the `mx` program.

local config = require('mx.config')

local M = {}

-- Where `meson install` puts this file, below its prefix.
local INSTALLED_AS = '/share/nvim/site/pack/mx/start/mx/lua/mx/program.lua'

local ADVICE = "Install mx on your PATH, or say where it is: vim.g.mx = { cmd = '/path/to/mx' }. "
  .. 'Then run :MxRestart.'

---The program that was installed together with this plugin, if there is one.
---@return string?
local function sibling()
  local here = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')
  if not vim.endswith(here, INSTALLED_AS) then
    return nil
  end
  local path = here:sub(1, -#INSTALLED_AS - 1) .. '/bin/mx'
  return vim.fn.executable(path) == 1 and path or nil
end

---The command that starts the server; or nil, and what the user should do about that.
---@return string[]? command
---@return string? problem
function M.command()
  local cmd = config.get().cmd or sibling() or 'mx'
  local command = type(cmd) == 'table' and vim.deepcopy(cmd) or { cmd, 'lsp' }
  local name = tostring(command[1])
  command[1] = vim.startswith(name, '~') and vim.fn.fnamemodify(name, ':p') or name
  if vim.fn.executable(command[1]) ~= 1 then
    return nil, ('cannot find the server `%s`. %s'):format(name, ADVICE)
  end
  return command
end

return M
