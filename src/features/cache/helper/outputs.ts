// What a task may write, what is there now, and whose each file is.
import { realpathSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { addTo } from '../../../model/names.ts';
import type { Request } from '../../../process/channel.ts';
import { unpack } from '../../../runtime/quoting.ts';
import { words } from '../../../syntax/text.ts';
import { isWithin, PathSet } from '../../tasks/path-set.ts';
import { textIn, type Book, type Listing } from './book.ts';
import { linkStatOf, nameFromHere, namesIn, Unfit } from './files.ts';
import { foldersUpFrom } from './place.ts';

const isOffLimits = (path: string): boolean =>
  path.includes('/.') && /\/\.(?:git|makeplus)(?:\/|$)/i.test(`/${nameFromHere(path)}`);
const notIgnored = (): boolean => false;

/** What the Bash statements of `make+.arguments` would collect. */
function argumentsIn(statements: string): string[] {
  return [...statements.matchAll(/mp_(whole|split) \$'((?:\\.|[^'\\])*)'/gs)].flatMap(
    ([, how, quoted = '']) => {
      const text = quoted.replace(/\\(.)/gs, (_, letter: string) =>
        letter === 'n' ? '\n' : letter,
      );
      return how === 'whole'
        ? text
        : words(text).map((word) => word.replace(/^~(?=\/)/, () => process.env.HOME ?? ''));
    },
  );
}

/** One `outputs` of the task. */
export class Declared {
  readonly set: PathSet;
  private readonly named: PathSet;

  constructor(
    readonly key: string,
    readonly listing: string,
    readonly question: string,
    readonly paths: readonly string[],
  ) {
    this.set = new PathSet(paths);
    this.named = new PathSet(
      paths.filter((path) => /[*?[]/.test(path) && !/(?:^|\/)\*+\/?$/.test(path)),
    );
  }

  has(path: string): boolean {
    return this.set.has(path, notIgnored);
  }

  /** Whether a path names the file, and not just its folder. It is then the task's, whoever wrote it. */
  names(path: string): boolean {
    return this.set.bases.includes(path) || this.named.has(path, notIgnored);
  }

  /** As a listing spells it. */
  nameOf(path: string): string {
    const isElsewhere =
      !isWithin(path, process.cwd()) &&
      this.paths.some((one) => isAbsolute(one) && new PathSet([one]).has(path, notIgnored));
    return isElsewhere ? path : nameFromHere(path);
  }
}

/** `keys` are those of the task's `outputs`. Make describes each, unless it says that the listings do. */
export function declaredFor(job: Request, keys: readonly string[], book: Book): Declared[] {
  const described = (key: string, at: number): Declared => {
    const [listing = '', question = '', paths = ''] = ['listing', 'question', 'paths'].map(
      (name) => job.all(name)[at],
    );
    return new Declared(key, listing, question, argumentsIn(paths));
  };
  const listed = (key: string): Declared => {
    const listing = book.recentListing(book.outputsPath(key, job.one('target')));
    if (!listing) throw new Unfit('it has no listing');
    return new Declared(key, listing.path, listing.question, listing.paths);
  };
  return job.one('listed') ? keys.map(listed) : job.all('key').map(described);
}

type Claims = Map<string, { target: string; set: PathSet }[]>;

function claimsIn(all: string): Claims {
  const byBase: Claims = new Map();
  for (const word of words(all)) {
    const [target = '', path = ''] = word.split(/=(.*)/s).map(unpack);
    const set = new PathSet([path]);
    for (const base of set.bases) addTo(byBase, base, { target, set });
  }
  return byBase;
}

/** The outputs that the Makefile declares for each target. One whose name is not known has none. */
export class Neighbours {
  private byBase?: Claims;

  constructor(private readonly all: string) {}

