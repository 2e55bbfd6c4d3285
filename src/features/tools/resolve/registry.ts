// Reads the registries: the user's own, and aqua's public one.
import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { statOf } from '../../../model/disk.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { download } from './download.ts';
import { shown } from './failures.ts';
import type { Package } from './package.ts';
import { pinnedData } from './pinned-file.ts';

const PUBLIC = {
  url:
    'https://raw.githubusercontent.com/aquaproj/aqua-registry/' +
    '4d86e12d6fd055583d34fa3b9eefc28e7166ae59/registry.yaml',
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

export function ownPackages(place: string): Package[] {
  if (!place) return [];
  const isAddress = place.includes('://');
  if (!isAddress && !statOf(place)?.isFile())
    throw new UserError(`MAKEPLUS_TOOLS_REGISTRY names ${place}, which is no file`);
  return packagesIn(String(isAddress ? download(place) : readFileSync(place)), shown(place));
}

export const publicPackages = (store: string): Package[] =>
  pinnedData(PUBLIC, store, (text) => packagesIn(text, PUBLIC.url));
