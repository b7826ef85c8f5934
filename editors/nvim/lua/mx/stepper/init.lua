-- The stepper: turns keys into requests for pages of a trace, and draws the answers.

local compat = require('mx.compat')
local fit = require('mx.fit')
local lockstep = require('mx.stepper.lockstep')
local page_text = require('mx.stepper.page')
local panel = require('mx.panel')
local range = require('mx.range')
local rpc = require('mx.rpc')

---@class mx.Place where the user is, as `mx/trace` takes it
---@field machine mx.Machine
---@field step integer
---@field notation 'abstract'|'source'
---@field lockstep integer the rows on each side, with the machines side by side; else 0

---The parameters that differ from the place. A move starts where the one before it ended, so it
---can only be worked out when its turn comes.
---@alias mx.Move fun(place: mx.Place, count: integer): table

---@class mx.Stepper
---@field source integer the buffer that is traced
---@field panel integer
---@field place mx.Place
---@field queue { move: mx.Move, count: integer }[] not yet sent
---@field page? mx.Page the one that is shown
---@field overview? mx.Overview e-naive's
---@field is_overview_stale? boolean the run may have changed since that was asked for
---@field prelude? integer its buffer, once a state has been inside it
---@field request? integer the id of the one under way

local M = {}

local HEIGHT = 17
local SCREEN_SHARE = 0.55
local NEXT_MACHINE = { m = 'c', c = 'e', e = 'e-naive', ['e-naive'] = 'e-tail', ['e-tail'] = 'm' }

local namespace = vim.api.nvim_create_namespace('mx.stepper')

---@type mx.Stepper?
local active

---@param params table
---@return mx.Move
local function always(params)
  return function()
    return params
  end
end

---@param direction 1|-1
---@return mx.Move
local function by_steps(direction)
  return function(place, count)
    return { step = math.max(place.step + direction * math.max(count, 1), 0) }
  end
end

---@param without_count table
---@return mx.Move
local function to_step(without_count)
  return function(_, count)
    return count > 0 and { step = count } or without_count
  end
end

local stay = always({})

---@type table<string, mx.Move>
local KEYS = {
  ['l'] = by_steps(1),
  ['h'] = by_steps(-1),
  ['<Right>'] = by_steps(1),
  ['<Left>'] = by_steps(-1),
  ['o'] = always({ move = 'over' }),
  ['c'] = always({ move = 'call' }),
  ['gg'] = to_step({ step = 0 }),
  ['G'] = to_step({ move = 'end' }),
  ['M'] = always({ machine = 'm' }),
  ['C'] = always({ machine = 'c' }),
  ['E'] = always({ machine = 'e' }),
  ['T'] = always({ machine = 'e-tail' }),
  ['N'] = always({ machine = 'e-naive' }),
  ['m'] = function(place)
    return { machine = NEXT_MACHINE[place.machine] }
  end,
  ['n'] = function(place)
    return { notation = place.notation == 'source' and 'abstract' or 'source' }
  end,
  ['s'] = function(place)
    local machine = place.machine == 'm' and 'e' or place.machine
    local is_shown = place.lockstep > 0 and place.machine ~= 'm'
    return { machine = machine, lockstep = is_shown and 0 or lockstep.NEIGHBOURS }
  end,
}

---@param buf? integer
local function clear_highlight(buf)
  if buf and vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  end
end

---@param stepper mx.Stepper
local function clear_highlights(stepper)
  clear_highlight(stepper.source)
  clear_highlight(stepper.prelude)
end

---The window of a buffer. The source and the prelude take turns in one, unless each has its own.
---@param buf integer
---@param other? integer
---@return integer # -1 if there is none
local function window_for(buf, other)
  local own = vim.fn.bufwinid(buf)
  local borrowed = other and vim.o.hidden and vim.fn.bufwinid(other) or -1
  if own ~= -1 or borrowed == -1 or not vim.api.nvim_buf_is_loaded(buf) then
    return own
  end
  vim.api.nvim_win_set_buf(borrowed, buf)
  return borrowed
end

---Highlights code and brings it into view, unless the user has gone to the source to edit it.
---@param stepper mx.Stepper
---@param code lsp.Range
---@param buf integer
---@param other? integer
local function follow(stepper, code, buf, other)
  range.highlight(buf, namespace, code, 'MxCurrent')
  local win = vim.api.nvim_get_current_buf() == stepper.panel and window_for(buf, other) or -1
  if win ~= -1 then
    vim.api.nvim_win_set_cursor(win, { code.start.line + 1, code.start.character })
  end
end

---@param stepper mx.Stepper
local function draw(stepper)
  if stepper.page then
    panel.write(stepper.panel, page_text.lines(stepper.page, fit.width(stepper.panel)))
  end
end

---@param stepper mx.Stepper
---@param page mx.Page
local function show(stepper, page)
  local current = page.current or {}
  stepper.page = page
  draw(stepper)
  clear_highlights(stepper)
  if current.range then
    follow(stepper, current.range, stepper.source, stepper.prelude)
  elseif current.prelude then
    stepper.prelude = vim.uri_to_bufnr(current.prelude.uri)
    vim.fn.bufload(stepper.prelude)
    follow(stepper, current.prelude.range, stepper.prelude, stepper.source)
  end