  mayClaim(path: string, own: string): boolean {
    const byBase = (this.byBase ??= claimsIn(this.all));
    return foldersUpFrom(path).some((folder) =>
      byBase.get(folder)?.some(({ target, set }) => target !== own && set.has(path, notIgnored)),
    );
  }
}

/** Another task that has such outputs. */
export interface Rival {
  readonly set: PathSet;
  readonly listed: ReadonlySet<string>;
  /** When its last work ended; never, while that goes on. */
  readonly endedAt: number;
}

export const pathsIn = (listing: Listing | undefined): Set<string> =>
  new Set([...(listing?.sums.keys() ?? [])].map((name) => resolve(name)));

export class Outputs {
  /** The target and those made with it, unless it is phony. */
  readonly files: readonly string[];
  private rivals?: Rival[];

  constructor(
    private readonly job: Request,
    readonly declared: readonly Declared[],
    private readonly book: Book,
    private readonly neighbours: Neighbours,
  ) {
    this.files = [...new Set(job.all('file'))].map((name) => resolve(name));
  }

  /** Whether an entry may hold the path. With `isFile`, the target is its own output. */
  allows(path: string, isFile: boolean): boolean {
    const isOwn = isFile && this.files.some((file) => isWithin(path, file));
    return !isOffLimits(path) && (isOwn || this.declared.some((one) => one.has(path)));
  }

  bases(isFile: boolean): string[] {
    return [
      ...new Set([...this.declared.flatMap(({ set }) => set.bases), ...(isFile ? this.files : [])]),
    ];
  }

  /** The files, links and empty folders that are there. */
  present(isFile: boolean): Map<string, Stats> {
    const found = new Map<string, Stats>();
    const bases = this.bases(isFile);
    const reaches = (folder: string): boolean =>
      bases.includes(folder) ||
      this.allows(folder, isFile) ||
      this.declared.some(({ set }) => set.reaches(folder, notIgnored));
    const visit = (path: string): void => {
      if (isOffLimits(path)) {
        if (
          dirname(path) !== process.cwd() &&
          path.endsWith('.git') &&
          this.allows(dirname(path), isFile)
        )
          throw new Unfit(`its outputs hold a repository, ${nameFromHere(path)}`);
        return;
      }
      const stats = linkStatOf(path);
      const names = stats?.isDirectory() && reaches(path) ? namesIn(path) : [];
      if (
        stats?.isSymbolicLink() &&
        bases.includes(path) &&
        statOf(path)?.isDirectory() &&
        !this.leadsWithin(path, bases)
      )
        throw new Unfit(`its output ${nameFromHere(path)} is a link to a folder elsewhere`);
      if (stats && !names.length && this.allows(path, isFile)) found.set(path, stats);
      for (const name of names) visit(`${path}/${name}`);
    };
    bases.forEach(visit);
    return found;
  }

  /** The other tasks whose outputs take the path in. */
  rivalsFor(path: string): Rival[] {
    if (!this.neighbours.mayClaim(path, this.job.one('target'))) return [];
    return (this.rivals ??= this.findRivals()).filter(({ set }) => set.has(path, notIgnored));
  }

  /** Whether another task may come to claim it, though none has run yet. */
  isContested(path: string): boolean {
    return this.neighbours.mayClaim(path, this.job.one('target'));
  }

  private leadsWithin(link: string, bases: readonly string[]): boolean {
    const real = realpathSync(link);
    return bases.some((base) => base !== link && isWithin(real, base));
  }

  private findRivals(): Rival[] {
    const own = new Set(this.declared.map(({ listing }) => resolve(listing)));
    const paths = this.book
      .listingPaths()
      .filter((path) => /\.list(?:\.began)?$/.test(path))
      .map((path) => path.replace(/\.began$/, ''));
    return [...new Set(paths)].flatMap((path) => {
      const listing = own.has(resolve(path)) ? undefined : this.book.recentListing(path);
      const began = own.has(resolve(path)) ? undefined : statOf(`${path}.began`)?.mtimeMs;
      if (listing ? listing.check !== 'outputs' : began === undefined) return [];
      const set = new PathSet(
        listing?.paths ?? textIn(`${path}.began`).split('\0').filter(Boolean),
      );
      return {
        set,
        listed: pathsIn(listing),
        endedAt: listing && listing.time >= (began ?? 0) ? listing.time : Infinity,
      };
    });
  }
}
