-- Messages, and the wording that several views share.

local M = {}

local MACHINE_TITLES = { m = 'M', c = 'C', e = 'E', ['e-tail'] = 'E-tail' }

---@param text string
function M.info(text)
  vim.notify(text, vim.log.levels.INFO)
end

---@param text string
function M.warn(text)
  vim.notify('mx: ' .. text, vim.log.levels.WARN)
end

---Shows text that the next message replaces, and that the history does not keep. It reports
---background work, so it does not disturb someone who is typing.
---@param text string
function M.status(text)
  if vim.api.nvim_get_mode().mode == 'n' then
    vim.api.nvim_echo({ { M.shorten(text, vim.v.echospace) } }, false, {})
  end
end

---@param text string
---@param width integer in characters
---@return string
function M.shorten(text, width)
  if vim.fn.strchars(text) <= width then
    return text
  end
  return vim.fn.strcharpart(text, 0, width - 1) .. '…'
end

---@param number integer
---@return string # such as "3,358"
function M.thousands(number)
  local backwards = ('%.0f'):format(number):reverse():gsub('%d%d%d', '%0,')
  return (backwards:reverse():gsub('^,', ''))
end

---@param count integer
---@return string # such as "1 step"
function M.steps(count)
  return M.thousands(count) .. (count == 1 and ' step' or ' steps')
end

---@param machine mx.Machine
---@return string # such as "E machine"
function M.machine(machine)
  return (MACHINE_TITLES[machine] or machine) .. ' machine'
end

return M
