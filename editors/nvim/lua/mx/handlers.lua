-- What the plugin does with the server's messages, where Neovim's default is not enough.

local cost_view = require('mx.cost')
local growth = require('mx.growth')
local hints = require('mx.hints')
local lenses = require('mx.lenses')
local message = require('mx.message')
local overlay = require('mx.overlay')
local pins = require('mx.pins')
local progress = require('mx.progress')
local rpc = require('mx.rpc')
local stepper = require('mx.stepper')
local sync = require('mx.sync')

---@type table<string, lsp.Handler>
local M = {}

-- However narrow the screen, a result shows this many characters of its value.
local LEAST_VALUE_WIDTH = 20

M['workspace/codeLens/refresh'] = function()
  overlay.refresh_layer(lenses)
  stepper.refresh()
  cost_view.refresh()
  return vim.NIL
end

M['workspace/inlayHint/refresh'] = function()
  overlay.refresh_layer(hints)
  return vim.NIL
end

M['textDocument/publishDiagnostics'] = function(err, params, ...)
  vim.lsp.handlers['textDocument/publishDiagnostics'](err, sync.received(params), ...)
end

M['mx/pins'] = function(_, params)
  pins.update(sync.received(params))
end

M['mx/showTrace'] = function(_, params)
  stepper.open(vim.uri_to_bufnr(params.uri), params.machine)
end

M['mx/showCost'] = function(_, params)
  cost_view.show(params)
end

M['mx/showGrowth'] = function(_, params)
  growth.show(params)
end

M['$/progress'] = function(err, params, ...)
  progress.update(params)
  -- Status lines learn of progress from the default.
  vim.lsp.handlers['$/progress'](err, params, ...)
end

---@param outcome mx.Outcome
local function report_run(outcome)
  if outcome.status ~= 'value' then
    return message.warn(outcome.message)
  end
  local cost = (' · %s on the %s%s'):format(
    message.steps(outcome.steps),
    message.machine(outcome.machine),
    outcome.call and ', in the call ' .. outcome.call or ''
  )
  local room = math.max(vim.v.echospace - vim.fn.strchars(cost), LEAST_VALUE_WIDTH)
  message.info(message.shorten('⇒ ' .. outcome.value, room) .. cost)
end

M['workspace/executeCommand'] = function(err, result, context)
  local command = context.params.command
  if err then
    if err.code ~= rpc.CONTENT_MODIFIED then
      message.warn(err.message)
    end
  elseif not result and (command == 'mx.nextCall' or command == 'mx.previousCall') then
    message.warn('there is no function here that has been called.')
  elseif result and command == 'mx.run' then
    report_run(result)
  end
end

M['textDocument/rename'] = function(err, ...)
  if err then
    message.warn(err.message)
  else
    vim.lsp.handlers['textDocument/rename'](err, ...)
  end
end

return M
