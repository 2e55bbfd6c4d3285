// Where a task may write, and what is there now.
import { realpathSync, type Stats } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { words } from '../../../syntax/text.ts';
import { isWithin, PathSet } from '../../tasks/path-set.ts';
import { entriesIn, linkStatOf, nameFromHere, Unfit } from './files.ts';
import { unquoted } from './manifest.ts';
import { MANY_FILES, tuneForManyFiles } from './tuning.ts';

const isOffLimits = (path: string): boolean =>
  path.includes('/.') && /\/\.(?:git|makeplus)(?:\/|$)/i.test(`/${nameFromHere(path)}`);

/** What the Bash statements of `make+.arguments` would collect. */
function argumentsIn(statements: string): string[] {
  return [...statements.matchAll(/mp_(whole|split) \$'((?:\\.|[^'\\])*)'/gs)].flatMap(
    ([, how, quoted = '']) =>
      how === 'whole'
        ? unquoted(quoted)
        : words(unquoted(quoted)).map((word) =>
            word.replace(/^~(?=\/)/, () => process.env.HOME ?? ''),
          ),
  );
}

/** One `outputs` of the task, and the path of its listing. */
export interface Declared {
  readonly key: string;
  readonly check: string;
  readonly path: string;
  readonly question: string;
  readonly paths: readonly string[];
  readonly set: PathSet;
}

/** A folder is a leaf only while it is empty. */
export interface Present {
  readonly stats: Stats;
  readonly isLeaf: boolean;
}

/** Before the work, most files matter only by their names. */
class PlainFile implements Present {
  readonly isLeaf = true;
  private known?: Stats;

  constructor(private readonly path: string) {}

  get stats(): Stats {
    this.known ??= linkStatOf(this.path);
    if (!this.known) throw new Unfit(`${nameFromHere(this.path)} has gone meanwhile`);
    return this.known;
  }
}

export class Outputs {
  readonly declared: readonly Declared[];
  /** The target and those made with it, unless it is phony. They are outputs too. */
  readonly files: readonly string[];
  readonly bases: readonly string[];

  constructor(job: Request) {
    this.files = [...new Set(job.all('file'))].map((name) => resolve(name));
    this.declared = job.all('key').map((key, at) => {
      const part = (name: string): string => job.all(name)[at] ?? '';
      const paths = argumentsIn(part('paths'));
      const [check, path, question] = [part('check'), part('listing'), part('question')];
      return { key, check, path, question, paths, set: new PathSet(paths) };
    });
    this.bases = [...new Set([...this.declared.flatMap(({ set }) => set.bases), ...this.files])];
  }

  /** Whether an entry may hold the path. With `isFile`, the target is its own output. */
  allows(path: string, isFile: boolean): boolean {
    const isOwn = isFile && this.files.some((file) => isWithin(path, file));
    return !isOffLimits(path) && (isOwn || this.declared.some(({ set }) => set.has(path)));
  }

  /** Whether it is one of the project's folders, in or above the outputs. */
  mayHold(folder: string): boolean {
    return (
      !isOffLimits(folder) &&
      !isWithin(process.cwd(), folder) &&
      this.bases.some(
        (base) =>
          isWithin(folder, base) || (isWithin(base, folder) && isWithin(folder, process.cwd())),
      )
    );
  }

  /** All that is there, each folder before what it holds. No link is followed. */
  present(isFile: boolean): Map<string, Present> {
    const found = new Map<string, Present>();
    const bases = this.bases.filter(
      (base) => isFile || !this.files.includes(base) || this.allows(base, false),
    );
    const reaches = (folder: string): boolean =>
      bases.includes(folder) || this.declared.some(({ set }) => set.reaches(folder));
    const visit = (path: string, isPlain = false): void => {
      if (isOffLimits(path)) return this.refuseRepository(path, isFile);
      if (found.size === MANY_FILES) tuneForManyFiles();
      if (isPlain) return void (this.allows(path, isFile) && found.set(path, new PlainFile(path)));
      const stats = found.has(path) ? undefined : linkStatOf(path);
      if (!stats) return;
      const isAllowed = this.allows(path, isFile);
      const names = stats.isDirectory() && (isAllowed || reaches(path)) ? entriesIn(path) : [];
      if (stats.isSymbolicLink() && bases.includes(path)) this.refuseLink(path);
      if (isAllowed || names.length) found.set(path, { stats, isLeaf: !names.length });
      for (const [name, isPlainFile] of names) visit(`${path}/${name}`, isPlainFile);
    };
    for (const base of bases) visit(base);
    return found;
  }

  private refuseRepository(path: string, isFile: boolean): void {
    if (
      dirname(path) !== process.cwd() &&
      path.endsWith('.git') &&
      this.allows(dirname(path), isFile)
    )
      throw new Unfit(`its outputs hold a repository, ${nameFromHere(path)}`);
  }

  private refuseLink(link: string): void {
    if (!statOf(link)?.isDirectory()) return;
    const real = realpathSync(link);
    if (!this.bases.some((base) => base !== link && isWithin(real, base)))
      throw new Unfit(`its output ${nameFromHere(link)} is a link to a folder elsewhere`);
  }
}
