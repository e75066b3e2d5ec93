vim.api.nvim_create_autocmd('FileType', {
  pattern = { 'lex', 'yacc' },
  callback = function()
    vim.lsp.start({ name = 'ryacc', cmd = { 'ryacc', '--lsp' }, root_dir = vim.fn.getcwd() })
  end,
})
