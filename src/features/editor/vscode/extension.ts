// The VS Code extension: it starts make+ --lsp, and runs a lens's command in a terminal.
import { homedir } from 'node:os';
import { delimiter, dirname } from 'node:path';
import { commands, window, workspace, type ExtensionContext, type Terminal } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import type { Run } from '../lenses.ts';
import { locate } from './locate.ts';

let client: LanguageClient | undefined;
let launcher = '';
/** Starts and stops take turns. */
let turn = Promise.resolve();
const terminals = new Map<string, Terminal>();

async function explain(problem: string): Promise<void> {
  const choice = await window.showErrorMessage(
    `MakePlus: ${problem}`,
    'Open Settings',
    'Try Again',
  );
  if (choice === 'Open Settings')
    await commands.executeCommand('workbench.action.openSettings', 'makeplus.path');
  if (choice === 'Try Again') await restart();
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  await running?.dispose().catch(() => undefined);
}

async function start(): Promise<void> {
  if (!workspace.isTrusted) return;
  const setting = workspace.getConfiguration('makeplus').get('path', '').trim();
  const found = await locate(setting, workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir());
  if ('problem' in found) return void explain(found.problem);
  launcher = found.path;
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ language: 'makefile', scheme }));
  client = new LanguageClient(
    'makeplus',
    'MakePlus',
    { command: launcher, args: ['--lsp'] },
    { documentSelector },
  );
  await client.start();
}

function restart(): Promise<void> {
  // The client shows its own failures.
  return (turn = turn
    .then(stop)
    .then(start)
    .catch(() => undefined));
}

const quoted = (word: string): string =>
  /^[\w./+:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

async function run({ target, folder, parameters, command }: Run): Promise<void> {
  if (!workspace.isTrusted) return;
  const words = parameters.length
    ? await window.showInputBox({ title: `Arguments for ${target}`, prompt: parameters.join(' ') })
    : '';
  if (words === undefined) return;
  // Make reads the disk, and the lens came from the buffers.
  for (const document of workspace.textDocuments)
    if (document.languageId === 'makefile' && document.isDirty && !document.isUntitled)
      await document.save();
  // Text sent to the last terminal could go to a program that still runs there.
  const key = `${folder} ${target}`;
  terminals.get(key)?.dispose();
  const env = { PATH: `${dirname(launcher)}${delimiter}${process.env.PATH ?? ''}` };
  const terminal = window.createTerminal({ name: `make ${target}`, cwd: folder, env });
  terminals.set(key, terminal);
  terminal.show();
  terminal.sendText(`${command.map(quoted).join(' ')} ${words}`.trim());
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('makeplus.run', run),
    commands.registerCommand('makeplus.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('makeplus.path') && restart(),
    ),
  );
  await restart();
}

export const deactivate = stop;
