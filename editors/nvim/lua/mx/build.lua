-- Builds the server in the background, when the plugin is part of a checkout of mx.

local message = require('mx.message')

---@class mx.Need
---@field command? string a program that must be on the PATH
---@field module? string or else a library, as pkg-config knows it
---@field apt string its package in Debian and Ubuntu
---@field brew string its package in Homebrew

local M = {}

---@type mx.Need[]
local NEEDS = {
  { command = 'cc', apt = 'build-essential', brew = 'gcc' },
  { command = 'meson', apt = 'meson', brew = 'meson' },
  { command = 'ninja', apt = 'ninja-build', brew = 'ninja' },
  { command = 'pkg-config', apt = 'pkg-config', brew = 'pkgconf' },
  { module = 'jansson', apt = 'libjansson-dev', brew = 'jansson' },
  { module = 'libuv', apt = 'libuv1-dev', brew = 'libuv' },
  { module = 'gmp', apt = 'libgmp-dev', brew = 'gmp' },
}

-- Below the checkout. Only a build that this module made has a stamp: the commit that it is of.
local PROGRAM, STAMP, LOG = '/build/mx', '/build/neovim-commit', '/build/neovim.log'

local is_running = false

---@param checkout string
---@return string
local function commit_of(checkout)
  local has_git = vim.fn.executable('git') == 1
  return has_git and vim.trim(vim.fn.system({ 'git', '-C', checkout, 'rev-parse', 'HEAD' })) or ''
end

---The checkout's server, unless there is none or an update of the plugin has outdated it.
---@param checkout string
---@return string?
function M.program(checkout)
  if is_running or vim.fn.executable(checkout .. PROGRAM) ~= 1 then
    return nil
  end
  local stamp = vim.fn.filereadable(checkout .. STAMP) == 1 and vim.fn.readfile(checkout .. STAMP)
  return (not stamp or stamp[1] == commit_of(checkout)) and checkout .. PROGRAM or nil
end

---Without pkg-config no library can be found, so then all count as lacking.
---@param need mx.Need
---@return boolean
local function is_lacking(need)
  if vim.fn.executable(need.command or 'pkg-config') ~= 1 then
    return true
  elseif need.module then
    vim.fn.system({ 'pkg-config', '--exists', need.module })
    return vim.v.shell_error ~= 0
  end
  return false
end

---What has to be installed before a build can start, if anything has.
---@return string?
function M.obstacle()
  local manager = vim.fn.has('mac') == 1 and 'brew' or 'apt'
  local names, packages = {}, {}
  for _, need in ipairs(vim.tbl_filter(is_lacking, NEEDS)) do
    table.insert(names, need.command or need.module)
    table.insert(packages, need[manager])
  end
  if #names == 0 then
    return nil
  end
  return ('cannot build the server without %s.\n%s %s\nThen run :MxRestart.'):format(
    table.concat(names, ', '),
    manager == 'brew' and 'With Homebrew: brew install' or 'On Debian or Ubuntu: sudo apt install',
    table.concat(packages, ' ')
  )
end

---@param line string of ninja's output
local function show_progress(line)
  local done, total = line:match('^%[(%d+)/(%d+)%]')
  if done then
    message.status(('mx: building the server: %d%%'):format(100 * done / total))
  end
end

---Runs commands in turn, until one fails.
---@param commands string[][]
---@param log string[] gets their output
---@param on_end fun(succeeded: boolean)
local function run(commands, log, on_end)
  local function on_output(_, lines)
    for _, line in ipairs(lines) do
      log[#log + 1] = line ~= '' and line or nil
      show_progress(line)
    end
  end
  vim.fn.jobstart(commands[1], {
    env = { NINJA_STATUS = '[%f/%t] ' },
    stdin = 'null',
    on_stdout = on_output,
    on_stderr = on_output,
    on_exit = function(_, status)
      if status == 0 and #commands > 1 then
        run(vim.list_slice(commands, 2), log, on_end)
      elseif vim.v.exiting == vim.NIL then
        on_end(status == 0)
      end
    end,
  })
end

---@param checkout string
---@param log string[]
local function report_failure(checkout, log)
  local errors = vim.tbl_filter(function(line)
    return line:lower():find('error:')
  end, log)
  local text = 'the server did not build: ' .. (errors[1] or log[#log] or 'there was no output')
  if pcall(vim.fn.writefile, log, checkout .. LOG) then
    text = ('%s\nThe whole output is in %s.'):format(text, checkout .. LOG)
  end
  message.warn(text .. '\n:MxRestart tries again.')
end

---Starts a build, unless one is under way.
---@param checkout string
---@param on_built fun()
function M.start(checkout, on_built)
  if is_running then
    return
  end
  is_running = true
  local directory, commit, log = checkout .. '/build', commit_of(checkout), {}
  local commands = { { 'ninja', '-C', directory, 'mx' } }
  if vim.fn.filereadable(directory .. '/build.ninja') == 0 then
    table.insert(commands, 1, { 'meson', 'setup', directory, checkout, '-Dtests=disabled' })
  end
  vim.schedule_wrap(message.info)('mx: building the server, which takes about a minute.')
  run(commands, log, function(succeeded)
    is_running = false
    if not succeeded then
      return report_failure(checkout, log)
    end
    vim.fn.writefile({ commit }, checkout .. STAMP)
    message.info('mx: the server is built.')
    on_built()
  end)
end

return M
