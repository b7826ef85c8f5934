-- The plugin's public interface. Nothing has to be called: the ftplugin starts the server.

local config = require('mx.config')

local M = {}

---Changes the options that are given, and keeps the others. They apply at once.
---@param options? mx.Options
function M.setup(options)
  local old_cmd = config.get().cmd
  config.update(options or {})
  -- Until an mx buffer has been opened there is nobody to tell, and no reason to load vim.lsp.
  local server = package.loaded['mx.server']
  if not server then
    return
  end
  if vim.deep_equal(old_cmd, config.get().cmd) then
    server.send_settings()
  else
    server.restart()
  end
end

return M
