// Tells which files the paths of one `changed` or `outputs` take in. It reads no pattern itself: listing/patterns.awk
// turns them into rules, as it does for the checks, and this applies those.
import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { statOf } from '../../model/disk.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { UserError } from '../../syntax/diagnostic.ts';
import { decode, encode } from '../../syntax/text.ts';

const CLASSES: Readonly<Record<string, string>> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\x04',
  digit: '0-9',
  lower: 'a-z',
  punct: '!-/:-@\\[-`{-~',
  space: ' \\x01\\x04\\v\\f\\r',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`);

/** A name as a listing has it, and back. */
export const escaped = (name: string): string =>
  name.replaceAll('\n', '\x01').replaceAll('\t', '\x04');
export const unescaped = (name: string): string =>
  name.replaceAll('\x01', '\n').replaceAll('\x04', '\t');

/** Awk matches bytes. */
const asBytes = (text: string): string =>
  /[^ -~]/.test(text) ? encode(text).toString('latin1') : text;

function regExpOf(source: string): RegExp | undefined {
  const own = asBytes(source)
    .replaceAll('[]]', '\\]')
    .replace(/(?<=\[\^?)\[:([a-z]+):\]/g, (_, name: string) => CLASSES[name] ?? '!-~');
  return source ? new RegExp(own, 's') : undefined;
}

class Rule {
  /** The folder that holds all its files; or the one file. */
  readonly base: string;
  /** How many folders down from there it can still begin to match. */
  readonly depth: number;
  private readonly takes?: RegExp;
  private readonly leaves?: RegExp;

  constructor(
    text: string,
    private readonly start: string,
    takes: string,
    leaves: string,
  ) {
    this.base = resolve(unescaped(start));
    const below = takes ? text.slice(start.length).split('/').length : 0;
    this.depth = text.includes('**') ? Infinity : below;
    [this.takes, this.leaves] = [regExpOf(takes), regExpOf(leaves)];
  }

  /** As its pattern spells a path that lies in its base. */
  nameOf(path: string): string {
    const rest = path.slice(this.base.length).replace(/^\//, '');
    return rest ? unescaped(this.start) + rest : unescaped(this.start).replace(/(?<!^)\/$/, '');
  }

  has(path: string): boolean {
    if (!isWithin(path, this.base)) return false;
    if (!this.takes && !this.leaves) return true;
    const name = asBytes(escaped(this.nameOf(path)));
    return (this.takes?.test(name) ?? true) && !this.leaves?.test(name);
  }

  /** Whether it matches the path itself, and not a folder above. */
  names(path: string): boolean {
    return this.has(path) && (path === this.base || !this.has(dirname(path)));
  }
}

const known = new Map<string, Rule[]>();
const specOf = (paths: readonly string[]): string => escaped(['changed', ...paths].join('\x02'));
const keyOf = (paths: readonly string[]): string => `${process.cwd()}\0${specOf(paths)}`;

/** Has one process work out the rules of many lists of paths. */
export function learnRules(lists: readonly (readonly string[])[]): void {
  const fresh = [...new Map(lists.map((paths) => [keyOf(paths), paths]))].filter(
    ([key, paths]) => paths.length && !known.has(key),
  );
  if (!fresh.length) return;
  const program = ['patterns', 'rules'].map((name) =>
    runtimeFile(`features/tasks/listing/${name}.awk`),
  );
  const { stdout, status } = spawnSync('awk', [program.join('')], {
    input: encode(['// specs', ...fresh.map(([, paths]) => specOf(paths)), ''].join('\n')),
    env: { PATH: process.env.PATH, LC_ALL: 'C', PWD: process.cwd(), OLDPWD: typedFolder() },
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new UserError('The paths of a check could not be read. Is awk on PATH?');
  for (const [key] of fresh) known.set(key, []);
  for (const line of decode(stdout).split('\n').filter(Boolean)) {
    const [number = '', text = '', base = '', takes = '', leaves = ''] = line.split('\t');
    known.get(fresh[Number(number) - 1]?.[0] ?? '')?.push(new Rule(text, base, takes, leaves));
  }
}

/** This folder as the user's shell spells it, through any link. */
function typedFolder(): string {
  const typed = process.env.PWD ?? '';
  return statOf(typed)?.ino === statOf('.')?.ino ? typed : process.cwd();
}

const nothing = (): boolean => false;

export class PathSet {
  readonly bases: readonly string[];
  private readonly rules: readonly Rule[];

  /** A path that starts with \x03 is an output, which the others leave out. */
  constructor(paths: readonly string[]) {
    learnRules([paths]);
    this.rules = known.get(keyOf(paths)) ?? [];
    this.bases = this.rules.map(({ base }) => base);
  }

  /** What git ignores counts only if a path names it, or names an ignored folder. */
  has(path: string, isIgnored: (path: string) => boolean = nothing): boolean {
    return this.rules.some(
      (rule) => rule.has(path) && (!isIgnored(path) || isIgnored(rule.base) || rule.names(path)),
    );
  }

  /** Whether a folder may hold any of its files. */
  reaches(folder: string, isIgnored: (path: string) => boolean = nothing): boolean {
    const isOnTheWay = ({ base, depth }: Rule): boolean =>
      isWithin(dirname(folder), base) &&
      folder.slice(base.length).split('/').length <= depth &&
      (!isIgnored(folder) || isIgnored(base));
    return this.has(folder, isIgnored) || this.rules.some(isOnTheWay);
  }

  /** One of its files, as a listing spells it. */
  nameOf(path: string): string | undefined {
    return this.rules.find((rule) => rule.has(path))?.nameOf(path);
  }
}
