// What make has said of a service: its settings, and the lines of its recipe.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { withoutJobserver } from '../../../process/invocation.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { encode } from '../../../syntax/text.ts';

export interface Line {
  readonly command: readonly string[];
  readonly echo: string;
  readonly isLenient: boolean;
  /** The text of a script, which is the command's last word. Make removes its own file. */
  readonly script?: Buffer;
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
/** They differ between runs that start the same service. */
const INCIDENTAL = /^(?:MAKE|MFLAGS$|GNUMAKEFLAGS$|_$|SHLVL$|OLDPWD$)/;
const MAX_READ_BYTES = 1 << 20;

/** A phony prerequisite may have changed anything. */
function stampOf(home: string, input: string): string {
  if (/^(?:phony|skippable):/.test(input)) return String(Math.random());
  const path = resolve(home, input.slice('file:'.length));
  const stats = input.startsWith('file:') ? statOf(path) : undefined;
  if (!stats) return input;
  return stats.isFile() && stats.size <= MAX_READ_BYTES
    ? digest(readFileSync(encode(path)))
    : String(stats.mtimeMs);
}

export class Description {
  readonly lines: Line[] = [];
  readonly name: string;
  readonly timeoutMs: number;
  readonly reuses: boolean;
  private readonly inputs: string[];

  constructor(readonly fields: Request) {
    this.name = fields.one('name');
    const [, count, unit = 's'] = /^(\d{1,9})([smhdw])?$/.exec(this.timeout) ?? [];
    if (!count)
      throw this.fault(`${this.name}.timeout is '${this.timeout}'. Write a time such as 90s or 2m`);
    this.timeoutMs = Math.min(2 ** 31 - 1, Number(count) * (SECONDS[unit] ?? 1) * 1000);
    this.reuses = /^(?:yes|true|1)$/.test(fields.one('reuse'));
    if (!this.reuses && !/^(?:no|false|0|)$/.test(fields.one('reuse')))
      throw this.fault(`${this.name}.reuse is '${fields.one('reuse')}'. Write yes or no`);
    this.inputs = fields.all('input').map((input) => stampOf(fields.one('home'), input));
  }

  get timeout(): string {
    return this.fields.one('timeout') || '60s';
  }

  /** Without what marks the processes of a build or a member, which a service outlasts, and without the jobserver. */
  get environment(): NodeJS.ProcessEnv {
    const all = this.fields.environment;
    const kept = Object.entries(all).filter(
      ([name]) => !/^MAKEPLUS_(?:WATCH|RUN|MEMBER_.*)$/.test(name),
    );
    return { ...Object.fromEntries(kept), MAKEFLAGS: withoutJobserver(all.MAKEFLAGS), MFLAGS: '' };
  }

  /** Two makes that agree on this mean the same server. */
  get identity(): string {
    const lines = this.lines.map(({ command, script }) => script?.toString() ?? command.at(-1));
    return digest(JSON.stringify([this.fields.one('folder'), this.name, lines]));
  }

  /** When this changes, the server is out of date. */
  get version(): string {
    const environment = Object.entries(this.fields.environment).filter(
      ([name]) => !INCIDENTAL.test(name),
    );
    return digest(
      JSON.stringify([this.identity, this.fields.one('stamp'), this.inputs, environment]),
    );
  }

  add(line: Request): void {
    const script = line.one('script');
    this.lines.push({
      command: line.all('arg'),
      echo: line.one('echo'),
      isLenient: Boolean(line.one('lenient')),
      script: script ? readFileSync(encode(script)) : undefined,
    });
  }

  private fault(text: string): UserError {
    return new UserError(`${this.fields.one('at')}: ${text}.`);
  }
}
