-- The protocol's ranges, from the cursor, a selection or an Ex range of the current window.

local M = {}

---Rows and byte columns count from 0, and the end is left out.
---@param start_row integer
---@param start_column integer
---@param end_row integer
---@param end_column integer
---@return lsp.Range
function M.new(start_row, start_column, end_row, end_column)
  return {
    start = { line = start_row, character = start_column },
    ['end'] = { line = end_row, character = end_column },
  }
end

---@param range lsp.Range
---@param row integer
---@return boolean
function M.has_line(range, row)
  return range.start.line <= row and row <= range['end'].line
end

---@param buf integer
---@param namespace integer
---@param range lsp.Range
---@param group string
function M.highlight(buf, namespace, range, group)
  vim.api.nvim_buf_set_extmark(buf, namespace, range.start.line, range.start.character, {
    end_row = range['end'].line,
    end_col = range['end'].character,
    hl_group = group,
    strict = false,
  })
end

---The empty range at the cursor or, in a line's indentation, at the code that follows.
---@return lsp.Range
function M.cursor()
  local row = vim.fn.line('.') - 1
  local column = math.max(vim.fn.col('.') - 1, #vim.fn.getline('.'):match('^%s*'))
  return M.new(row, column, row, column)
end

---@param first integer a line number
---@param last integer
---@return lsp.Range
local function lines(first, last)
  return M.new(first - 1, 0, last - 1, #vim.fn.getline(last))
end

---A block counts as all the text between its corners, since an expression has no gaps.
---@param mode string `v`, `V` or CTRL-V
---@param one_end string a position, as getpos() names them
---@param other_end string
---@return lsp.Range
local function selected(mode, one_end, other_end)
  local _, first, first_column = unpack(vim.fn.getpos(one_end))
  local _, last, last_column = unpack(vim.fn.getpos(other_end))
  if first > last or (first == last and first_column > last_column) then
    first, first_column, last, last_column = last, last_column, first, first_column
  end
  if mode == 'V' then
    return lines(first, last)
  end
  local end_column = last_column - 1
  if vim.o.selection ~= 'exclusive' then
    end_column = end_column + #vim.fn.matchstr(vim.fn.getline(last), '.', end_column)
  end
  return M.new(first - 1, first_column - 1, last - 1, end_column)
end

---What is selected now, if anything is.
---@return lsp.Range?
function M.visual()
  local mode = vim.fn.mode()
  return mode:match('^[vV\22]') and selected(mode, 'v', '.') or nil
end

---What an Ex command was given, if anything. Ex ranges are only lines, so one that has the lines
---of the last selection is taken for that selection.
---@param call mx.Call
---@return lsp.Range?
function M.of_command(call)
  if call.range == 0 then
    return M.visual()
  end
  if call.range == 2 and call.line1 == vim.fn.line("'<") and call.line2 == vim.fn.line("'>") then
    return selected(vim.fn.visualmode(), "'<", "'>")
  end
  return lines(call.line1, call.line2)
end

return M
