-- Starts and stops the one server that all mx buffers share.

local build = require('mx.build')
local compat = require('mx.compat')
local config = require('mx.config')
local handlers = require('mx.handlers')
local message = require('mx.message')
local overlay = require('mx.overlay')
local program = require('mx.program')
local progress = require('mx.progress')
local rpc = require('mx.rpc')
local stepper = require('mx.stepper')
local sync = require('mx.sync')

local M = {}

---@type string? said already, so that a missing server is not reported for every file
local last_problem

---How long a server that is no longer wanted may take to start, before it is killed.
local PATIENCE_MS = 10000

---@type table<integer, true> the clients that are to stop as soon as they have started
local unwanted = {}

---@return lsp.ClientCapabilities
local function capabilities()
  local all = vim.tbl_deep_extend('force', vim.lsp.protocol.make_client_capabilities(), {
    general = {},
    window = { workDoneProgress = true },
    workspace = {
      codeLens = { refreshSupport = true },
      inlayHint = { refreshSupport = true },
      -- Settings are pushed, so there is only one way for them to arrive.
      configuration = false,
    },
    experimental = { mxViews = true, mxCostView = true, mxPins = true },
  })
  all.general.positionEncodings = { 'utf-8' }
  -- Neovim lays out no Markdown tables, and hiding their markup pulls the columns out of line.
  all.textDocument.hover.contentFormat = { 'plaintext' }
  return all
end

---@param client vim.lsp.Client
local function send_settings(client)
  local settings = config.get().settings
  compat.call(client, 'notify', 'workspace/didChangeConfiguration', {
    settings = { mx = next(settings) and settings or vim.empty_dict() },
  })
end

---@param client vim.lsp.Client
local function on_init(client)
  if unwanted[client.id] then
    unwanted[client.id] = nil
    -- Or Neovim would go on to ask it for what it offers.
    client.server_capabilities = {}
    compat.call(client, 'stop')
    return
  end
  sync.take_over(client)
  compat.disable_native_overlays(client)
  vim.diagnostic.config(
    compat.with_visible_diagnostics({ update_in_insert = true, severity_sort = true }),
    vim.lsp.diagnostic.get_namespace(client.id)
  )
  send_settings(client)
end

---@param client vim.lsp.Client
---@param buf integer
local function on_attach(client, buf)
  if client.id == rpc.client_id then
    sync.open(buf, client.id)
  end
end

---@return integer[]
local function mx_buffers()
  return vim.tbl_filter(function(buf)
    return vim.api.nvim_buf_is_loaded(buf) and vim.bo[buf].filetype == 'mx'
  end, vim.api.nvim_list_bufs())
end

---Takes away what a server that is gone can no longer keep true.
local function forget_client()
  rpc.client_id = nil
  sync.reset()
  progress.reset()
  stepper.close()
  for _, buf in ipairs(mx_buffers()) do
    overlay.clear(buf)
  end
end

---@param id integer
local function on_exit(_, _, id)
  if id == rpc.client_id and vim.v.exiting == vim.NIL then
    forget_client()
    rpc.client_id = compat.successor()
    if not rpc.client_id then
      message.warn('the server has stopped. :MxRestart starts it again.')
    end
  end
end

---@return integer? id
local function start()
  local command, problem, checkout = program.command()
  if checkout then
    build.start(checkout, M.restart)
  end
  problem = problem or config.problem()
  if problem and problem ~= last_problem then
    -- Later, or the message that names the file being opened would replace it.
    vim.schedule(function()
      message.warn(problem)
    end)
  end
  last_problem = problem
  return command
    and compat.start({
      name = 'mx',
      cmd = command,
      capabilities = capabilities(),
      offset_encoding = 'utf-8',
      -- The server drops the work that an edit overtakes, so holding edits back gains nothing.
      flags = { debounce_text_changes = 0 },
      handlers = handlers,
      on_init = on_init,
      on_attach = on_attach,
      on_exit = vim.schedule_wrap(on_exit),
    })
end

---Has the server serve a buffer, and starts it if need be.
---@param buf integer
function M.attach(buf)
  if vim.bo[buf].buftype ~= '' then
    return
  end
  rpc.client_id = rpc.client_id or start()
  if rpc.client_id then
    vim.lsp.buf_attach_client(buf, rpc.client_id)
  end
  -- Neovim calls no on_attach for a buffer that it holds to be attached already.
  if rpc.client(buf) then
    sync.open(buf, rpc.client_id)
  end
end

---@param buf integer
function M.detach(buf)
  if rpc.client(buf) then
    vim.lsp.buf_detach_client(buf, rpc.client_id)
  end
  sync.close(buf)
  overlay.clear(buf)
end

---Neovim kills a server that is stopped while it starts, and trips over its answer if that is on
---the way. So such a one is left to answer first.
---@param client vim.lsp.Client
local function stop(client)
  if client.initialized then
    compat.call(client, 'stop')
    return
  end
  unwanted[client.id] = true
  vim.defer_fn(function()
    if not client.initialized then
      compat.call(client, 'stop')
    end
  end, PATIENCE_MS)
end

function M.restart()
  local client = rpc.client_id and vim.lsp.get_client_by_id(rpc.client_id)
  forget_client()
  if client then
    stop(client)
  end
  last_problem = nil
  for _, buf in ipairs(mx_buffers()) do
    M.attach(buf)
  end
end

function M.send_settings()
  local client = rpc.client()
  if client then
    send_settings(client)
  end
end

return M
