-- Runs one test's script in Neovim, with a language server attached to the open file. See neovim.ts.
local job = vim.json.decode(table.concat(vim.fn.readfile(vim.env.NEOVIM_JOB), '\n'))
local PATIENCE_MS = 60000

local editor = {}
local client

--- Waits until `condition` gives a value, and returns it.
function editor.wait(what, condition)
  local value
  local function check()
    value = condition()
    return value and true or false
  end
  assert(vim.wait(PATIENCE_MS, check, 10), 'gave up waiting for ' .. what)
  return value
end

--- Shows a file, and attaches the server to it.
function editor.open(file)
  vim.cmd('hide edit ' .. vim.fn.fnameescape(file))
  vim.lsp.buf_attach_client(0, client.id)
end

function editor.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

--- Puts the cursor on the first `text` in the buffer, or `skip` bytes into it. Returns its row and column, from 0.
function editor.go_to(text, skip)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local column = line:find(text, 1, true)
    if column then
      column = column - 1 + (skip or 0)
      vim.api.nvim_win_set_cursor(0, { row, column })
      return row - 1, column
    end
  end
  error('the buffer has no ' .. text)
end

--- Replaces the first `old` in the buffer. Both texts lie within a line.
function editor.replace(old, new)
  local row, column = editor.go_to(old)
  vim.api.nvim_buf_set_text(0, row, column, row, column + #old, { new })
end

--- Sends `textDocument/METHOD` for the cursor's position, with `more` parameters, and returns the result.
function editor.ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local replies = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE_MS))
  local reply = replies[client.id]
  assert(not (reply.error or reply.err), vim.inspect(reply))
  return reply.result
end

function editor.apply(workspace_edit)
  vim.lsp.util.apply_workspace_edit(workspace_edit, 'utf-16')
end

--- Waits until the buffer has `count` diagnostics, or any if that is left out, and returns them as Neovim holds them.
function editor.diagnostics(count)
  return editor.wait('diagnostics', function()
    local found = vim.diagnostic.get(0)
    return (#found == count or (not count and #found > 0)) and found
  end)
end

local function run()
  vim.o.virtualedit = 'onemore'
  client = vim.lsp.get_client_by_id(vim.lsp.start_client({ cmd = job.server, root_dir = vim.fn.getcwd() }))
  editor.wait('the server to start', function()
    return client.initialized
  end)
  editor.open(job.file)
  return assert(loadstring('local editor = ...\n' .. job.script, 'script'))(editor)
end

local succeeded, value = xpcall(run, debug.traceback)
vim.fn.writefile({ vim.json.encode({ succeeded = succeeded, value = value }) }, job.answer)
vim.cmd('qall!')
