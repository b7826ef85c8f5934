-- Inlay hints: values, costs and types beside the code. This is an mx.Layer.

local compat = require('mx.compat')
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
  local value, cost = hint.label:match('^(.*)( · .*)$')
  return value and { { value, 'MxValue' }, { cost, 'MxCost' } } or { { hint.label, 'MxValue' } }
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

---@param buf integer
---@param hints lsp.InlayHint[]
function M.draw(buf, hints)
  local trailing = {}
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
    vim.api.nvim_buf_set_extmark(buf, M.namespace, row, 0, {
      virt_text = chunks,
      hl_mode = 'combine',
      priority = PRIORITY,
      strict = false,
    })
  end
end

return M
