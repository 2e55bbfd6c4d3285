// Speaks the Language Server Protocol on stdio. It starts no process and writes no file.
import { pathToFileURL } from 'node:url';
import { version } from 'embedded';
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  WatchKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Feature } from '../../model/model.ts';
import { completion } from './completion.ts';
import { quickFixes } from './diagnostics.ts';
import { wholeMessages } from './frames.ts';
import { hover } from './hover.ts';
import { lenses } from './lenses.ts';
import { definition, references } from './navigation.ts';
import { outline, workspaceSymbols } from './outline.ts';
import { Publisher } from './publisher.ts';
import { prepareRename, rename } from './rename.ts';
import { LEGEND, semanticTokens } from './tokens.ts';
import { Workspace } from './workspace.ts';

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [...'({+?|&%/,'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: { resolveProvider: false },
  semanticTokensProvider: { legend: LEGEND, full: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** How long the disk has to be still before the makefiles are read again. */
const CALM_MS = 100;

type Complain = (error: unknown) => void;

function answerRequests(connection: Connection, workspace: Workspace, complain: Complain): void {
  /** A fault of ours costs one answer. A refusal is the answer. */
  const about =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (path: string, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      try {
        return answer(workspace.buffers.pathOf(params.textDocument.uri), params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        complain(error);
        return null;
      }
    };
  connection.onCompletion(about((path, { position }) => completion(workspace, path, position)));
  connection.onHover(about((path, { position }) => hover(workspace, path, position)));
  connection.onDefinition(about((path, { position }) => definition(workspace, path, position)));
  connection.onReferences(
    about((path, { position, context }) =>
      references(workspace, path, position, context?.includeDeclaration ?? true),
    ),
  );
  connection.onPrepareRename(
    about((path, { position }) => prepareRename(workspace, path, position)),
  );
  connection.onRenameRequest(
    about((path, { position, newName }) => rename(workspace, path, position, newName)),
  );
  connection.onDocumentSymbol(about((path) => outline(workspace, path)));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query ?? ''));
  connection.onCodeAction(about((path, { range }) => quickFixes(workspace, path, range)));
  connection.onCodeLens(about((path) => lenses(workspace, path)));
  const tokens = about((path) => semanticTokens(workspace, path));
  connection.languages.semanticTokens.on((params) => tokens(params) ?? { data: [] });
}

function followBuffers(connection: Connection, workspace: Workspace, publisher: Publisher): void {
  const { buffers } = workspace;
  const documents = new TextDocuments(TextDocument);
  let calm: NodeJS.Timeout | undefined;
  const refresh = (): void => {
    workspace.refresh();
    publisher.schedule();
  };
  documents.onDidOpen(refresh);
  documents.onDidSave(refresh);
  documents.onDidChangeContent(({ document }) => {
    buffers.set(document);
    publisher.schedule(buffers.pathOf(document.uri));
  });
  documents.onDidClose(({ document }) => {
    buffers.close(document.uri);
    publisher.clear(document.uri, document.version);
    refresh();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !/\/(?:\.git|node_modules|\.makeplus)\//.test(uri))) {
      clearTimeout(calm);
      calm = setTimeout(refresh, CALM_MS);
    }
  });
  documents.listen(connection);
}

/** The connection ends the process, when the editor says so or goes away. */
export function serve(features: readonly Feature[]): string {
  const connection = createConnection(process.stdin.pipe(wholeMessages()), process.stdout);
  const complain: Complain = (error) =>
    connection.console.error(
      `make+: internal error: ${error instanceof Error ? error.message : error}`,
    );
  process.on('uncaughtException', (error: NodeJS.ErrnoException) =>
    error.code === 'EPIPE' ? process.exit(1) : complain(error),
  );
  const workspace = new Workspace(features);
  const publisher = new Publisher(connection, workspace, complain);
  let client: ClientCapabilities = {};

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, rootPath }) => {
    client = capabilities ?? {};
    const root = rootUri ?? (rootPath ? pathToFileURL(rootPath).href : undefined);
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? (root ? [root] : []))
      workspace.buffers.addFolder(uri);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'MakePlus', version } };
  });
  connection.onInitialized(() => {
    // Any file may be a prerequisite, and any makefile may be included.
    const watchers = [
      { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      { globPattern: '**/{*[Mm]akefile*,*.mk,*.mak,*.make}' },
    ];
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(complain);
    if (client.workspace?.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) workspace.buffers.removeFolder(uri);
        for (const { uri } of added) workspace.buffers.addFolder(uri);
        workspace.refresh();
        publisher.schedule();
      });
  });
  answerRequests(connection, workspace, complain);
  followBuffers(connection, workspace, publisher);
  connection.listen();
  return '';
}
