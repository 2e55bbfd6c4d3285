// One file in which each process of a run tells the report, if there is one, of what only it knows.
import { appendFileSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from '../../runtime/quoting.ts';
import { decode, encode } from '../../syntax/text.ts';

export function addNote(note: string, env = process.env): void {
  try {
    if (env.MAKEPLUS_REPORTER)
      appendFileSync(join(env.MAKEPLUS_REPORTER, 'notes'), encode(`${note}\n`));
  } catch {
    // The report has ended.
  }
}

/** To make, a service's recipe has passed once the supervisor has its lines. `env` is that of those lines. */
export function tellOfFailedService(
  name: string,
  status: number | undefined,
  env: NodeJS.ProcessEnv,
): void {
  addNote(`down ${env.MAKEPLUS_REPORT_MAKE} ${pack(name)} ${status ?? '-'}`, env);
}

/** What a note of wrap.sh starts with. Make writes a long note in pieces, and one of those may come between. */
const OF_LINE = '<+line>';

/** The reporter's end. */
export class Notes {
  private readonly fd: number;
  private readonly buffer = Buffer.allocUnsafe(1 << 16);
  private unread: Buffer[] = [];
  private begun = '';

  constructor(path: string) {
    writeFileSync(path, '');
    this.fd = openSync(path, 'r');
  }

  /** The whole notes that are new. */
  read(): string[] {
    let isNew = false;
    for (let size; (size = readSync(this.fd, this.buffer)); isNew = true)
      this.unread.push(Buffer.from(this.buffer.subarray(0, size)));
    if (!isNew) return [];
    const bytes = Buffer.concat(this.unread);
    const end = bytes.lastIndexOf('\n') + 1;
    this.unread = [bytes.subarray(end)];
    return decode(bytes.subarray(0, end))
      .split('\n')
      .slice(0, -1)
      .flatMap((line) => this.noteIn(line) || []);
  }

  private noteIn(line: string): string {
    const [before = '', own] = line.split(OF_LINE);
    const note = this.begun + before;
    this.begun = own === undefined ? '' : note;
    return own ?? note;
  }
}
