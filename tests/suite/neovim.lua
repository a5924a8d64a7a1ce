-- Works on the open file through Neovim's own client, and saves it. `editors.rs` starts this.
-- luacheck: read globals vim

local PATIENCE_MS = 60000

local get_clients = vim.lsp.get_clients or vim.lsp.get_active_clients

--- What the columns count, as the editor and the server have agreed.
---@return string
local function encoding()
  return get_clients()[1].offset_encoding
end

---@param what string
---@param is_done fun(): boolean
local function await(what, is_done)
  assert(vim.wait(PATIENCE_MS, is_done, 10), "no " .. what)
end

---@param line integer
---@param word string
local function move_to(line, word)
  vim.api.nvim_win_set_cursor(0, { line, vim.fn.getline(line):find(word, 1, true) - 1 })
end

--- Sends a request about the place of the cursor.
---@param method string
---@param more table?
---@return table
local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, encoding()), more or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE_MS))
  return assert(reply.result, method .. ": " .. vim.inspect(reply))
end

local function mend()
  await("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local fault = vim.diagnostic.get(0)[1]
  assert(vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col) == "lenght")
  move_to(2, "lenght")
  local actions = ask("codeAction", { range = vim.lsp.util.make_range_params(0, encoding()).range })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, encoding())
  await("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)
end

local function look_around()
  move_to(3, "size")
  local hover = ask("hover").contents.value
  assert(hover:find("size :: [a] -> (String, Integer)", 1, true), hover)
  assert(hover:find("長さ", 1, true), hover)
  assert(ask("definition").range.start.line == 1)
  assert(#ask("references", { context = { includeDeclaration = true } }) == 2)
  assert(ask("completion")[1].label == "size")
  assert(ask("documentSymbol")[1].name == "size")
end

local function tidy()
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "個数" }), encoding())
  vim.lsp.util.apply_text_edits(ask("formatting"), vim.api.nvim_get_current_buf(), encoding())
  vim.cmd("write")
end

local function outlive_server()
  vim.lsp.stop_client(get_clients())
  await("end of the server", function() return #get_clients() == 0 end)
  vim.fn.writefile({ "oops" }, "next.util")
  vim.cmd("edit next.util")
  await("diagnostic from a new server", function() return #vim.diagnostic.get(0) == 1 end)
end

for _, step in ipairs({ mend, look_around, tidy, outlive_server }) do
  local succeeded, reason = pcall(step)
  if not succeeded then
    io.stderr:write(tostring(reason), "\n")
    vim.cmd("cquit")
  end
end
vim.cmd("quitall")
