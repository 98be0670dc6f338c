-- Runs after the set-up from the docs. Opens a file, and prints its diagnostics and a hover as JSON.
vim.cmd('edit a.binstr')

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
local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', position, 30000))
io.stdout:write(vim.fn.json_encode({ before = before, after = #codes(), comment = vim.bo.commentstring, hover = answer.result.contents.value }))
vim.cmd('qall!')
