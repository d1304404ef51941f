-- Drives the server from Neovim's own client, and writes what it saw to $REPORT as JSON.
local seen = {}

local function wait_for(what, condition)
  vim.wait(300000, function() return condition() or seen.status ~= nil end, 20)
  assert(condition(), "waited in vain for " .. what)
end

local function run()
  local id = vim.lsp.start_client({
    name = "predictor",
    cmd = { vim.env.PYTHON, "-m", "predictor", "lsp" },
    on_exit = function(status) seen.status = status end,
  })
  vim.lsp.buf_attach_client(0, id)

  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  seen.marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "", "Thank you very m" })
  vim.o.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, { 3, 16 })
  local client = vim.lsp.get_client_by_id(id)
  local where = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", where, 300000)
  local edit = answers[id].result.items[1].textEdit
  vim.lsp.util.apply_text_edits({ edit }, vim.api.nvim_get_current_buf(), client.offset_encoding)
  vim.cmd("write")

  vim.lsp.stop_client(id)
  wait_for("the server to end", function() return seen.status ~= nil end)
end

local ok, problem = pcall(run)
seen.problem = not ok and tostring(problem) or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.REPORT)
vim.cmd("quitall!")
