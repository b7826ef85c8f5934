-- Follows the last item of some tokens, to find what is still open at its end.

---@class mx.Frame the item itself, a bracket, or a keyword that waits for more
---@field kind string the text of the token that opened it, or 'item'
---@field opener? mx.Token
---@field home integer where the keyword that continues it belongs
---@field block? integer the column of its first token, which its other bindings or arms share
---@field guard? integer the column of the `|`s of its current binding or arm
---@field has_semicolons? boolean

---@class mx.Nesting
---@field frames mx.Frame[] outermost first
---@field names table<string, true> which of `where` and `try` are plain names here
---@field parameters table<string, true> the tokens before the item's first guard or `=`
---@field body table<string, true> and those from there on
---@field is_unfinished boolean whether the last token needs something after it

local M = {}

---@param words string
---@return table<string, true>
local function set(words)
  local members = {}
  for word in words:gmatch('%S+') do
    members[word] = true
  end
  return members
end

local OPENERS = set('( [ { let letrec case if where try')
local NEED_MORE = set('let letrec in case of if then else recfun letfun forall ( [ { → ⇒ × ≤ ≥ ≠ −')
local STARTS_NO_ITEM = set('in then else of ) ] } , |')
local BINDERS, BOUND = set('let letrec recfun letfun \\ λ'), set('= :: ->')

---The kinds of frame whose parts are laid out in a column.
M.BLOCKS = set('item let letrec of where')

---@type table<string, table<string, true>> the kinds of frame that each token ends
local ENDS = {
  [')'] = set('('),
  [']'] = set('['),
  ['}'] = set('{'),
  ['in'] = set('let letrec'),
  ['of'] = set('case'),
  ['then'] = set('if'),
  ['else'] = set('then'),
  ['handle'] = set('try'),
}

---@param token mx.Token
---@return boolean
local function needs_more(token)
  return NEED_MORE[token.text] or token.text:find('^[!#$%%&*+./<=>?@\\^|~:`-]') ~= nil
end

---Where a line goes that continues this token's: right of the line's start, and of any block's.
---@param frames mx.Frame[]
---@param token mx.Token
---@return integer
function M.continuation(frames, token)
  local column = token.indent
  for _, frame in ipairs(frames) do
    column = math.max(column, M.BLOCKS[frame.kind] and frame.block or 0)
  end
  return column + vim.fn.shiftwidth()
end

---@param frames mx.Frame[]
---@param text string
---@return integer? # the index of the frame that such a token would end
function M.ended_by(frames, text)
  for index = #frames, 1, -1 do
    if ENDS[text] and ENDS[text][frames[index].kind] then
      return index
    end
  end
end

---`where` and `try` are not reserved. They are keywords only where a name would make no sense.
---@param nesting mx.Nesting
---@param tokens mx.Token[]
---@param index integer
---@return boolean
local function is_plain_name(nesting, tokens, index)
  local text, before, after = tokens[index].text, tokens[index - 1], tokens[index + 1]
  if text ~= 'where' and text ~= 'try' then
    return false
  end
  local starts_operand = not before or needs_more(before) or tokens[index].column == 0
  local is_bound = after and BOUND[after.text] or before and BINDERS[before.text]
  local is_misplaced = starts_operand ~= (text == 'try')
    or text == 'where' and not nesting.body['=']
  nesting.names[text] = nesting.names[text] or is_bound or is_misplaced or nil
  return nesting.names[text] or false
end

---A line that starts left of a `where` or `of` block ends it; one in a block's column ends a part.
---@param frames mx.Frame[]
---@param column integer
local function apply_layout(frames, column)
  local top = frames[#frames]
  if (top.kind == 'of' or top.kind == 'where') and top.block and column < top.block then
    table.remove(frames)
    apply_layout(frames, column)
  elseif column == top.block then
    top.guard = nil
  end
end

---@param frames mx.Frame[]
---@param token mx.Token
---@param before mx.Token?
local function open(frames, token, before)
  local follows_else = before and before.text == 'else' and before.column == token.indent
  local is_aligned = token.column == token.indent or token.text == 'if' and follows_else
  local home = is_aligned and token.column > 0 and token.indent or M.continuation(frames, token)
  table.insert(frames, { kind = token.text, opener = token, home = home })
end

---@param frames mx.Frame[]
---@param token mx.Token
---@param index integer of the frame that it ends
local function close(frames, token, index)
  local home = frames[index].home
  for inner = #frames, index, -1 do
    frames[inner] = nil
  end
  if token.text == 'of' or token.text == 'then' then
    frames[index] = { kind = token.text, opener = token, home = home }
  end
end

---@param nesting mx.Nesting
---@param tokens mx.Token[]
---@param index integer
local function take(nesting, tokens, index)
  local frames, token = nesting.frames, tokens[index]
  if token.column == token.indent then
    apply_layout(frames, token.column)
  end
  local top, ended = frames[#frames], M.ended_by(frames, token.text)
  top.block = top.block or token.column
  -- Outside brackets, a comma joins the conditions of a guard or the names of a signature.
  nesting.is_unfinished = needs_more(token) or token.text == ',' and M.BLOCKS[top.kind] or false
  if ended then
    close(frames, token, ended)
  elseif OPENERS[token.text] and not is_plain_name(nesting, tokens, index) then
    open(frames, token, tokens[index - 1])
    nesting.is_unfinished = true
  elseif token.text == '=' and top.kind == 'try' then
    -- So that was a function named `try` being defined.
    table.remove(frames)
    nesting.names.try = true
  elseif token.text == '|' or token.text == '=' and nesting.parameters.data then
    top.guard = top.guard or token.column
  elseif token.text == ';' then
    top.has_semicolons = true
  end
  local in_body = token.text == '=' or token.text == '|' or next(nesting.body)
  local part = in_body and nesting.body or nesting.parameters
  part[token.text] = true
end

---@param tokens mx.Token[]
---@return integer # where the last item starts
---@return table<string, true> # the names that the items define
local function last_item(tokens)
  local first, defined = 1, {}
  for index, token in ipairs(tokens) do
    if index > 1 and token.column == 0 and not STARTS_NO_ITEM[token.text] then
      first = index
    elseif token.text == '=' then
      defined[tokens[first].text] = true
    end
  end
  return first, defined
end

---@param tokens mx.Token[]
---@return mx.Nesting
function M.at_end(tokens)
  local first, defined = last_item(tokens)
  local frames = { { kind = 'item', home = 0, block = 0 } }
  local nesting = { frames = frames, names = defined, parameters = {}, body = {} }
  for index = first, #tokens do
    take(nesting, tokens, index)
  end
  return nesting
end

return M
