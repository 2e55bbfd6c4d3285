// Finds a tool's package: in the user's own registry, and then in aqua's public one.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { statOf } from '../../../model/disk.ts';
import { writeAtomically } from '../../../runtime/atomic.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { unknownToolMend } from '../pins.ts';
import { download, shown, Unavailable } from './download.ts';
import { nameOf, type Package } from './package.ts';

const PUBLIC = {
  url: 'https://raw.githubusercontent.com/aquaproj/aqua-registry/4d86e12d6fd055583d34fa3b9eefc28e7166ae59/registry.yaml',
  sum: 'f136736f2ea599af62a26e71be0b8f396689ecc7c8db6af9220c6ca4b862bb6b',
};

export function packagesIn(text: string, place: string): Package[] {
  let parsed: unknown;
  try {
    parsed = load(text);
  } catch (error) {
    const { reason, mark } = error as { reason?: string; mark?: { line: number } };
    throw new UserError(`${place}:${(mark?.line ?? 0) + 1}: this is not YAML (${reason})`);
  }
  const packages = (parsed as { packages?: unknown } | undefined)?.packages;
  if (!Array.isArray(packages)) throw new UserError(`${place} has no list of packages`);
  return packages.filter((one): one is Package => typeof one === 'object' && one !== null);
}

function ownPackages(place: string): Package[] {
  if (!place) return [];
  const isAddress = place.includes('://');
  if (!isAddress && !statOf(place)?.isFile())
    throw new UserError(`MAKEPLUS_TOOLS_REGISTRY names ${place}, which is no file`);
  return packagesIn(String(isAddress ? download(place) : readFileSync(place)), shown(place));
}

/** It is kept beside the tools, under its sum. */
function publicPackages(store: string): Package[] {
  const path = join(store, 'registry', `${PUBLIC.sum}.yaml`);
  let bytes: Buffer = statOf(path) ? readFileSync(path) : Buffer.alloc(0);
  if (digest(bytes) !== PUBLIC.sum) {
    bytes = download(PUBLIC.url);
    if (digest(bytes) !== PUBLIC.sum)
      throw new UserError(`${PUBLIC.url} is not the file that this release of MakePlus has pinned`);
    mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, bytes);
  }
  return packagesIn(String(bytes), PUBLIC.url);
}

const lastPart = (one: Package): string => nameOf(one).replace(/.*\//, '');

/** By its full name, else by the last part of that, else by a command that it has. */
export function packageNamed(name: string, packages: readonly Package[]): Package | undefined {
  const isName = (text: unknown): boolean => String(text).toLowerCase() === name.toLowerCase();
  const ways = [
    (one: Package): boolean => isName(nameOf(one)),
    (one: Package): boolean => one.aliases?.some((alias) => isName(alias.name)) === true,
    (one: Package): boolean => isName(lastPart(one)),
    (one: Package): boolean =>
      [one, ...(one.version_overrides ?? [])].some(({ files }) =>
        files?.some((file) => isName(file.name)),
      ),
  ];
  const [found, ...more] =
    ways.map((fits) => packages.filter(fits)).find((list) => list.length) ?? [];
  if (found && more.length)
    throw new Unclear(
      `The tool '${name}' may be any of ${[found, ...more].map(nameOf).join(', ')}. Write the one that you mean`,
    );
  return found;
}

/** Its message says all there is to say. */
export class Unclear extends UserError {}

export function findPackage(name: string, registry: string, store: string): Package {
  const own = ownPackages(registry);
  let all = own;
  let trouble = '';
  const found = packageNamed(name, own);
  if (found) return found;
  try {
    all = [...own, ...publicPackages(store)];
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    trouble = `, and the registry ${error.message}`;
  }
  const other = packageNamed(name, all);
  if (other) return other;
  throw new Unclear(
    `There is no address for the tool '${name}'${trouble}. ${unknownToolMend(
      name,
      all.flatMap((one) => [lastPart(one), nameOf(one)]),
    )}`,
  );
}
