-- A read-only split that shows text, for the stepper, the cost view and the plot.

---@alias mx.Chunk [string, string?] some text, and its highlight group

local M = {}

-- Enough for both axes of a plot on a screen of 24 lines.
local TEXT_SHARE = 0.8

local namespace = vim.api.nvim_create_namespace('mx.panel')

---Goes to the panel of this filetype, which is made unless the tab page has it already.
---@param filetype string
---@param height integer the most lines that it wants
---@param share number the most of the screen that it may take
---@return integer buf
function M.open(filetype, height, share)
  vim.cmd('stopinsert')
  local name = 'mx://' .. filetype:gsub('^mx', '')
  local old = vim.fn.bufexists(name) == 1 and vim.fn.bufadd(name)
  if old and vim.fn.win_gotoid(vim.fn.bufwinid(old)) == 1 then
    return old
  elseif old then
    vim.api.nvim_buf_delete(old, { force = true })
  end

  vim.cmd(('botright %dnew'):format(math.min(height, math.floor(vim.o.lines * share))))
  vim.cmd('setlocal buftype=nofile bufhidden=wipe nobuflisted noswapfile nomodifiable')
  vim.cmd('setlocal nowrap nonumber norelativenumber nolist nospell nocursorline nofoldenable')
  vim.cmd('setlocal signcolumn=no colorcolumn= winfixheight undolevels=-1')
  local buf = vim.api.nvim_get_current_buf()
  vim.api.nvim_buf_set_name(buf, name)
  vim.keymap.set('n', 'q', function()
    M.close(buf)
  end, { buffer = buf, nowait = true, desc = 'Close' })
  vim.bo[buf].filetype = filetype
  return buf
end

---@param buf integer
function M.close(buf)
  if vim.api.nvim_get_current_buf() == buf then
    vim.cmd('wincmd p')
  end
  vim.api.nvim_buf_delete(buf, { force = true })
end

---Replaces the panel's text.
---@param buf integer
---@param lines mx.Chunk[][]
function M.write(buf, lines)
  local texts, spans = {}, {}
  for number, chunks in ipairs(lines) do
    local text = ''
    for _, chunk in ipairs(chunks) do
      local from = #text
      text = text .. chunk[1]
      table.insert(spans, { row = number - 1, from = from, to = #text, group = chunk[2] })
    end
    texts[number] = text:gsub('\n', ' ')
  end
  vim.bo[buf].modifiable = true
  vim.api.nvim_buf_set_lines(buf, 0, -1, true, texts)
  vim.bo[buf].modifiable = false
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for _, span in ipairs(spans) do
    local options = { end_col = span.to, hl_group = span.group }
    vim.api.nvim_buf_set_extmark(buf, namespace, span.row, span.from, options)
  end
end

---@param text string
---@return mx.Chunk[][]
function M.lines_of(text)
  return vim.tbl_map(function(line)
    return { { line } }
  end, vim.split(text, '\n', { plain = true, trimempty = true }))
end

---Shows text that the server laid out, and names its keys in the status line.
---@param filetype string
---@param text string
---@param keys [string, string, function][] each is a key, what it is for, and what it does
---@return integer buf
function M.show_text(filetype, text, keys)
  local lines = M.lines_of(text)
  local buf = M.open(filetype, #lines, TEXT_SHARE)
  M.write(buf, lines)
  -- The keys of what the panel showed before would still act on that.
  for _, old in ipairs(vim.b[buf].mx_keys or {}) do
    vim.keymap.del('n', old, { buffer = buf })
  end
  local legend, bound = '', {}
  for index, key in ipairs(keys) do
    bound[index] = key[1]
    vim.keymap.set('n', key[1], key[3], { buffer = buf, nowait = true, desc = key[2] })
    legend = ('%s %s %s  '):format(legend, key[1], key[2])
  end
  vim.b[buf].mx_keys = bound
  vim.api.nvim_set_option_value('statusline', legend .. ' q close', { scope = 'local' })
  return buf
end

return M
