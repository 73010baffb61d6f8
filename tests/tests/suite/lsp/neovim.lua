-- Edits the game's data in Neovim, through its own client. Any failure leaves Neovim to quit with an error.

local client = vim.lsp.start_client({ cmd = { os.getenv("REBASE"), "lsp" }, root_dir = vim.fn.getcwd() })
vim.cmd("edit data/monsters.ron")
vim.lsp.buf_attach_client(0, client)

local function wait_for(what, is_done)
  assert(vim.wait(60000, is_done, 10), "waited in vain for " .. what)
end

local function same(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual))
end

local function replace(from, to)
  assert(vim.fn.search("\\V" .. from, "cw") > 0, from)
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  vim.api.nvim_buf_set_text(0, line - 1, column, line - 1, column + #from, { to })
end

-- Asks about the end of this text.
local function ask(method, text, more)
  assert(vim.fn.search("\\V" .. text, "cwe") > 0, text)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local answer = vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[client]
  return assert(answer.result, vim.inspect(answer))
end

wait_for("the server", function() return vim.lsp.get_client_by_id(client) ~= nil end)

-- The line has characters outside the BMP before each place that is asked about.
replace('("Bow"', '/* 𝕏🎯 */ ("Bwo"')
wait_for("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
local found = vim.diagnostic.get(0)[1]
same(vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col), '"Bwo"')

local offers = ask("completion", '"Bw').items
same(vim.tbl_map(function(offer) return offer.label end, offers), { "Item", "Odds", "Tonic", "Axe", "Bow", "Sling", "Gem" })
vim.lsp.util.apply_text_edits({ offers[5].textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
wait_for("no diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

assert(ask("hover", '"Bo').contents.value:find('Title: "🏹"', 1, true))

local function places(locations)
  return vim.tbl_map(function(item)
    return vim.fn.fnamemodify(item.filename, ":t") .. " " .. item.text:sub(item.col, item.col + 3)
  end, vim.lsp.util.locations_to_items(locations, "utf-16"))
end
same(places(ask("definition", '"Bo')), { "items.csv Bow," })
same(
  places(ask("references", "{Col", { context = { includeDeclaration = true } })),
  { "items.csv fros", "items.ron Fros", "items.ron Fros", "monsters.csv Fros", "monsters.ron Cold", "more items.json Fros", "types.ron Fros" }
)

assert(vim.bo.modified)
vim.lsp.util.apply_workspace_edit(ask("rename", '"Toni', { newName = "Brew🍵" }), "utf-16")
vim.cmd("silent wall")
vim.cmd("qall")