end

---@param stepper mx.Stepper
---@param reason string
local function show_problem(stepper, reason)
  stepper.page = nil
  panel.write(stepper.panel, page_text.problem(reason, fit.width(stepper.panel)))
  clear_highlights(stepper)
end

---@param place mx.Place
---@return boolean
local function compares_naive(place)
  return place.machine == 'e-naive' and place.lockstep > 0
end

---Takes the place that a page is at. Putting e-naive beside the others goes to where they part.
---@param stepper mx.Stepper
---@param params mx.Place what was asked for
---@param page mx.Page
local function arrive(stepper, params, page)
  local before = stepper.place
  local step = page.current and page.current.step or before.step
  stepper.place =
    { machine = page.machine, step = step, notation = params.notation, lockstep = params.lockstep }
  -- A global in capitals lasts from one session to the next, in the ShaDa file.
  vim.g.MX_NOTATION = params.notation
  stepper.overview = page.overview or stepper.overview
  page.overview = page.machine == 'e-naive' and stepper.overview or nil
  local wrong = page.overview and page.overview.wrongStep
  if wrong and compares_naive(stepper.place) and not compares_naive(before) then
    table.insert(stepper.queue, 1, { move = always({ step = wrong }), count = 0 })
  end
end

---Sends the next move, unless one is under way.
---@param stepper mx.Stepper
local function advance(stepper)
  if stepper.request or #stepper.queue == 0 then
    return
  end
  local turn, place = table.remove(stepper.queue, 1), stepper.place
  local params = vim.tbl_extend('force', place, turn.move(place, turn.count), {
    fromMachine = place.machine,
    neighbours = 0,
    picture = true,
    follow = true,
  })
  if stepper.is_overview_stale then
    stepper.overview, stepper.is_overview_stale = nil, false
  end
  params.overview = params.machine == 'e-naive' and not stepper.overview
  local tick = vim.api.nvim_buf_get_changedtick(stepper.source)
  stepper.request = rpc.request(stepper.source, 'mx/trace', params, function(err, page)
    if stepper ~= active then
      return
    end
    stepper.request = nil
    if vim.api.nvim_buf_get_changedtick(stepper.source) ~= tick then
      table.insert(stepper.queue, 1, turn)
    elseif page then
      arrive(stepper, params, page)
      show(stepper, page)
    else
      show_problem(stepper, err and err.message or 'The file is closed.')
    end
    advance(stepper)
  end)
end

---@param move mx.Move
---@param count integer 0 if none was typed
local function enqueue(move, count)
  if active then
    table.insert(active.queue, { move = move, count = count })
    advance(active)
  end
end

---Drops the moves that have not been shown yet.
---@return boolean # whether there were any
function M.cancel()
  if not (active and active.request) then
    return false
  end
  rpc.cancel(active.source, active.request)
  -- A new table, so that an answer which is already on its way finds its stepper gone.
  active = vim.tbl_extend('force', active, { queue = {} })
  active.request = nil
  return true
end

local function forget()
  if active then
    M.cancel()
    clear_highlights(active)
    rpc.notify(active.source, 'mx/traceEnd', {})
    local source, prelude = active.source, active.prelude
    vim.schedule(function()
      window_for(source, prelude)
    end)
    active = nil
  end
end

function M.close()
  if active then
    panel.close(active.panel)
  end
end

---@param source integer
---@param buf integer the panel
local function watch(source, buf)
  local group = vim.api.nvim_create_augroup('mx.stepper', {})
  vim.api.nvim_create_autocmd('BufWipeout', { group = group, buffer = buf, callback = forget })
  vim.api.nvim_create_autocmd('BufUnload', {
    group = group,
    buffer = source,
    callback = vim.schedule_wrap(M.close),
  })
  vim.api.nvim_create_autocmd({ 'VimResized', compat.window_resized }, {
    group = group,
    callback = function()
      if active then
        draw(active)
      end
    end,
  })
end

---Shows the start of the trace that the server has just chosen in a buffer.
---@param source integer
---@param machine mx.Machine
function M.open(source, machine)
  local notation = vim.g.MX_NOTATION == 'abstract' and 'abstract' or 'source'
  forget()
  local buf = panel.open('mxtrace', HEIGHT, SCREEN_SHARE)
  for lhs, move in pairs(KEYS) do
    vim.keymap.set('n', lhs, function()
      enqueue(move, vim.v.count)
    end, { buffer = buf, nowait = true })
  end
  vim.keymap.set('n', '<C-C>', M.cancel, { buffer = buf })
  vim.keymap.set('n', '?', '<Cmd>help mx-stepper<CR>', { buffer = buf })
  watch(source, buf)
  local place = { machine = machine, step = 0, notation = notation, lockstep = 0 }
  active = { source = source, panel = buf, place = place, queue = {} }
  enqueue(stay, 0)
end

---Draws the same place again, now that the program or the call being shown may have changed.
function M.refresh()
  if not active then
    return
  end
  active.is_overview_stale = true
  if #active.queue == 0 and rpc.client(active.source) then
    enqueue(stay, 0)
  end
end

return M
