// What the output cache keeps for a report: how long work took, and what it printed. The cache's helper calls this.
import { gunzipSync, gzipSync } from 'node:zlib';
import { ask } from '../../process/channel.ts';
import { pack } from '../../runtime/quoting.ts';
import type { Printed } from './logs.ts';
import { addNote } from './notes.ts';

/** Of more than this, the end is kept. */
export const MAX_KEPT_BYTES = 8 << 20;

export interface Kept {
  readonly seconds?: number;
  /** In Base64, under gzip: for each stretch of lines, the digit of its stream, its length, a colon, and its bytes. */
  readonly printed?: string;
}

export function packPrinted(pieces: readonly Printed[]): string {
  const text = pieces.map(([fd, lines]) => `${fd}${lines.length}:${lines}`).join('');
  return text && gzipSync(Buffer.from(text, 'latin1'), { level: 3 }).toString('base64');
}

/** An entry may be anybody's, so what does not fit is left out. */
export function unpackPrinted(packed: string): Printed[] {
  const [pieces, head]: [Printed[], RegExp] = [[], /([12])(\d{1,9}):/y];
  try {
    const options = { maxOutputLength: 2 * MAX_KEPT_BYTES };
    const text = gunzipSync(Buffer.from(packed, 'base64'), options).toString('latin1');
    for (let found; (found = head.exec(text));)
      pieces.push([
        Number(found[1]),
        text.slice(head.lastIndex, (head.lastIndex += Number(found[2]))),
      ]);
  } catch {
    // There is no log, or no whole one.
  }
  return pieces;
}

/** What the target of that make has printed so far. Nothing without a report. */
export async function printedBy(makePid: number, target: string): Promise<string | undefined> {
  return (
    (await ask(process.env.MAKEPLUS_REPORTER, [`make=${makePid}`, `target=${target}`])) || undefined
  );
}

/** Has the report, if there is one, show it again. */
export function tellOfRestore(makePid: number, target: string, { seconds, printed }: Kept): void {
  if (!process.env.MAKEPLUS_REPORTER) return;
  const time = typeof seconds === 'number' && seconds >= 0 ? seconds : '-';
  const log = typeof printed === 'string' && !/[^\w+/=]/.test(printed) ? printed : '';
  addNote(`kept ${makePid} ${pack(target)} ${time} ${log}`);
}
