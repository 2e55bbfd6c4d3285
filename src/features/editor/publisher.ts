// Sends each open buffer's diagnostics when they may have changed.
import type { Connection } from 'vscode-languageserver/node';
import { diagnostics } from './diagnostics.ts';
import type { Workspace } from './workspace.ts';

/** Edits that have queued up are all taken before any is judged. */
const SETTLING_MS = 2;
/** Where judging takes longer than a keystroke, it waits for a pause in the typing. */
const SLOW_MS = 700;
const PAUSE_MS = 300;

export class Publisher {
  private readonly sent = new Map<string, string>();
  private readonly edited = new Set<string>();
  private isSlow = false;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly complain: (error: unknown) => void,
  ) {}

  /** The buffer at `path` gets its diagnostics first, and gets them even if they are the same. */
  schedule(path?: string): void {
    if (path) this.edited.add(path);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), this.isSlow ? PAUSE_MS : SETTLING_MS);
  }

  clear(uri: string, version: number): void {
    this.sent.delete(uri);
    this.connection.sendDiagnostics({ uri, version, diagnostics: [] }).catch(this.complain);
  }

  private publish(): void {
    const { open } = this.workspace.buffers;
    const started = performance.now();
    for (const path of new Set([...this.edited, ...open.keys()])) {
      const document = open.get(path);
      if (!document) continue;
      const { uri, version } = document;
      const message = { uri, version, diagnostics: this.judge(path) };
      const text = JSON.stringify(message);
      if (this.edited.has(path) || this.sent.get(uri) !== text)
        this.connection.sendDiagnostics(message).catch(this.complain);
      this.sent.set(uri, text);
    }
    this.edited.clear();
    this.isSlow = performance.now() - started > SLOW_MS;
  }

  private judge(path: string): ReturnType<typeof diagnostics> {
    try {
      return diagnostics(this.workspace, path);
    } catch (error) {
      this.complain(error);
      return [];
    }
  }
}
