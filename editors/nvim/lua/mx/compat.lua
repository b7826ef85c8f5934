-- Everything that differs between Neovim 0.7 and the current version.

local M = {}

---@param version string
---@return boolean
local function since(version)
  return vim.fn.has('nvim-' .. version) == 1
end

---Whether virtual text can stand between the characters of a line.
M.has_inline_text = since('0.10')

---The event for a change of a window's size, if this version has one.
M.window_resized = since('0.9') and 'WinResized' or nil

---Calls one of a client's functions, which became methods in 0.11.
---@param client vim.lsp.Client
---@param name string
function M.call(client, name, ...)
  if since('0.11') then
    return client[name](client, ...)
  end
  return client[name](...)
end

---Starts a new client, attached to nothing.
---@param config vim.lsp.ClientConfig
---@return integer? id
function M.start(config)
  if not since('0.11') then
    return (vim.lsp.start_client(config))
  end
  return vim.lsp.start(config, {
    attach = false,
    reuse_client = function()
      return false
    end,
  })
end

---The client that `:lsp restart`, which is new in 0.12, has started in place of one that stopped.
---@return integer? id
function M.successor()
  local clients = since('0.12') and vim.lsp.get_clients({ name = 'mx', _uninitialized = true })
  for _, client in ipairs(clients or {}) do
    if not client:is_stopped() then
      return client.id
    end
  end
end

---Hides the server's lenses and hints from Neovim, which would draw them a second time.
---@param client vim.lsp.Client
function M.disable_native_overlays(client)
  client.server_capabilities.codeLensProvider = nil
  client.server_capabilities.inlayHintProvider = nil
  if not since('0.8') then
    client.resolved_capabilities.code_lens = false
  end
end

---Whether a mapping is Neovim's own for running lenses, which cannot see the plugin's.
---@param mapping table as maparg() gives it
---@return boolean
function M.is_native_lens_key(mapping)
  return mapping.desc == 'vim.lsp.codelens.run()'
end

---A |diagnostic-handler| that dims what is tagged Unnecessary.
---@return vim.diagnostic.Handler
local function dimmer()
  local UNNECESSARY = 1
  local marks = vim.api.nvim_create_namespace('mx.dimmed')
  vim.cmd('highlight default link DiagnosticUnnecessary Comment')
  return {
    show = function(_, buf, diagnostics)
      for _, diagnostic in ipairs(diagnostics) do
        local tags = vim.tbl_get(diagnostic, 'user_data', 'lsp', 'tags') or {}
        if vim.tbl_contains(tags, UNNECESSARY) then
          vim.api.nvim_buf_set_extmark(buf, marks, diagnostic.lnum, diagnostic.col, {
            end_row = diagnostic.end_lnum,
            end_col = diagnostic.end_col,
            hl_group = 'DiagnosticUnnecessary',
            strict = false,
          })
        end
      end
    end,
    hide = function(namespace, buf)
      -- Unlike show, this is called for the diagnostics of every source.
      if vim.diagnostic.get_namespace(namespace).opts['mx/dim'] then
        vim.api.nvim_buf_clear_namespace(buf, marks, 0, -1)
      end
    end,
  }
end

---Adds what this version needs to show diagnostics in the text and to dim unreached code.
---@param options vim.diagnostic.Opts
---@return vim.diagnostic.Opts
function M.with_visible_diagnostics(options)
  local global = vim.diagnostic.config()
  if since('0.11') and not global.virtual_text and not global.virtual_lines then
    options.virtual_text = true
  end
  if not since('0.9') then
    vim.diagnostic.handlers['mx/dim'] = dimmer()
    options['mx/dim'] = true
  end
  return options
end

---@param direction 1|-1
function M.jump_to_diagnostic(direction)
  if since('0.11') then
    vim.diagnostic.jump({ count = direction })
  elseif direction > 0 then
    vim.diagnostic.goto_next()
  else
    vim.diagnostic.goto_prev()
  end
end

---@param timeout_ms integer
function M.format(timeout_ms)
  if since('0.8') then
    vim.lsp.buf.format({ timeout_ms = timeout_ms })
  else
    vim.lsp.buf.formatting_sync(nil, timeout_ms)
  end
end

---Offers the code actions of the current visual selection.
function M.selection_code_action()
  if since('0.8') then
    vim.lsp.buf.code_action()
  else
    -- This reads the marks that leaving Visual mode sets.
    vim.cmd('normal! \27')
    vim.lsp.buf.range_code_action()
  end
end

---Writes a line of the report of :checkhealth.
---@param kind 'start'|'ok'|'info'|'warn'|'error'
---@param text string
function M.report_health(kind, text)
  if since('0.10') then
    vim.health[kind](text)
  else
    vim.fn['health#report_' .. kind](text)
  end
end

return M
