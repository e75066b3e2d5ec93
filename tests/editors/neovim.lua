-- Does what a user would do in parser.y, with Neovim's own commands, and saves the result.

---@param what string
---@param condition fun(): boolean
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end

---@param text string
---@return boolean
local function rule_holds(text)
  return vim.fn.getline(3):find(text, 1, true) ~= nil
end

local function edit()
  wait_for('a diagnostic', function() return #vim.diagnostic.get(0) == 1 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  vim.fn.writefile({ diagnostic.message:match('[^\n]*') }, 'said')
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  assert(vim.fn.expand('<cword>') == 'NUMBR', 'the diagnostic is misplaced')

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for('the quick fix', function() return rule_holds('*/ NUMBER |') and #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 1, #'%token ' })
  vim.lsp.buf.rename('INT')
  wait_for('the rename', function() return rule_holds('INT') end)
  vim.cmd('wall')
end

vim.schedule(function()
  local worked, fault = pcall(edit)
  if not worked then
    io.stderr:write(tostring(fault) .. '\n')
  end
  vim.cmd(worked and 'qall' or 'cquit')
end)
