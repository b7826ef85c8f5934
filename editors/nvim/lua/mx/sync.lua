-- Keeps the server's copy of each buffer true, in place of Neovim's own tracking. That gives up for
-- good on a buffer that is edited while it has no client, misses a change of name, and miscounts
-- lines that hold a lone CR.

local breaks = require('mx.breaks')

---@class mx.Document a buffer, as the server knows it
---@field notify fun(method: string, params: table)
---@field uri string
---@field version integer
---@field line_count integer

local M = {}

local TRACKING = {
  ['textDocument/didOpen'] = true,
  ['textDocument/didChange'] = true,
  ['textDocument/didClose'] = true,
}

---@type table<integer, mx.Document> by buffer
local documents = {}

---@type table<string, mx.Breaks> by URI, for only the documents that have any
local lone_crs = {}

---@type table<integer, fun(method: string, params: table)> by client, its unfiltered way to notify
local notifiers = {}

---@param lines string[]
---@return string
local function joined(lines)
  return #lines > 0 and table.concat(lines, '\n') .. '\n' or ''
end

---@param buf integer
---@param document mx.Document
---@return string
local function read_whole(buf, document)
  local lines = vim.api.nvim_buf_get_lines(buf, 0, -1, true)
  local found = breaks.find(lines)
  lone_crs[document.uri] = found[1] and found
  document.line_count = #lines
  return joined(lines)
end

---Whole lines are enough, since the server narrows a change to the characters that differ.
---@param buf integer
---@param document mx.Document
---@param first integer the first row that changed
---@param old_end integer
---@param new_end integer
---@return lsp.TextDocumentContentChangeEvent? # nil if only the whole text will do
local function change_of_lines(buf, document, first, old_end, new_end)
  document.line_count = document.line_count + new_end - old_end
  -- The counts differ when every line is deleted, which leaves an empty one.
  if lone_crs[document.uri] or document.line_count ~= vim.api.nvim_buf_line_count(buf) then
    return nil
  end
  local lines = vim.api.nvim_buf_get_lines(buf, first, new_end, false)
  local range = {
    start = { line = first, character = 0 },
    ['end'] = { line = old_end, character = 0 },
  }
  return #breaks.find(lines) == 0 and { range = range, text = joined(lines) } or nil
end

---@param buf integer
---@param document mx.Document
---@param change? lsp.TextDocumentContentChangeEvent
local function send_change(buf, document, change)
  document.version = vim.api.nvim_buf_get_changedtick(buf)
  document.notify('textDocument/didChange', {
    textDocument = { uri = document.uri, version = document.version },
    contentChanges = { change or { text = read_whole(buf, document) } },
  })
end

---@param buf integer
---@param document mx.Document
local function watch(buf, document)
  vim.api.nvim_buf_attach(buf, false, {
    on_lines = function(_, _, _, first, old_end, new_end)
      if documents[buf] ~= document then
        return true
      end
      send_change(buf, document, change_of_lines(buf, document, first, old_end, new_end))
    end,
    on_reload = function()
      if documents[buf] == document then
        send_change(buf, document)
      end
    end,
    on_detach = function()
      if documents[buf] == document then
        M.close(buf)
      end
    end,
  })
end

---Tells the server of a buffer, unless it knows it under its present name.
---@param buf integer
---@param client_id integer
function M.open(buf, client_id)
  local uri = vim.uri_from_bufnr(buf)
  if documents[buf] and documents[buf].uri == uri then
    return
  end
  M.close(buf)
  local version = vim.api.nvim_buf_get_changedtick(buf)
  local document = { notify = notifiers[client_id], uri = uri, version = version }
  documents[buf] = document
  local text = read_whole(buf, document)
  document.notify('textDocument/didOpen', {
    textDocument = { uri = uri, version = version, languageId = 'mx', text = text },
  })
  watch(buf, document)
end

---@param buf integer
function M.close(buf)
  local document = documents[buf]
  if document then
    documents[buf], lone_crs[document.uri] = nil, nil
    document.notify('textDocument/didClose', { textDocument = { uri = document.uri } })
  end
end

---Forgets what a server that is gone was told.
function M.reset()
  documents, lone_crs, notifiers = {}, {}, {}
end

---@param uri string
---@param version integer
---@return integer? buf nil if the document has been closed or edited since that version
function M.buffer_at(uri, version)
  for buf, document in pairs(documents) do
    if document.uri == uri and document.version == version then
      return buf
    end
  end
end

---@param value any
---@param translation mx.Translation
---@param uri? string the document that is meant, unless the value names its own
---@return any
local function translated(value, translation, uri)
  if not next(lone_crs) then
    return value
  end
  return breaks.translate(value, translation, lone_crs, lone_crs[uri])
end

---What the server sent unasked, in the positions of the buffers.
---@generic T
---@param params T
---@return T
function M.received(params)
  return translated(params, breaks.to_buffer)
end

---@param method string
---@param params table?
---@param result any
---@return any
local function answer(method, params, result)
  local uri = vim.tbl_get(params or {}, 'textDocument', 'uri')
  if lone_crs[uri] and vim.startswith(method, 'textDocument/semanticTokens') then
    -- Their positions are packed into deltas. The syntax file still colours such a buffer.
    return { data = {} }
  end
  return translated(result, breaks.to_buffer, uri)
end

---Stands between a client and its server, so that Neovim's own requests are translated too.
---@param client vim.lsp.Client
function M.take_over(client)
  local notify, request = client.rpc.notify, client.rpc.request
  notifiers[client.id] = notify
  client.rpc.notify = function(method, params)
    return TRACKING[method] or notify(method, translated(params, breaks.to_server))
  end
  client.rpc.request = function(method, params, on_answer, ...)
    return request(method, translated(params, breaks.to_server), function(err, result, ...)
      return on_answer(err, answer(method, params, result), ...)
    end, ...)
  end
end

return M
