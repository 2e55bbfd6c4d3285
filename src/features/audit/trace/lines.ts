// Reads the text that strace prints.
import { decode } from '../../../syntax/text.ts';

/** One system call that has succeeded, or the end of a process. */
export interface Call {
  readonly pid: number;
  /** "exit" for the end. */
  readonly name: string;
  readonly args: string;
  readonly result: number;
  /** The file behind the descriptor that it gave, still escaped. */
  readonly opened?: string;
}

/** A path among the arguments, and the folder that it starts from if strace has said. */
export interface Operand {
  readonly path: string;
  readonly folder?: string;
}

const START = /^(\d+) +(?:(\w+)\(|<\.\.\. \w+ resumed>|\+\+\+ (?:exited with (\d+)|(killed)))/;
const RESULT = /^(\d+)(?:<([^>]*)>)?/;
const UNFINISHED = ' <unfinished ...>';
const QUOTED = /"([^"\\]*(?:\\.[^"\\]*)*)"/g;
const OPERAND = new RegExp(`(?:(?:AT_FDCWD|\\d+)<([^>]*)>, )?${QUOTED.source}`, 'g');
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', v: '\v', f: '\f' };

/** Always a copy: a piece of a line would keep all that was read with it in memory. */
export function unescaped(text: string): string {
  const bytes = text.replace(/\\(?:([0-7]{1,3})|(.))/g, (_, octal?: string, letter = '') =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[letter] ?? letter),
  );
  return decode(Buffer.from(bytes, 'latin1'));
}

export function operandsOf({ args }: Call): Operand[] {
  return [...args.matchAll(OPERAND)].map(([, folder, path = '']) => ({
    path: unescaped(path),
    folder: folder && unescaped(folder),
  }));
}

/** The arguments and the environment of an execve, still escaped. */
export function listsOf(args: string): { words: string[]; settings: string[] } {
  const lists: string[][] = [[]];
  let end = 0;
  for (const { 0: whole, 1: text = '', index } of args.matchAll(QUOTED)) {
    if (args.slice(end, index).includes('[')) lists.push([]);
    lists.at(-1)?.push(text);
    end = index + whole.length;
  }
  return { words: lists[1] ?? [], settings: lists[2] ?? [] };
}

/** Turns pieces of a trace into calls. */
export class CallReader {
  /** Some line was in a form that this does not know. */
  hasUnread = false;
  private rest = '';
  private cut?: number;
  private readonly unfinished = new Map<number, string>();

  constructor(private readonly hear: (call: Call) => void) {}

  add(text: string): void {
    let start = 0;
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      this.readLine(this.rest + text.slice(start, end));
      this.rest = '';
    }
    this.rest += text.slice(start);
  }

  private resume(pid: number, rest: string): void {
    const first = this.unfinished.get(pid);
    this.unfinished.delete(pid);
    this.cut = undefined;
    if (first) this.readLine(first + rest);
  }

  private readLine(line: string): void {
    const [start, number, name, status, killed] = START.exec(line) ?? [];
    // Under -z, the rest of a call that was cut short is the very next line, and has no start of its own.
    if (this.cut !== undefined && !/^\d+ +(?:\w+\(|[-+<?])/.test(line))
      return this.resume(this.cut, line);
    this.cut = undefined;
    if (!start) return void (this.hasUnread ||= !/^\d+ /.test(line));
    const pid = Number(number);
    if (status ?? killed)
      return this.hear({ pid, name: 'exit', args: '', result: Number(status ?? 128) });
    if (!name) return this.resume(pid, line.slice(start.length));
    if (line.endsWith(UNFINISHED))
      return void this.unfinished.set((this.cut = pid), line.slice(0, -UNFINISHED.length));
    // A file's name in the result may hold an equals sign too, but never a <.
    const equals = line.lastIndexOf(' = ', line.endsWith('>') ? line.lastIndexOf('<') : Infinity);
    const [, result, opened] = RESULT.exec(line.slice(equals + 3)) ?? [];
    if (result)
      this.hear({
        pid,
        name,
        args: line.slice(start.length, equals),
        result: Number(result),
        opened,
      });
  }
}
