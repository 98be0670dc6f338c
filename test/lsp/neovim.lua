-- Opens a file with the server attached, and prints its diagnostics and a hover as JSON.
local id = vim.lsp.start_client({
  cmd = { vim.env.NODE, vim.env.CLI, 'lsp', '--stdio' },
  root_dir = vim.fn.getcwd(),
})
vim.cmd('edit a.binstr')
vim.bo.filetype = 'bundling-instructions'
vim.lsp.buf_attach_client(0, id)

local function codes()
  return vim.tbl_map(function(diagnostic)
    return { diagnostic.lnum, diagnostic.col, diagnostic.code or diagnostic.user_data.lsp.code }
  end, vim.diagnostic.get(0))
end

vim.wait(30000, function() return #codes() > 0 end)
local before = codes()
vim.api.nvim_buf_set_lines(0, 1, 2, true, { 'λ: A x' })
vim.wait(30000, function() return #codes() == 0 end)

local position = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 3 } }
local hover = vim.lsp.buf_request_sync(0, 'textDocument/hover', position, 30000)[id].result
io.stdout:write(vim.fn.json_encode({ before = before, after = #codes(), hover = hover.contents.value }))
vim.cmd('qall!')
