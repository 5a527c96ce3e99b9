-- Drives the server from Neovim, after the set-up of docs/editors.md, and prints what it gets as JSON.
local function main()
  vim.cmd("edit a.ctor")
  local function until_there_are(count)
    assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end, 20), "never " .. count .. " diagnostics")
  end
  local function ask(method, column, more)
    vim.api.nvim_win_set_cursor(0, { 1, column })
    local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
    local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000))
    return reply.result
  end

  until_there_are(1)
  local fault = vim.diagnostic.get(0)[1]
  local seen = { marked = vim.api.nvim_get_current_line():sub(fault.col + 1, fault.end_col) }
  local here = { line = 0, character = 8 }
  local fixes = ask("codeAction", fault.col, { range = { start = here, ["end"] = here }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  until_there_are(0)
  seen.fixed = vim.api.nvim_get_current_line()
  seen.hover = ask("hover", fault.col).contents.value
  seen.definition = vim.uri_to_fname(ask("definition", fault.col).uri)
  seen.completion = ask("completion", fault.col + 1)[1].label
  io.stdout:write(vim.fn.json_encode(seen))
end

local is_fine, why = pcall(main)
if not is_fine then io.stderr:write(why) end
vim.cmd(is_fine and "qall!" or "cquit!")
