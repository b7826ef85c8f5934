-- The user's options: the defaults, then vim.g.mx, then each call of setup().

---@class mx.Options
---@field cmd? string|string[] the path of `mx`, or a whole command that starts the server
---@field settings? table the server's settings, without the outer `mx`
---@field mappings? boolean whether mx buffers get the default keys

local M = {}

local DEFAULTS = { settings = {}, mappings = true }
local TYPES = { cmd = { 'string', 'table' }, settings = { 'table' }, mappings = { 'boolean' } }

---@type mx.Options
local from_setup = {}

---@param options any
---@return string? problem
local function problem_with(options)
  if type(options) ~= 'table' then
    return 'the options must be a table'
  end
  for name, value in pairs(options) do
    if not TYPES[name] then
      return ('there is no option `%s`, only cmd, settings and mappings'):format(name)
    elseif not vim.tbl_contains(TYPES[name], type(value)) then
      return ('the option `%s` must be a %s'):format(name, table.concat(TYPES[name], ' or a '))
    end
  end
end

---@param base mx.Options
---@param changes mx.Options
---@return mx.Options
local function merge(base, changes)
  local merged = vim.tbl_extend('force', base, changes)
  merged.settings = vim.tbl_deep_extend('force', base.settings or {}, changes.settings or {})
  return merged
end

---Why vim.g.mx is being ignored, if it is.
---@return string?
function M.problem()
  local problem = vim.g.mx ~= nil and problem_with(vim.g.mx)
  return problem and 'vim.g.mx is ignored: ' .. problem or nil
end

---@return mx.Options
function M.get()
  local from_global = not M.problem() and vim.g.mx or {}
  return merge(merge(DEFAULTS, from_global), from_setup)
end

---@param options mx.Options
function M.update(options)
  local problem = problem_with(options)
  if problem then
    error('mx: ' .. problem, 0)
  end
  from_setup = merge(from_setup, options)
end

return M
