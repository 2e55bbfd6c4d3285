// An editor for the tests and the benchmark: a client of `make+ --lsp` in a sandbox.
import { spawn } from 'node:child_process';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { DIST } from './sandbox.mjs';

/** Starts the server in `work`. `prefix` is a command to run it under. */
export async function startEditor({ work, env }, prefix = []) {
  const [program, ...words] = [...prefix, join(DIST, 'bin/make+'), '--lsp'];
  const server = spawn(program, words, { cwd: work, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const ended = new Promise((done) => server.on('close', done));
  const uri = (name) => (name.includes(':') ? name : pathToFileURL(join(work, name)).href);
  const nameOf = (address) => relative(work, fileURLToPath(address));
  const texts = new Map();
  const waiting = new Set();
  const complaints = [];
  let version = 0;
  connection.onNotification('window/logMessage', ({ message }) => complaints.push(message));
  connection.onNotification('textDocument/publishDiagnostics', (message) => {
    for (const hear of waiting) hear(message);
  });
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: uri('.'),
    capabilities: {},
  });
  const notify = (method, params) => connection.sendNotification(method, params);
  await notify('initialized', {});

  /** The next diagnostics of the buffer, of that version if one is given. */
  const next = (name, wanted) =>
    Promise.race([
      ended.then(() => Promise.reject(new Error('The server has ended'))),
      new Promise((done) => {
        const hear = (message) => {
          if (message.uri !== uri(name) || (wanted && message.version !== wanted)) return;
          waiting.delete(hear);
          done(message.diagnostics);
        };
        waiting.add(hear);
      }),
    ]);
  const change = (name, contentChanges) => {
    const found = next(name, ++version);
    notify('textDocument/didChange', { textDocument: { uri: uri(name), version }, contentChanges });
    return found;
  };
  /** Opens or changes a buffer, and gives its diagnostics. */
  const type = (name, text) => {
    const isOpen = texts.has(name);
    texts.set(name, text);
    if (isOpen) return change(name, [{ text }]);
    const found = next(name, ++version);
    notify('textDocument/didOpen', {
      textDocument: { uri: uri(name), version, languageId: 'make', text },
    });
    return found;
  };
  const ask = (method, name, more) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...more });
  /** Asks at the ^ in `spot`, which is a piece of the buffer's text. */
  const askAt = (method, name, spot, more) => {
    const text = texts.get(name);
    const index = text.indexOf(spot.replace('^', ''));
    if (index < 0) throw new Error(`${name} has no ${spot}`);
    const position = TextDocument.create('', '', 0, text).positionAt(index + spot.indexOf('^'));
    return ask(method, name, { position, ...more });
  };
  const close = (name) => {
    texts.delete(name);
    return notify('textDocument/didClose', { textDocument: { uri: uri(name) } });
  };
  const stop = async () => {
    await connection.sendRequest('shutdown');
    await notify('exit');
    return ended;
  };
  const request = (method, params) => connection.sendRequest(method, params);
  return {
    server,
    complaints,
    uri,
    nameOf,
    next,
    change,
    type,
    ask,
    askAt,
    request,
    notify,
    close,
    stop,
  };
}

export const applyEdits = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
