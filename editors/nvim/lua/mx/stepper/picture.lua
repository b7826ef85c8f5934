-- Writes the parts of a state's picture as text.

local fit = require('mx.fit')
local flow = require('mx.stepper.flow')
local message = require('mx.message')

---@class mx.Piece
---@field text string
---@field environment? integer the one that it names
---@field code? boolean in a sentence
---@field redex? boolean
---@field changed? boolean

---@alias mx.Phrase mx.Piece[]

---@alias mx.StackFrame { kind: 'work'|'handler'|'saved', phrase: mx.Phrase, changed: boolean }

---@class mx.Environment
---@field number integer
---@field extends integer
---@field bindings { name: string, value: mx.Phrase, role: 'plain'|'read'|'lost' }[]
---@field moreBindings integer
---@field new boolean

---@class mx.Picture
---@field rule? { from: string, to: string }
---@field sentence mx.Phrase
---@field mode 'evaluate'|'return'|'raise'|'rewrite'
---@field control mx.Phrase
---@field calls { frames: mx.StackFrame[] }[]
---@field moreFrames integer
---@field environment? integer
---@field environments mx.Environment[]
---@field moreEnvironments boolean

local M = {}

local MODES = { evaluate = '≻ ', ['return'] = '≺ ', raise = '≼ ', rewrite = '' }
local ROLES = { read = 'MxChanged', lost = 'MxProblem' }

---@param number integer
---@return string # such as "η₁₂"
function M.name(number)
  local subscript = tostring(number):gsub('%d', function(digit)
    return vim.fn.nr2char(0x2080 + tonumber(digit))
  end)
  return number == 0 and '•' or 'η' .. subscript
end

---@param phrase mx.Phrase
---@param group? string for the pieces that have none of their own
---@return mx.Chunk[]
function M.phrase(phrase, group)
  return vim.tbl_map(function(piece)
    local own = piece.redex and 'MxCurrent'
      or piece.changed and 'MxChanged'
      or piece.environment and 'MxEnvironment'
      or piece.code and 'MxValue'
    return { piece.text, own or group }
  end, phrase)
end

---The mode's symbol and the expression. Where M's whole term has no room, its redex stands for it.
---@param picture mx.Picture
---@param room integer in columns
---@return mx.Chunk[]
function M.control(picture, room)
  local chunks = M.phrase(picture.control)
  local redex = vim.tbl_filter(function(piece)
    return piece.redex
  end, picture.control)
  if #redex > 0 and #redex < #chunks and fit.length(chunks) > room then
    return vim.list_extend({ { '… ' }, unpack(M.phrase(redex)) }, { { ' …' } })
  end
  return { { MODES[picture.mode], picture.mode == 'raise' and 'MxProblem' or nil }, unpack(chunks) }
end

---On a line with others, a frame needs brackets to show where it ends.
---@param frame mx.StackFrame
---@return mx.Chunk[]
local function frame_chunks(frame)
  local group = frame.changed and 'MxChanged' or nil
  local chunks = M.phrase(frame.phrase, group)
  if frame.kind == 'saved' or chunks[1][1]:find('^%(') and chunks[#chunks][1]:find('%)$') then
    return chunks
  end
  return vim.list_extend({ { '(', group }, unpack(chunks) }, { { ')', group } })
end

---Each frame with its ▷, top first, and then ∘. Those that have no room are only counted.
---@param picture mx.Picture
---@param room integer in columns
---@return mx.Chunk[][]
function M.stack(picture, room)
  local units, hidden, used = {}, picture.moreFrames, 0
  for _, call in ipairs(picture.calls) do
    for _, frame in ipairs(call.frames) do
      local unit = flow.cut(frame_chunks(frame), room - 2)
      used = used + fit.length(unit) + 3
      if used > room and #units > 0 then
        hidden = hidden + 1
      else
        table.insert(units, vim.list_extend(unit, { { ' ▷', 'MxLabel' } }))
      end
    end
  end
  local rest = hidden > 0 and ('… %s more ▷ '):format(message.thousands(hidden)) or ''
  return vim.list_extend(units, { { { rest .. '∘', 'MxLabel' } } })
end

---@param environment mx.Environment
---@return mx.Chunk[][] # "η₂ = (y = 4,", "g = …," and "η₁)"
function M.definition(environment)
  local name = { M.name(environment.number), environment.new and 'MxChanged' or 'MxEnvironment' }
  local units, unit = {}, { name, { ' = (' } }
  for _, binding in ipairs(environment.bindings) do
    table.insert(unit, { binding.name .. ' = ', ROLES[binding.role] })
    vim.list_extend(unit, M.phrase(binding.value, ROLES[binding.role]))
    table.insert(units, vim.list_extend(unit, { { ',' } }))
    unit = {}
  end
  if environment.moreBindings > 0 then
    table.insert(unit, { ('… %d more, '):format(environment.moreBindings), 'MxLabel' })
  end
  vim.list_extend(unit, { { M.name(environment.extends), 'MxEnvironment' }, { ')' } })
  return vim.list_extend(units, { unit })
end

return M
