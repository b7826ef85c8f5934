-- What each Ex command does.

local config = require('mx.config')
local lenses = require('mx.lenses')
local message = require('mx.message')
local progress = require('mx.progress')
local range = require('mx.range')
local rpc = require('mx.rpc')
local server = require('mx.server')
local stepper = require('mx.stepper')

---@class mx.Call how an Ex command was called
---@field args string
---@field range integer how many line numbers it was given
---@field line1 integer
---@field line2 integer

local M = {}

---Makes a command that acts on the current buffer, which needs a server.
---@param action fun(buf: integer, call: mx.Call)
---@return fun(call: mx.Call)
local function served(action)
  return function(call)
    local buf = vim.api.nvim_get_current_buf()
    if rpc.client(buf) then
      action(buf, call)
    else
      message.warn('this buffer has no server. :checkhealth mx says more.')
    end
  end
end

---Finds the definition or top-level expression under the cursor, which is the outermost of the
---ranges that a selection there could grow to.
---@param buf integer
---@param on_found fun(item: lsp.Range?)
local function find_item(buf, on_found)
  local params = { positions = { range.cursor().start } }
  rpc.request(buf, 'textDocument/selectionRange', params, function(_, answers)
    local link = answers and answers[1]
    while link and link.parent do
      link = link.parent
    end
    local is_empty = not link or vim.deep_equal(link.range.start, link.range['end'])
    on_found(not is_empty and link.range or nil)
  end)
end

---@param buf integer
---@param call mx.Call
---@param command string the server's
---@param on_answer? fun(err: lsp.ResponseError?)
local function on_selection_or_item(buf, call, command, on_answer)
  local function execute(code)
    local subject = { range = code, machine = call.args ~= '' and call.args or nil }
    rpc.execute(buf, command, subject, on_answer)
  end
  local selected = range.of_command(call)
  if selected then
    execute(selected)
  else
    find_item(buf, execute)
  end
end

---@param command string the server's
---@return fun(call: mx.Call)
local function at_cursor(command)
  return served(function(buf)
    rpc.execute(buf, command, { range = range.cursor() })
  end)
end

M.cost = at_cursor('mx.cost')
M.growth = at_cursor('mx.growth')
M.next_call = at_cursor('mx.nextCall')
M.previous_call = at_cursor('mx.previousCall')
M.lens = served(lenses.choose)

M.run = served(function(buf, call)
  on_selection_or_item(buf, call, 'mx.run')
end)

M.trace = served(function(buf, call)
  local is_answered = false
  on_selection_or_item(buf, call, 'mx.trace', function(err)
    is_answered = true
    if err then
      message.warn(err.message)
    end
  end)
  -- The stepper opens before the answer comes. Keys typed for it meanwhile would edit the source.
  vim.wait(rpc.PATIENCE_MS, function()
    return is_answered or not rpc.client(buf)
  end, 1)
end)

M.clear = served(function(buf, call)
  rpc.execute(buf, 'mx.clear', { range = range.of_command(call) })
end)

function M.cancel()
  local was_stepping = stepper.cancel()
  local was_running = progress.cancel()
  message.info((was_running or was_stepping) and 'Cancelled.' or 'Nothing is running.')
end

---@param call mx.Call
function M.machine(call)
  local machine = call.args
  if machine == '' then
    machine = config.get().settings.machine == 'c' and 'e' or 'c'
  elseif not vim.tbl_contains({ 'c', 'e', 'e-tail' }, machine) then
    return message.warn('the machine must be c, e or e-tail.')
  end
  config.update({ settings = { machine = machine } })
  server.send_settings()
  message.info(('Costs are those of the %s.'):format(message.machine(machine)))
end

function M.restart()
  server.restart()
end

return M
