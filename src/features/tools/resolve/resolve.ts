// --resolve: turns a pin into lines for makeplus.lock. resolve.sh runs it, and adds them.
import { readFileSync } from 'node:fs';
import { printable } from '../../../insight/terminal.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { KNOWN_TOOLS, PLATFORMS } from '../known.ts';
import { isBuiltIn } from '../releases.ts';
import { builtInSource } from './built-in.ts';
import { download, isPublished, Unavailable } from './download.ts';
import { packageSource } from './package.ts';
import { findPackage, Unclear } from './registry.ts';
import { entryLine, LOCKED_PLATFORMS, type Source } from './source.ts';
import { candidatesFor, isWhole, withoutV } from './versions.ts';

/** A tag may have no release yet. */
const MAX_TRIES = 8;

interface Request {
  readonly name: string;
  readonly wanted: string;
  readonly host: string;
  readonly store: string;
  /** The address of a list of versions, and whether the Makefile has the tool's own address. */
  readonly list: string;
  readonly isOwn: boolean;
}

function sourceFor({ name, wanted, host, store, list, isOwn }: Request): Source {
  const listed = (): string[] =>
    String(list.includes('://') ? download(list) : readFileSync(list))
      .split('\n')
      .map((line) => line.replace(/#.*/, '').trim())
      .filter(Boolean)
      .map((one) => (wanted.startsWith('v') ? one : withoutV(one)));
  const source: Source =
    isOwn && !isBuiltIn(name)
      ? { versions: listed }
      : isBuiltIn(name)
        ? builtInSource(name, wanted)
        : packageSource(findPackage(name, process.env.mp_registry ?? '', store), host);
  return {
    versions: list ? listed : source.versions,
    describe: isOwn ? undefined : source.describe,
  };
}

function choose({ name, wanted, host }: Request, { versions, describe }: Source): string {
  if (isWhole(wanted)) return describe ? withoutV(wanted) : wanted;
  let published: string[];
  try {
    published = versions();
  } catch (error) {
    // Such a version has always been taken as it stands.
    if (error instanceof Unavailable && KNOWN_TOOLS.has(name) && /^\d+\.\d+$/.test(wanted))
      return wanted;
    throw error;
  }
  const isOut = (version: string): boolean => {
    const found =
      describe && [host, ...PLATFORMS].map((platform) => describe(version, platform)).find(Boolean);
    return (
      !describe || (found !== undefined && (found.sum !== undefined || isPublished(found.url)))
    );
  };
  const version = candidatesFor(wanted, published).slice(0, MAX_TRIES).find(isOut);
  if (version) return version;
  const newest = candidatesFor('latest', published)[0];
  throw new Unclear(
    `${name} has no release that is '${wanted}'${newest ? `. Its latest is ${newest}` : `. Write all of a version, or set ${name}.versions to the address of a list`}`,
  );
}

function linesFor(request: Request): string[] {
  const { name, wanted } = request;
  const source = sourceFor(request);
  const version = choose(request, source);
  if (!/^[\w.+-]+$/.test(version))
    throw new UserError(`its version '${printable(version)}' is no plain word`);
  const lines = LOCKED_PLATFORMS.flatMap((platform) => {
    const found = source.describe?.(version, platform);
    const isAsUsual =
      platform.endsWith('-musl') &&
      found?.url === source.describe?.(version, platform.slice(0, -5))?.url;
    return found && !isAsUsual ? entryLine(name, version, platform, found) : [];
  });
  if (source.describe && !lines.length)
    throw new UserError(`its description has no download of ${version} for Linux or macOS`);
  return [...(version === wanted ? [] : [`${name} ${wanted} is ${version}`]), ...lines];
}

export function resolvePin([
  name = '',
  wanted = '',
  host = '',
  store = '',
  own = '',
]: readonly string[]): string {
  try {
    return linesFor({
      name,
      wanted,
      host,
      store,
      list: process.env.mp_versions ?? '',
      isOwn: own !== '',
    }).join('\n');
  } catch (error) {
    process.exitCode = 1;
    const reason =
      error instanceof UserError
        ? error.message
        : `what describes it cannot be read (${String(error)})`;
    if (error instanceof Unclear) return reason;
    const mend =
      error instanceof Unavailable
        ? 'Check the network, or write all of a version'
        : `Describe it yourself: set ${name.replace(/.*\//, '')}.url to its address`;
    return `${name} ${wanted} cannot be resolved: ${reason}. ${mend}`;
  }
}
