-- Lays out one page of a trace as the stepper's text. What matters most comes first, since a small
-- window shows only the top.

local flow = require('mx.stepper.flow')
local lockstep = require('mx.stepper.lockstep')
local message = require('mx.message')
local picture = require('mx.stepper.picture')

---@class mx.State
---@field step integer
---@field rule string the one that led here
---@field picture mx.Picture
---@field range? lsp.Range
---@field prelude? lsp.Location in place of the range, inside the prelude

---@class mx.Overview on e-naive, how the run compares with E's
---@field expected? mx.Outcome
---@field wrongStep? integer

---@class mx.Page the answer to `mx/trace`
---@field machine mx.Machine
---@field title string
---@field call? string
---@field current? mx.State
---@field lockstep? mx.Lockstep
---@field outcome? mx.Outcome
---@field overview? mx.Overview

---@class mx.Sheet a page that is being written
---@field lines mx.Chunk[][]
---@field room integer the columns beside a field's label

local M = {}

local HELP = {
  { 'l h', 'step' },
  { 'o', 'over' },
  { 'c', 'call' },
  { 'gg G', 'ends' },
  { 'm', 'machine' },
  { 's', 'side by side' },
  { '?', 'more' },
  { 'q', 'quit' },
}

local LEGEND = {
  { '≻', 'evaluate' },
  { '≺', 'return' },
  { '≼', 'raise' },
  { '▷', 'on top of' },
  { '∘', 'empty stack' },
  { '□', 'hole' },
  { 'η', 'environment', on = '^e' },
  { '•', 'empty one', on = '^e' },
  { 'η ▷', 'saved one', on = '^e' },
  { '⟨⟨ ⟩⟩', 'function value' },
}

local ROLES =
  { evaluate = 'evaluating', ['return'] = 'returning', raise = 'raising', rewrite = 'term' }
local LABEL_WIDTH, LEAST_ROOM = 13, 20
local TERM_LINES, STACK_LINES = 6, 2

---@param entry string[] a key or a symbol, and its meaning
---@return mx.Chunk[]
local function explained(entry)
  return { { entry[1], 'MxAction' }, { ' ' .. entry[2] .. ' ', 'MxLabel' } }
end

---@param heading mx.Chunk[]
---@param width integer
---@return mx.Sheet
local function new_sheet(heading, width)
  local lines = { flow.cut(heading, width) }
  vim.list_extend(lines, flow.fill(vim.tbl_map(explained, HELP), width))
  return { lines = lines, room = math.max(width - LABEL_WIDTH, LEAST_ROOM) }
end

---@param sheet mx.Sheet
---@param label string
---@param units mx.Chunk[][]
local function add_field(sheet, label, units)
  for index, line in ipairs(flow.fill(units, sheet.room)) do
    local margin = ('%' .. LABEL_WIDTH - 2 .. 's  '):format(index == 1 and label or '')
    table.insert(sheet.lines, { { margin, 'MxLabel' }, unpack(line) })
  end
end

---@param sheet mx.Sheet
---@param label string
---@param text string
local function add_problem(sheet, label, text)
  add_field(sheet, label, { { { text, 'MxProblem' } } })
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

---@param sheet mx.Sheet
---@param outcome mx.Outcome
---@param overview mx.Overview
local function add_outcome(sheet, outcome, overview)
  local expected = overview.expected or outcome
  if outcome.status ~= 'value' then
    add_problem(sheet, 'no value', outcome.message)
  elseif expected.value ~= outcome.value then
    local on_e = expected.value or 'no value'
    add_problem(sheet, 'wrong', ('%s, where the E machine gives %s'):format(outcome.value, on_e))
  else
    local group = overview.wrongStep and 'MxProblem' or 'MxValue'
    add_field(sheet, 'result', { { { outcome.value, group } } })
  end
end

---@param sheet mx.Sheet
---@param page mx.Page
local function add_verdict(sheet, page)
  local overview, step = page.overview or {}, page.current and page.current.step
  if page.outcome and (not step or step == page.outcome.steps) then
    add_outcome(sheet, page.outcome, overview)
  end
  local wrong = overview.wrongStep or vim.tbl_get(page, 'lockstep', 'failure', 'step')
  if wrong and wrong == step then
    add_problem(sheet, 'goes wrong', 'here: no step of the C machine matches this one')
  elseif wrong and step and wrong < step then
    local text = 'at step %s, where a binding is lost. %dG goes there.'
    add_problem(sheet, 'went wrong', text:format(message.thousands(wrong), wrong))
  end
end

---@param sheet mx.Sheet
---@param state mx.State
local function add_rule(sheet, state)
  local rule = state.picture.rule
  if rule then
    local from, to = { rule.from, 'MxLabel' }, { '↦ ' .. rule.to, 'MxLabel' }
    add_field(sheet, state.rule, { { from }, { to } })
  end
end

---@param sheet mx.Sheet
---@param state mx.State
local function add_sentence(sheet, state)
  add_field(sheet, 'this step', { picture.phrase(state.picture.sentence) })
end

---The current one is first, and each is written once.
---@param sheet mx.Sheet
---@param state mx.Picture
local function add_environments(sheet, state)
  if state.environment == 0 then
    add_field(sheet, 'environment', { { { '•', 'MxEnvironment' } } })
  end
  local label = 'where'
  for _, environment in ipairs(state.environments) do
    local is_current = environment.number == state.environment
    add_field(sheet, is_current and 'environment' or label, picture.definition(environment))
    label = is_current and label or ''
  end
  if state.moreEnvironments then
    add_field(sheet, '', { { { '… and more', 'MxLabel' } } })
  end
end

---@param sheet mx.Sheet
---@param state mx.State
local function add_state(sheet, state)
  local drawn = state.picture
  add_field(sheet, ROLES[drawn.mode], { picture.control(drawn, TERM_LINES * sheet.room) })
  add_sentence(sheet, state)
  add_rule(sheet, state)
  if drawn.mode ~= 'rewrite' then
    add_field(sheet, 'stack', picture.stack(drawn, STACK_LINES * sheet.room))
  end
end

---@param sheet mx.Sheet
---@param machine mx.Machine
local function add_legend(sheet, machine)
  local entries = vim.tbl_filter(function(entry)
    return machine:find(entry.on or '^[ce]') ~= nil
  end, LEGEND)
  add_field(sheet, 'legend', vim.tbl_map(explained, entries))
end

---@param page mx.Page
---@param width integer
---@return mx.Chunk[][]
function M.lines(page, width)
  local sheet, current = new_sheet(heading(page), width), page.current
  add_verdict(sheet, page)
  if not current then
    return sheet.lines
  elseif page.lockstep and #page.lockstep.rows > 0 then
    vim.list_extend(sheet.lines, lockstep.lines(page.lockstep, current.step, width))
    add_sentence(sheet, current)
  else
    add_state(sheet, current)
  end
  add_environments(sheet, current.picture)
  add_legend(sheet, page.machine)
  return sheet.lines
end

---What stands in for a page while the code cannot be traced.
---@param reason string
---@param width integer
---@return mx.Chunk[][]
function M.problem(reason, width)
  local sheet = new_sheet({ { 'No trace', 'MxHeading' } }, width)
  add_problem(sheet, 'because', reason)
  return sheet.lines
end

return M
