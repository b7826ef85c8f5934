-- The 'indentexpr'. Indentation has meaning in mx, so this places only new lines, and the few words
-- that reveal what a new line is for. Where the code above may be complete, it assumes that it is:
-- a definition that is indented by mistake would silently join the one above.

local nesting = require('mx.indent.nesting')
local tokens = require('mx.indent.tokens')

local M = {}

local UNCHANGED = -1

---@param row integer
---@return mx.Token[]
---@return boolean # whether the row starts inside a block comment
local function scan_above(row)
  return tokens.scan(vim.api.nvim_buf_get_lines(0, 0, row - 1, true))
end

---Whether a block that layout has not ended is finished all the same.
---@param frame mx.Frame
---@param above mx.Token[]
---@return boolean
local function is_finished(frame, above)
  local last, before = above[#above], above[#above - 1]
  if frame.kind == 'where' then
    return frame.opener.row == last.row and frame.opener.column > frame.opener.indent
  end
  return frame.kind == 'of' and frame.has_semicolons and (last.text ~= ';' or before.text == ';')
end

---@param above mx.Token[]
---@return integer
local function after(above)
  local state = nesting.at_end(above)
  local last = above[#above]
  if last.text == 'in' and vim.fn.getline(last.row):find('^%s+let') then
    -- A chain of `let … in` lines is one column, not a staircase.
    return last.indent
  elseif state.is_unfinished then
    return nesting.continuation(state.frames, last)
  end
  local frames = state.frames
  while is_finished(frames[#frames], above) do
    table.remove(frames)
  end
  local top = frames[#frames]
  return (nesting.BLOCKS[top.kind] or top.kind:find('^%p')) and top.block or top.home
end

---@param row integer of an empty line
---@return integer
local function of_new_line(row)
  local above, in_comment = scan_above(row)
  if not vim.fn.getline(row - 1):find('%S') then
    return 0
  elseif in_comment or #above == 0 or above[#above].row < row - 1 then
    return vim.fn.indent(row - 1)
  end
  return after(above)
end

---Whether moving the rest of a broken line could take a block away from its parts below.
---@param row integer
---@return boolean
local function carries_block(row)
  local moved = vim.fn.getline(row - 1):match('%S*%s*$') .. ' ' .. vim.fn.getline(row)
  return vim.fn.match(moved, [[\<\%(let\|letrec\|of\|where\)\>\s*\S]]) >= 0
    and vim.fn.indent(vim.fn.nextnonblank(row + 1)) > 0
end

---@param row integer of the text that was after the cursor
---@return integer
local function of_broken_line(row)
  local head, rest = vim.fn.getline(row - 1), vim.fn.getline(row)
  if not head:find('%S') or carries_block(row) then
    return tokens.width(head .. rest:match('^%s*'))
  end
  local above, in_comment = scan_above(row)
  local last = above[#above]
  if in_comment or not last or last.row < row - 1 then
    return vim.fn.indent(row - 1)
  elseif last.text == ';' or last.text == ',' then
    return after(above)
  end
  return nesting.continuation(nesting.at_end(above).frames, last)
end

---@param state mx.Nesting
---@return integer
local function of_guard(state)
  local top = state.frames[#state.frames]
  if not (nesting.BLOCKS[top.kind] and top.block) then
    return UNCHANGED
  end
  return top.guard or top.block + vim.fn.shiftwidth()
end

---`where x = …` could also define a function named `where`. It is a clause if the code above uses
---a name that it binds, and does not get that name as a parameter; or if that code has guards.
---@param state mx.Nesting
---@param binding string
---@return integer
local function of_where(state, binding)
  local top = state.frames[#state.frames]
  local name = binding:match("[%a_][%w_']*")
  local is_needed = state.body[name] and not state.parameters[name]
  local is_guarded = state.frames[1].guard and not state.parameters.data
  if state.names.where or not (is_needed or is_guarded) then
    return UNCHANGED
  end
  return top.kind == 'where' and UNCHANGED or vim.fn.shiftwidth()
end

---Moves a line once its first words show what it is, unless the user has placed it by hand.
---@param row integer
---@param typed string
---@return integer
local function of_started_line(row, typed)
  local above, in_comment = scan_above(row)
  if in_comment or #above == 0 or vim.fn.indent(row) ~= of_new_line(row) then
    return UNCHANGED
  end
  local state = nesting.at_end(above)
  local binding = typed:match('^where ([^=]*)=$') or typed:match('^where (%S+) ::$')
  local index = nesting.ended_by(state.frames, typed:match('^(%a+) $'))
  if index then
    local frame = state.frames[index]
    return typed == 'in ' and frame.opener.column or frame.home
  elseif typed == '| ' then
    return of_guard(state)
  elseif typed == '= ' or typed == 'deriving ' and state.parameters.data then
    return state.frames[#state.frames].guard or nesting.continuation(state.frames, above[#above])
  end
  local is_adjacent = vim.fn.prevnonblank(row - 1) == row - 1
  return binding and is_adjacent and of_where(state, binding) or UNCHANGED
end

---@param row integer
---@return integer # a column, or -1 to leave the line as it is
function M.of(row)
  local line = vim.fn.getline(row)
  if not line:find('%S') then
    return of_new_line(row)
  elseif vim.fn.mode() ~= 'i' then
    return UNCHANGED
  end
  local typed = line:sub(1, vim.fn.col('.') - 1):match('%S.*')
  if not typed then
    return of_broken_line(row)
  end
  local may_move = typed:find('^%S+ $') or typed:find('^where ')
  return may_move and of_started_line(row, typed) or UNCHANGED
end

---What the word `where` expands to. Enter after a lone one in column 1 shows that it opens a block.
---@return string
function M.expand_where()
  local row = vim.fn.line('.')
  if vim.v.char ~= '\r' or vim.fn.getline(row) ~= 'where' then
    return 'where'
  end
  local above, in_comment = scan_above(row)
  local state = nesting.at_end(above)
  local CTRL_T = '\20'
  return (state.body['='] and not state.names.where and not in_comment and CTRL_T or '') .. 'where'
end

return M
