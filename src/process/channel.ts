// Lets make and its recipes put questions to an engine that keeps running. runtime/run/channel.sh is their end.
import { execFile } from 'node:child_process';
import {
  constants,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { addTo } from '../model/names.ts';
import { runtimeFile } from '../runtime/files.ts';
import { decode, encode } from '../syntax/text.ts';
import { makePipes, readLines, writeAll } from './pipes.ts';

/** The asker has read the answer long before this. */
const KEPT_MS = 60_000;

/** Fields of the form key=value. A key may come more than once. */
export class Request {
  private readonly values = new Map<string, string[]>();

  constructor(fields: readonly string[]) {
    for (const field of fields) {
      const equals = field.indexOf('=');
      addTo(this.values, field.slice(0, equals), field.slice(equals + 1));
    }
  }

  all(key: string): string[] {
    return this.values.get(key) ?? [];
  }

  one(key: string): string {
    return this.all(key).at(-1) ?? '';
  }

  get environment(): Record<string, string> {
    return Object.fromEntries(this.all('env').map((setting) => setting.split(/=(.*)/s)));
  }
}

export const privateFolder = (): string => resolve(mkdtempSync(join(tmpdir(), 'makeplus-')));

export class Channel {
  private readonly requests: Readable;

  /** A `folder` that is given has the pipe already. */
  constructor(
    private readonly answer: (request: Request) => Promise<string>,
    readonly folder = privateFolder(),
  ) {
    const pipe = join(folder, 'requests');
    writeFileSync(join(folder, 'pid'), `${process.pid}\n`);
    if (!existsSync(pipe)) makePipes([pipe]);
    this.requests = readLines(pipe, (name) => void this.serve(join(folder, name)));
  }

  close(): void {
    this.requests.destroy();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The file holds the question, and then the answer. */
  private async serve(file: string): Promise<void> {
    const fields = unlessGone(() => decode(readFileSync(file)).split('\0').slice(0, -1));
    if (!fields) return;
    const reply = await this.answer(new Request(fields));
    unlessGone(() => {
      writeFileSync(file, encode(reply));
      // The new name says that the answer is there. The line only wakes the asker, which may lose it.
      renameSync(`${file}.done`, `${file}.told`);
      const told = openSync(`${file}.told`, constants.O_WRONLY | constants.O_NONBLOCK);
      writeAll(told, '\n');
      closeSync(told);
    });
    setTimeout(() => {
      for (const path of [file, `${file}.told`]) rmSync(path, { force: true });
    }, KEPT_MS).unref();
  }
}

/** The asker may have been stopped, or a recipe may have emptied the temporary folder. */
function unlessGone<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Asks the engine whose folder that is. Nothing if there is none. */
export function ask(
  folder: string | undefined,
  fields: readonly string[],
): Promise<string | undefined> {
  if (!folder) return Promise.resolve(undefined);
  const script = `${runtimeFile('runtime/run/channel.sh')}mp_ask "$@" && printf %s "$mp_reply"`;
  return new Promise((done) =>
    execFile('bash', ['-c', script, 'bash', folder, ...fields], (error, reply) =>
      done(error ? undefined : reply),
    ),
  );
}
