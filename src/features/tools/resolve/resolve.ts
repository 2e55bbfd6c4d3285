// --resolve: turns a pin into lines for makeplus.lock. resolve.sh runs it, and adds them.
import { readFileSync } from 'node:fs';
import { printable } from '../../../insight/terminal.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { KNOWN_TOOLS, PLATFORMS } from '../known.ts';
import { isBuiltIn } from '../releases.ts';
import { download, isPublished } from './download.ts';
import { Unavailable, Unclear } from './failures.ts';
import { findSource } from './find.ts';
import {
  attempt,
  entryLine,
  firstDownload,
  LOCKED_PLATFORMS,
  type Asked,
  type Source,
} from './source.ts';
import { candidatesFor, isWhole, withoutV } from './versions.ts';

/** A tag may have no release yet. */
const MAX_TRIES = 8;

interface Request extends Asked {
  readonly name: string;
  /** The address of a list of versions, and whether the Makefile has the tool's own address. */
  readonly list: string;
  readonly isOwn: boolean;
}

function sourceFor(request: Request): Source {
  const { name, wanted, list, isOwn } = request;
  const listed = (): string[] =>
    String(list.includes('://') ? download(list) : readFileSync(list))
      .split('\n')
      .map((line) => line.replace(/#.*/, '').trim())
      .filter(Boolean)
      .map((one) => (wanted.startsWith('v') ? one : withoutV(one)));
  if (isOwn && !isBuiltIn(name)) return { versions: listed };
  const source = findSource(name, request);
  return {
    ...source,
    versions: list ? listed : source.versions,
    describe: isOwn ? undefined : source.describe,
  };
}

function choose({ name, host, ...request }: Request, source: Source): string {
  const { wanted = request.wanted, versions, builds, describe } = source;
  const isOut = (version: string): boolean => {
    if (!describe) return true;
    const found = firstDownload((platform) => describe(version, platform), [host, ...PLATFORMS]);
    return found !== undefined && (found.sum !== undefined || isPublished(found.url));
  };
  if (isWhole(wanted)) {
    const numbered = builds && !wanted.includes('+') ? candidatesFor(wanted, builds()) : [];
    const build = numbered[0]?.includes('+') ? numbered.slice(0, MAX_TRIES).find(isOut) : undefined;
    return build ?? (describe ? withoutV(wanted) : wanted);
  }
  let published: string[];
  try {
    published = versions();
  } catch (error) {
    // Such a version has always been taken as it stands.
    if (error instanceof Unavailable && KNOWN_TOOLS.has(name) && /^\d+\.\d+$/.test(wanted))
      return wanted;
    throw error;
  }
  const candidates = candidatesFor(wanted, published).slice(0, MAX_TRIES);
  const version = candidates.find(isOut);
  if (version) return version;
  // If the description is at fault, this says how.
  if (candidates[0]) describe?.(candidates[0], host);
  const newest = candidatesFor('latest', published)[0];
  const mend = newest
    ? `Its latest is ${newest}`
    : `Write all of a version, or set ${name}.versions to the address of a list`;
  throw new Unclear(`${name} has no release that is '${request.wanted}'. ${mend}`);
}

/** A line for each platform that has a download, and a note, after a #, for each whose download is of no use. */
function platformLines(
  { name, host }: Request,
  version: string,
  describe: NonNullable<Source['describe']>,
): string[] {
  const outcomes = new Map(
    LOCKED_PLATFORMS.map((platform) => [
      platform,
      attempt(() => {
        const found = describe(version, platform);
        return found && { url: found.url, line: entryLine(name, version, platform, found) };
      }),
    ]),
  );
  const urlOn = (platform: string): string | undefined => {
    const outcome = outcomes.get(platform);
    return outcome instanceof UserError ? undefined : outcome?.url;
  };
  if (!LOCKED_PLATFORMS.some(urlOn))
    throw (
      [outcomes.get(host), ...outcomes.values()].find((outcome) => outcome instanceof UserError) ??
      new UserError(`its description has no download of ${version} for Linux or macOS`)
    );
  return [...outcomes].flatMap(([platform, outcome]) => {
    if (outcome instanceof UserError)
      return `# ${platform} ${outcome.message.replace(/\s+/g, ' ')}`;
    const isAsUsual = platform.endsWith('-musl') && outcome?.url === urlOn(platform.slice(0, -5));
    return outcome && !isAsUsual ? outcome.line : [];
  });
}

function linesFor(request: Request): string[] {
  const { name, wanted } = request;
  const source = sourceFor(request);
  const version = choose(request, source);
  if (!/^[\w.+-]{1,40}$/.test(version))
    throw new UserError(`its version '${printable(version)}' is no plain word`);
  return [
    ...(version === wanted ? [] : [`${name} ${wanted} is ${version}`]),
    ...(source.describe ? platformLines(request, version, source.describe) : []),
  ];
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
        ? 'Check the network, and export any proxy or certificate above the pin. Or write all of a version'
        : `Describe it yourself: set ${name}.url to its address`;
    return `${name} ${wanted} cannot be resolved: ${reason}. ${mend}`;
  }
}
