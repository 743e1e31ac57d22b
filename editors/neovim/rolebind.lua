vim.filetype.add({ extension = { policy = 'rolebind-policy', scenarios = 'rolebind-scenarios' } })
vim.lsp.config('rolebind', {
  cmd = { 'rolebind', 'lsp', '--stdio' },
  filetypes = { 'rolebind-policy', 'rolebind-scenarios' },
})
vim.lsp.enable('rolebind')
