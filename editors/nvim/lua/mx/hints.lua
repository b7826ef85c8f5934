-- Inlay hints: values, costs and types beside the code. This is an mx.Layer.

local compat = require('mx.compat')
local fit = require('mx.fit')
local range = require('mx.range')

local M = {}

local KIND_TYPE = 1
-- Low, to stand to the left of a diagnostic's text, which can fill the rest of the line.
local PRIORITY = 10

M.namespace = vim.api.nvim_create_namespace('mx.hints')
M.method = 'textDocument/inlayHint'

---@param buf integer
function M.params(buf)
  return { range = range.new(0, 0, vim.api.nvim_buf_line_count(buf), 0) }
end

---@param hint lsp.InlayHint
---@return mx.Chunk[]
local function label_chunks(hint)
  if hint.kind == KIND_TYPE then
    return { { hint.label, 'MxLabel' } }
  end
  -- A pin's hint starts with its expression.
  local expression = hint.label:match('^(.-)⇒') or ''
  local value = hint.label:match('^(.-) · ', #expression + 1) or hint.label:sub(#expression + 1)
  local cost = hint.label:sub(#expression + #value + 1)
  return { { expression, 'MxLabel' }, { value, 'MxValue' }, { cost, 'MxCost' } }
end

---A type that has to stand at the end of the line, away from its name, repeats that name.
---@param hint lsp.InlayHint
---@param line string
---@return mx.Chunk
local function lead_in(hint, line)
  if hint.kind ~= KIND_TYPE or compat.has_inline_text then
    return { ' ' }
  end
  local name = vim.fn.matchstr(line:sub(1, hint.position.character), [[\k*$]])
  return { ' ' .. name .. ' ', 'MxLabel' }
end

---Neovim cuts off what follows a line at the window's edge, where the cost is. So values are
---shortened to fit or, if that would leave too little of them, go on a row below.
---@param buf integer
---@param row integer
---@param chunks mx.Chunk[]
---@param width integer the window's
local function draw_trailing(buf, row, chunks, width)
  local used = vim.fn.strdisplaywidth(vim.fn.getbufline(buf, row + 1)[1] or '')
  local room = width - used % width - 1
  local beside = fit.squeeze(chunks, room, 'MxValue')
  local mark = { hl_mode = 'combine', priority = PRIORITY, strict = false }
  if fit.length(beside) <= room then
    mark.virt_text = beside
  else
    local below = fit.squeeze(chunks, width, 'MxValue')
    mark.virt_lines = { { { (' '):rep(width - fit.length(below)) }, unpack(below) } }
  end
  vim.api.nvim_buf_set_extmark(buf, M.namespace, row, 0, mark)
end

---@param buf integer
---@param hints lsp.InlayHint[]
function M.draw(buf, hints)
  local trailing, width = {}, fit.width(buf)
  for _, hint in ipairs(hints) do
    local row, column = hint.position.line, hint.position.character
    local line = vim.fn.getbufline(buf, row + 1)[1] or ''
    local chunks = vim.list_extend({ lead_in(hint, line) }, label_chunks(hint))
    -- Text after the end of a line never wraps it, nor comes between the cursor and what is typed.
    if compat.has_inline_text and line:find('%S', column + 1) then
      vim.api.nvim_buf_set_extmark(buf, M.namespace, row, column, {
        virt_text = chunks,
        virt_text_pos = 'inline',
      })
    else
      trailing[row] = vim.list_extend(trailing[row] or {}, chunks)
    end
  end
  for row, chunks in pairs(trailing) do
    draw_trailing(buf, row, chunks, width)
  end
end

return M
