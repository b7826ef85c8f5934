-- Lays out the machines side by side: a line for each step, and the current one in full.

local fit = require('mx.fit')
local flow = require('mx.stepper.flow')
local message = require('mx.message')
local picture = require('mx.stepper.picture')

---@alias mx.Cell { step: integer, rule: string, picture: mx.Picture }|userdata vim.NIL for no step

---@class mx.Lockstep
---@field machines mx.Machine[]
---@field rows mx.Cell[][]
---@field failure? { step: integer, machine: mx.Machine, reason: string }

local M = {}

---How many rows are listed on each side of the current one.
M.NEIGHBOURS = 2

local TERM_LINES = 3
local DIVIDER = { ' │ ', 'MxLabel' }

---@param cell? mx.Cell
---@param width integer
---@param is_current boolean
---@return mx.Chunk[][]
local function cell_lines(cell, width, is_current)
  if type(cell) ~= 'table' then
    return { { { '(no step)', 'MxLabel' } } }
  end
  local state, step = cell.picture, message.thousands(cell.step)
  if not is_current then
    local control = picture.control(state, width - #step - 1)
    return { flow.cut({ { step .. ' ', 'MxLabel' }, unpack(control) }, width) }
  end
  local units = state.mode == 'rewrite' and {} or picture.stack(state, width)
  local control = picture.control(state, TERM_LINES * width)
  if state.environment then
    local name = { picture.name(state.environment), 'MxEnvironment' }
    control = { { '| ' }, name, { ' ' }, unpack(control) }
  end
  table.insert(units, 1, { { ('%s %s:'):format(step, cell.rule), 'MxHeading' } })
  return flow.fill(vim.list_extend(units, { control }), width)
end

---@param columns mx.Chunk[][][] the lines of each
---@param width integer of each
---@param mark string two columns, before the first line
---@return mx.Chunk[][]
local function beside(columns, width, mark)
  local lines = {}
  for number = 1, math.max(unpack(vim.tbl_map(vim.tbl_count, columns))) do
    local line = { { number == 1 and mark or '  ', 'MxHeading' } }
    for index, column in ipairs(columns) do
      local part = column[number] or {}
      vim.list_extend(line, part)
      if index < #columns then
        vim.list_extend(line, { { (' '):rep(width - fit.length(part)) }, DIVIDER })
      end
    end
    lines[number] = line
  end
  return lines
end

---@param lockstep mx.Lockstep
---@param step integer the current one
---@param width integer
---@return mx.Chunk[][]
function M.lines(lockstep, step, width)
  local count = #lockstep.machines
  local each = math.max(math.floor((width - 2 - 3 * (count - 1)) / count), 8)
  local titles = vim.tbl_map(function(machine)
    return { { { message.machine(machine), 'MxHeading' } } }
  end, lockstep.machines)
  local lines = beside(titles, each, '  ')
  for _, row in ipairs(lockstep.rows) do
    local columns, is_current = {}, row[1].step == step
    for index = 1, count do
      columns[index] = cell_lines(row[index], each, is_current)
    end
    vim.list_extend(lines, beside(columns, each, is_current and '▶ ' or '  '))
  end
  return lines
end

return M
