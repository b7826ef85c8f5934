-- Lays out one page of a trace as the stepper's text.

local message = require('mx.message')

---@class mx.State
---@field step integer
---@field rule string the one that led here
---@field state string

---@class mx.CurrentState: mx.State
---@field control string
---@field returning boolean
---@field stack string[] the top frames
---@field depth integer
---@field environment string[]
---@field range? lsp.Range
---@field prelude? lsp.Location in place of the range, inside the prelude

---@class mx.Page the answer to `mx/trace`
---@field machine mx.Machine
---@field title string
---@field call? string
---@field states mx.State[]
---@field current? mx.CurrentState
---@field outcome? mx.Outcome

local M = {}

---How many states a page lists on each side of the current one.
M.NEIGHBOURS = 2

local HELP = {
  { 'l h', 'step' },
  { 'o', 'over' },
  { 'c', 'call' },
  { 'gg G', 'ends' },
  { '7G', 'step 7' },
  { 'm', 'machine' },
  { 'n', 'notation' },
  { 'q', 'quit' },
}

-- With a field's label, this fills 80 columns.
local PROSE_WIDTH = 66

---The panel does not wrap, because states are easier to compare a line each. Prose has to.
---@param prose string
---@return string[]
local function wrap(prose)
  local lines = {}
  for word in prose:gmatch('%S+') do
    local longer = #lines > 0 and lines[#lines] .. ' ' .. word
    if longer and vim.fn.strdisplaywidth(longer) <= PROSE_WIDTH then
      lines[#lines] = longer
    else
      table.insert(lines, word)
    end
  end
  return lines
end

---@return mx.Chunk[]
local function help()
  local chunks = {}
  for _, entry in ipairs(HELP) do
    vim.list_extend(chunks, { { entry[1], 'MxAction' }, { ' ' .. entry[2] .. '  ', 'MxLabel' } })
  end
  return chunks
end

---@param page mx.Page
---@return mx.Chunk[]
local function heading(page)
  local place = message.machine(page.machine)
  if page.current then
    local total = page.outcome and message.thousands(page.outcome.steps) or 'many'
    place = ('%s · step %s of %s'):format(place, message.thousands(page.current.step), total)
  end
  return {
    { place, 'MxHeading' },
    { '  ' .. page.title },
    { page.call and '  in the call ' .. page.call or '', 'MxLabel' },
  }
end

---The current state keeps to the middle line, so that the eye need not follow it.
---@param lines mx.Chunk[][]
---@param page mx.Page
local function add_states(lines, page)
  local rows = {}
  for _, state in ipairs(page.states) do
    local offset = state.step - page.current.step
    local text = ('%9s  %-10s %s'):format(message.thousands(state.step), state.rule, state.state)
    rows[offset] = { offset == 0 and { '▶ ' .. text, 'MxValue' } or { '  ' .. text, 'MxLabel' } }
  end
  for offset = -M.NEIGHBOURS, M.NEIGHBOURS do
    table.insert(lines, rows[offset] or {})
  end
end

---@param lines mx.Chunk[][]
---@param label string
---@param entries string[] a line each
---@param group? string
local function add_field(lines, label, entries, group)
  for index, entry in ipairs(#entries > 0 and entries or { '(empty)' }) do
    local margin = ('%11s  '):format(index == 1 and label or '')
    table.insert(lines, { { margin, 'MxLabel' }, { entry, group } })
  end
end

---@param lines mx.Chunk[][]
---@param outcome mx.Outcome
local function add_outcome(lines, outcome)
  if outcome.status == 'value' then
    add_field(lines, 'result', { outcome.value }, 'MxValue')
  else
    add_field(lines, 'no value', wrap(outcome.message), 'MxProblem')
  end
end

---@param lines mx.Chunk[][]
---@param page mx.Page
local function add_registers(lines, page)
  local current = page.current
  local role = page.machine == 'm' and 'term' or current.returning and 'returning' or 'evaluating'
  add_field(lines, role, { current.control })
  if vim.startswith(page.machine, 'e') then
    add_field(lines, 'environment', current.environment)
  end
  if page.machine ~= 'm' then
    local frames = vim.list_extend({}, current.stack)
    if current.depth > #frames then
      table.insert(frames, ('… and %s more'):format(message.thousands(current.depth - #frames)))
    end
    add_field(lines, 'stack', frames)
  end
end

---@param page mx.Page
---@return mx.Chunk[][]
function M.lines(page)
  local lines = { heading(page), help() }
  if page.current then
    add_states(lines, page)
  end
  if page.outcome and (not page.current or page.current.step == page.outcome.steps) then
    add_outcome(lines, page.outcome)
  end
  if page.current then
    add_registers(lines, page)
  end
  return lines
end

---What stands in for a page while the code cannot be traced.
---@param reason string
---@return mx.Chunk[][]
function M.problem(reason)
  local lines = { { { 'No trace', 'MxHeading' } }, help(), {} }
  add_field(lines, 'because', wrap(reason), 'MxProblem')
  return lines
end

return M
