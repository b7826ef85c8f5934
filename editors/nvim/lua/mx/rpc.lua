-- Talks to the server about a buffer. Columns are bytes, as in Neovim's own API, because the
-- client offers no encoding but UTF-8.

local compat = require('mx.compat')

---@alias mx.Machine 'm'|'c'|'e'|'e-tail'|'e-naive'

---@class mx.Outcome the JSON of `mx run`
---@field status 'value'|'error'|'stuck'|'step-limit'|'memory-limit'
---@field machine mx.Machine
---@field steps integer
---@field value? string
---@field message? string why there is no value
---@field call? string the call that lent a selection its variables

local M = {}

---The error code of an answer that an edit overtook.
M.CONTENT_MODIFIED = -32801

---How long keys are kept waiting for an answer that they depend on. CTRL-C gives up sooner.
M.PATIENCE_MS = 15000

---@type integer? the client that is starting or running
M.client_id = nil

---The client, if it is ready and serves this buffer. Without a buffer, if it is ready.
---@param buf? integer
---@return vim.lsp.Client?
function M.client(buf)
  local client = M.client_id and vim.lsp.get_client_by_id(M.client_id)
  if client and client.initialized and (not buf or vim.lsp.buf_is_attached(buf, client.id)) then
    return client
  end
end

---@return integer[] # the buffers that are being served
function M.buffers()
  return vim.tbl_filter(M.client, vim.api.nvim_list_bufs())
end

---@param buf integer
---@param params table
---@return table
local function about(buf, params)
  return vim.tbl_extend('error', params, { textDocument = { uri = vim.uri_from_bufnr(buf) } })
end

---Sends a request about the buffer's document. Neovim drops the answer to a cancelled one.
---@param buf integer
---@param method string
---@param params table all but `textDocument`
---@param on_answer fun(err: lsp.ResponseError?, result: any)
---@return integer? id nil if the buffer has no server
function M.request(buf, method, params, on_answer)
  local client = M.client(buf)
  if not client then
    return nil
  end
  local _, id = compat.call(client, 'request', method, about(buf, params), function(err, result)
    if M.client(buf) == client and vim.api.nvim_buf_is_loaded(buf) then
      on_answer(err, result)
    end
  end, buf)
  return id
end

---@param buf integer
---@param id integer
function M.cancel(buf, id)
  local client = M.client(buf)
  if client then
    compat.call(client, 'cancel_request', id)
  end
end

---@param buf integer
---@param method string
---@param params table all but `textDocument`
function M.notify(buf, method, params)
  local client = M.client(buf)
  if client then
    compat.call(client, 'notify', method, about(buf, params))
  end
end

---Runs one of the server's commands.
---@param buf integer
---@param command string
---@param subject { range?: lsp.Range, name?: string, machine?: mx.Machine }
---@param on_answer? lsp.Handler by default that of mx.handlers, as for a code action
function M.execute(buf, command, subject, on_answer)
  local client = M.client(buf)
  if client then
    local argument = vim.tbl_extend('force', subject, { uri = vim.uri_from_bufnr(buf) })
    local params = { command = command, arguments = { argument } }
    compat.call(client, 'request', 'workspace/executeCommand', params, on_answer, buf)
  end
end

return M
