-- Finds the `mx` program.

local build = require('mx.build')
local config = require('mx.config')

local M = {}

-- The plugin's directory, below the prefix of `meson install` and below a checkout.
local INSTALLED_AS, CHECKED_OUT_AS = '/share/nvim/site/pack/mx/start/mx', '/editors/nvim'

local ADVICE = "Install mx on your PATH, or say where it is: vim.g.mx = { cmd = '/path/to/mx' }. "
  .. 'Then run :MxRestart.'

local plugin = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:gs?\\?/?')

---@param suffix string
---@return string? # the plugin's directory without that suffix, if it has it
local function above(suffix)
  return vim.endswith(plugin, suffix) and plugin:sub(1, -#suffix - 1) or nil
end

---@param name string?
---@return string?
local function if_executable(name)
  return name and vim.fn.executable(name) == 1 and name or nil
end

---@return string?
local function checkout()
  local root = above(CHECKED_OUT_AS)
  return root and vim.fn.filereadable(root .. '/meson.build') == 1 and root or nil
end

---@return string?
local function default()
  local prefix, root = above(INSTALLED_AS), checkout()
  return if_executable(prefix and prefix .. '/bin/mx')
    or if_executable('mx')
    or root and build.program(root)
end

---The command that starts the server. Without one, there is either a problem for the user to solve,
---or a checkout in which it can be built.
---@return string[]? command
---@return string? problem
---@return string? checkout
function M.command()
  local cmd = config.get().cmd or default()
  if not cmd and checkout() then
    local obstacle = build.obstacle()
    return nil, obstacle, not obstacle and checkout() or nil
  end
  local command = type(cmd) == 'table' and vim.deepcopy(cmd) or { cmd or 'mx', 'lsp' }
  local name = tostring(command[1])
  command[1] = vim.startswith(name, '~') and vim.fn.fnamemodify(name, ':p') or name
  if not if_executable(command[1]) then
    return nil, ('cannot find the server `%s`. %s'):format(name, ADVICE)
  end
  return command
end

return M
