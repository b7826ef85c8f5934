-- Shows how far long runs have got, and cancels them.

local compat = require('mx.compat')
local message = require('mx.message')
local rpc = require('mx.rpc')

local M = {}

---@type table<string, string> the title of each run under way, by its token
local running = {}

-- A quick run's progress can end after its result has been echoed, and must not wipe that.
local is_shown = false

---@param params lsp.ProgressParams
function M.update(params)
  local token, value = params.token, params.value
  if value.kind == 'begin' then
    running[token] = value.title
  elseif running[token] and value.kind == 'report' then
    message.status(('%s: %s (:MxCancel stops it)'):format(running[token], value.message))
    is_shown = true
  elseif running[token] then
    running[token] = nil
    if is_shown then
      message.status('')
    end
    is_shown = false
  end
end

---@return boolean # whether anything was running
function M.cancel()
  local client = rpc.client()
  local tokens = vim.tbl_keys(running)
  for _, token in ipairs(client and tokens or {}) do
    compat.call(client, 'notify', 'window/workDoneProgress/cancel', { token = token })
  end
  M.reset()
  return #tokens > 0
end

function M.reset()
  running, is_shown = {}, false
end

return M
