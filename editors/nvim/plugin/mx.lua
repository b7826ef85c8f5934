-- Commands and highlight groups. The rest of the plugin loads when it is first used.

if vim.g.loaded_mx then
  return
end
vim.g.loaded_mx = true

---@param name string
---@param action string a function of mx.commands
---@param description string
---@param takes? { range?: boolean, machines?: string[] }
local function command(name, action, description, takes)
  takes = takes or {}
  local options = { desc = description, bar = true, range = takes.range }
  if takes.machines then
    options.nargs = '?'
    options.complete = function(typed)
      return vim.tbl_filter(function(machine)
        return vim.startswith(machine, typed)
      end, takes.machines)
    end
  end
  vim.api.nvim_create_user_command(name, function(call)
    require('mx.commands')[action](call)
  end, options)
end

local code = { range = true }
local code_and_machine = { range = true, machines = { 'c', 'e', 'm', 'e-tail', 'e-naive' } }

command('MxRun', 'run', 'Run the selection or definition, and pin the result', code_and_machine)
command('MxClear', 'clear', 'Remove pinned results', code)
command('MxCancel', 'cancel', 'Stop whatever is running')
command('MxTrace', 'trace', 'Step through the selection or definition', code_and_machine)
command('MxCost', 'cost', "Show the function's recurrence and bound beside its source")
command('MxGrowth', 'growth', "Plot the function's cost against the size of its input")
command('MxNextCall', 'next_call', "Show the values of the function's next call")
command('MxPreviousCall', 'previous_call', "Show the values of the function's previous call")
command('MxLens', 'lens', 'Choose among the lenses above the cursor', code)
command('MxMachine', 'machine', 'Choose whose costs are shown', {
  machines = { 'c', 'e', 'e-tail' },
})
command('MxRestart', 'restart', 'Restart the server')

vim.cmd([[
  highlight default link MxValue DiagnosticInfo
  highlight default link MxCost DiagnosticHint
  highlight default link MxLabel Comment
  highlight default link MxAction DiagnosticHint
  highlight default link MxHeading Title
  highlight default link MxProblem DiagnosticWarn
  highlight default link MxCurrent Search
  highlight default link MxChanged DiffAdd
  highlight default link MxEnvironment Special
  highlight default MxPinned cterm=underline gui=underline
]])
