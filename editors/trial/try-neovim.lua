local root, node = arg[1], arg[2]
dofile(root .. '/editors/neovim/rolebind.lua')
vim.lsp.config('rolebind', { cmd = { node, root .. '/dist/node/rolebind.js', 'lsp', '--stdio' } })
vim.diagnostic.config({ virtual_lines = true })
vim.o.termguicolors, vim.o.number = true, true

local function expect(what, is_true)
  assert(vim.wait(30000, is_true), 'Expected ' .. what)
end

local function expect_codes(buffer, codes)
  expect('[' .. codes .. ']', function()
    return codes == vim.iter(vim.diagnostic.get(buffer)):map(function(each) return each.code end):join(' ')
  end)
end

local function expect_line(buffer, number, text)
  expect(text, function() return vim.fn.getbufoneline(buffer, number) == text end)
end

-- With no terminal there is nothing to photograph, so the screen's cells are written out: a character and its colours.
local function save_screen()
  vim.api.nvim__inspect_cell(1, 0, 0)
  vim.cmd('redraw!')
  local rows = {}
  for row = 1, vim.o.lines do
    rows[row] = {}
    for column = 1, vim.o.columns do
      rows[row][column] = vim.api.nvim__inspect_cell(1, row - 1, column - 1)
    end
  end
  vim.fn.writefile({ vim.json.encode(rows) }, 'screen.json')
end

vim.cmd.edit('loan.scenarios')
local scenarios = vim.api.nvim_get_current_buf()
expect_codes(scenarios, 'failed-step')
vim.cmd.split('loan.policy')
local policy = vim.api.nvim_get_current_buf()
expect_codes(policy, 'deadlock deadlock')
expect('a role to have its colour', function()
  vim.cmd.redraw()
  local token = (vim.lsp.semantic_tokens.get_at_pos(policy, 1, 0) or {})[1]
  return token ~= nil and token.type == 'class'
end)
save_screen()

vim.fn.setline(3, '/* 🙂 */ Borower   nominates Bank;')
expect_codes(policy, 'unknown-role')
vim.fn.cursor(3, 14)
vim.lsp.buf.code_action({ apply = true })
expect_codes(policy, '')
expect_codes(scenarios, '')

vim.lsp.buf.rename('Client')
expect_line(scenarios, 3, '  alice as Client nominates bob for Bank;')
vim.lsp.buf.format()
expect_line(policy, 4, 'Client nominates Bank;')
