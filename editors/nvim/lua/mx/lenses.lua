-- Lenses: one row of them above each line that has any. This is an mx.Layer.

local fit = require('mx.fit')
local message = require('mx.message')
local range = require('mx.range')
local rpc = require('mx.rpc')

local M = {}

M.namespace = vim.api.nvim_create_namespace('mx.lenses')
M.method = 'textDocument/codeLens'

function M.params()
  return {}
end

---@param lens lsp.CodeLens
---@return boolean
local function is_label(lens)
  return lens.command.command == ''
end

---@param line string the text below the row
---@param lenses lsp.CodeLens[]
---@return mx.Chunk[]
local function row_chunks(line, lenses)
  local chunks = { { (' '):rep(vim.fn.strdisplaywidth(line:match('^%s*'))) } }
  for index, lens in ipairs(lenses) do
    if index > 1 then
      table.insert(chunks, { ' │ ', 'MxLabel' })
    end
    -- The arrow to the next call is a chunk of its own, so that shortening the call spares it.
    local title, arrow = lens.command.title:match('^(.*)( ›)$')
    local group = is_label(lens) and 'MxLabel' or 'MxAction'
    vim.list_extend(chunks, { { title or lens.command.title, group }, { arrow or '', group } })
  end
  return chunks
end

---@param lens lsp.CodeLens
---@param row integer
---@return boolean
local function acts_on(lens, row)
  return not is_label(lens) and range.has_line(lens.command.arguments[1].range, row)
end

---Neovim scrolls no further up than line 1 by itself, which would hide a row above that line.
---@param buf integer
function M.reveal_first_row(buf)
  if #vim.api.nvim_buf_get_extmarks(buf, M.namespace, { 0, 0 }, { 0, -1 }, {}) == 0 then
    return
  end
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    vim.api.nvim_win_call(win, function()
      local view = vim.fn.winsaveview()
      if view.topline == 1 and view.topfill == 0 then
        vim.fn.winrestview({ topfill = 1 })
      end
    end)
  end
end

---@param buf integer
---@param lenses lsp.CodeLens[]
function M.draw(buf, lenses)
  local rows, width = {}, fit.width(buf)
  for _, lens in ipairs(lenses) do
    local row = lens.range.start.line
    rows[row] = rows[row] or {}
    table.insert(rows[row], lens)
  end
  for row, in_row in pairs(rows) do
    local line = vim.fn.getbufline(buf, row + 1)[1]
    if line then
      vim.api.nvim_buf_set_extmark(buf, M.namespace, row, 0, {
        virt_lines = { fit.squeeze(row_chunks(line, in_row), width) },
        virt_lines_above = true,
      })
    end
  end
  M.reveal_first_row(buf)
end

---The commands of the nearest row above the cursor. A pin or a local function has a row of its
---own, so those of higher rows count too if they act on code that the cursor is in.
---@param lenses lsp.CodeLens[] in the order of the text
---@param row integer the cursor's
---@return lsp.Command[]
local function commands_over(lenses, row)
  local above = vim.tbl_filter(function(lens)
    return lens.range.start.line <= row
  end, lenses)
  local commands = {}
  for _, lens in ipairs(above) do
    local is_nearest = lens.range.start.line == above[#above].range.start.line
    if acts_on(lens, row) or (is_nearest and not is_label(lens)) then
      table.insert(commands, lens.command)
    end
  end
  return commands
end

---Lets the user choose a lens at the cursor, and runs it.
---@param buf integer the current buffer
function M.choose(buf)
  local row = range.cursor().start.line
  rpc.request(buf, M.method, M.params(), function(_, lenses)
    local commands = commands_over(lenses or {}, row)
    if #commands == 0 then
      return message.warn('there is no lens to run here.')
    end
    vim.ui.select(commands, {
      prompt = 'Lenses:',
      kind = 'codelens',
      format_item = function(command)
        return command.title
      end,
    }, function(command)
      if command then
        rpc.execute(buf, command.command, command.arguments[1])
      end
    end)
  end)
end

return M
