// What make has said of a service: its settings, and the lines of its recipe.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { withoutJobserver } from '../../../process/flags.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { encode } from '../../../syntax/text.ts';
import { settingsOf, type Settings } from './settings.ts';

export interface Line {
  readonly command: readonly string[];
  readonly echo: string;
  readonly isLenient: boolean;
  /** The text of a script, which is the command's last word. Make removes its own file. */
  readonly script?: Buffer;
}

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

/** Without what marks the processes of a build or a member, for work that outlasts it, and without the jobserver. */
export function apartFromBuild(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(
    ([name]) => !/^MAKEPLUS_(?:WATCH|RUN|MEMBER_.*)$/.test(name),
  );
  return { ...Object.fromEntries(kept), MAKEFLAGS: withoutJobserver(env.MAKEFLAGS), MFLAGS: '' };
}

export class Description {
  readonly lines: Line[] = [];
  readonly name: string;
  readonly settings: Settings;
  private readonly inputs: string[];

  constructor(readonly fields: Request) {
    this.name = fields.one('name');
    this.settings = settingsOf(fields);
    this.inputs = fields.all('input').map((input) => stampOf(fields.one('home'), input));
  }

  get title(): string {
    return `The service '${this.name}' (${this.fields.one('at')})`;
  }

  /** Whether it is wanted for itself, and so is shown, and runs until a signal. */
  get stays(): boolean {
    return this.fields.one('stays') !== '';
  }

  get isOnlyGoal(): boolean {
    return this.stays && this.fields.one('alone') !== '';
  }

  get environment(): NodeJS.ProcessEnv {
    return apartFromBuild(this.fields.environment);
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
}
