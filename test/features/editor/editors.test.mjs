// The server in a real editor, with the lines that the docs give; and the VS Code extension.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { createRequire } from 'node:module';
import { unzipSync } from 'fflate';
import { DIST, find, ROOT, sandbox, scratch, test } from '../../support/sandbox.mjs';

const DRIVER = `
local function wait(test) assert(vim.wait(60000, test, 10), debug.traceback('timed out')) end
local function say(text) io.stdout:write(text, '\\n') end
local function ask(method, line, character)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  return vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000)[1].result
end
vim.cmd('filetype on | edit Makefile')
wait(function() return #vim.diagnostic.get(0) == 1 end)
say(vim.diagnostic.get(0)[1].message)
vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.lsp.buf.code_action({ apply = true })
wait(function() return #vim.diagnostic.get(0) == 0 end)
say(ask('hover', 2, 9).contents.value:match('WHO = %w+'))
say(ask('completion', 2, 9).items[1].label)
vim.api.nvim_win_set_cursor(0, { 3, 9 })
vim.lsp.buf.definition()
wait(function() return vim.fn.line('.') == 1 end)
vim.lsp.buf.rename('NAME')
wait(function() return vim.fn.getline(1) == 'NAME = you' end)
vim.cmd('silent write')
vim.lsp.get_clients()[1]:exec_cmd(ask('codeLens', 0, 0)[1].command)
wait(function() return vim.fn.filereadable('said') == 1 and vim.fn.getfsize('said') > 0 end)
vim.cmd('qall!')
`;

const nvim = find('nvim') && execFileSync('nvim', ['--version'], { encoding: 'utf8' });
const skip =
  !/^NVIM v(?:0\.1[1-9]|0\.[2-9]\d|[1-9])/.test(nvim ?? '') &&
  'needs Neovim 0.11, which .ci/run installs';

test('Neovim marks, mends, finds, renames and runs', { skip }, async () => {
  const [, lua] = /^```lua\n([^]*?)^```/m.exec(
    fs.readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'),
  );
  const box = sandbox({
    files: { Makefile: 'WHO = you\ngreet:\n  echo $(WHO) > said\n', 'drive.lua': lua + DRIVER },
  });
  const { stdout, stderr } = await box.run(
    `'${find('nvim')}' --clean --headless -l drive.lua; cat Makefile said`,
  );
  assert.equal(
    stdout,
    `This recipe line starts with spaces, where make needs a tab. Start it with a tab
WHO = you\nWHO\nNAME = you\ngreet:\n\techo $(NAME) > said\nyou\n`,
    stderr,
  );
});

const vsix = join(scratch(), 'makeplus.vsix');
execFileSync(process.execPath, [join(ROOT, 'src/features/editor/vscode/pack.mjs'), vsix]);
const packed = unzipSync(fs.readFileSync(vsix));
const textOf = (name) => Buffer.from(packed[name]).toString();

/** Activates the packed extension in a VS Code that only takes notes. */
async function activated({ isTrusted, path }) {
  const seen = { messages: [], commands: {}, typed: [] };
  const anything = (own = {}) =>
    new Proxy(own, { get: (_, name) => (name in own ? own[name] : class {}) });
  const vscode = anything({
    commands: { registerCommand: (name, action) => (seen.commands[name] = action) },
    window: {
      showErrorMessage: async (message) => void seen.messages.push(message),
      showInputBox: async () => '"two words"',
      createTerminal: ({ cwd }) => ({
        show() {},
        sendText: (text) => seen.typed.push(`${cwd}: ${text}`),
      }),
    },
    workspace: {
      isTrusted,
      textDocuments: [],
      getConfiguration: () => ({ get: () => path }),
      onDidGrantWorkspaceTrust() {},
      onDidChangeConfiguration() {},
    },
  });
  const module = { exports: {} };
  const require = (name) => (name === 'vscode' ? vscode : createRequire(import.meta.url)(name));
  compileFunction(textOf('extension/extension.js'), ['module', 'exports', 'require'])(
    module,
    module.exports,
    require,
  );
  await module.exports.activate({ subscriptions: [] });
  await seen.commands['makeplus.run']({
    target: "it's",
    folder: '/a b',
    parameters: ['X'],
    command: ['make+', "it's"],
  });
  return seen;
}

test('the extension does nothing in a workspace that is not trusted', async () => {
  assert.equal(
    JSON.parse(textOf('extension/package.json')).capabilities.untrustedWorkspaces.supported,
    false,
  );
  const { messages, typed } = await activated({ isTrusted: false, path: '/absent/make+' });
  assert.deepEqual([messages, typed], [[], []]);
});

test('the extension says what to do when make+ is missing or too old, and quotes what it runs', async () => {
  const { messages, typed } = await activated({ isTrusted: true, path: join(DIST, 'absent') });
  assert.match(messages.join(), /makeplus\.path is .*no such program/);
  assert.deepEqual(typed, [`/a b: make+ 'it'\\''s' "two words"`]);
  const old = sandbox({ files: { 'make+': '#!/bin/sh\necho Usage\n' } });
  assert.match(
    (await activated({ isTrusted: true, path: old.work })).messages.join(),
    /Install a later MakePlus/,
  );
});
