// What a pin is resolved against, and the lockfile's words for the outcome.
import { UserError } from '../../../syntax/diagnostic.ts';
import { PLATFORMS } from '../known.ts';
import { Unavailable } from './failures.ts';

export const LOCKED_PLATFORMS = [...PLATFORMS, 'linux-x64-musl', 'linux-arm64-musl'];

export interface Download {
  readonly url: string;
  /** `[name=]path[?]` for each executable. */
  readonly bin: readonly string[];
  readonly sum?: string;
  /** The address of the publisher's checksums. */
  readonly sums?: string;
  readonly env?: string;
}

export interface Asked {
  /** The version as it was written. */
  readonly wanted: string;
  readonly host: string;
  readonly store: string;
}

export interface Source {
  /** What was asked for, in the words of its own versions, if those differ. */
  readonly wanted?: string;
  readonly versions: () => string[];
  /** The versions among which a whole one may have a build number to add, as 1.31.2+k3s1 has. */
  readonly builds?: () => string[];
  /** Nothing where there is no build. A Makefile that has the address itself needs no such function. */
  readonly describe?: (version: string, platform: string) => Download | undefined;
}

/** The words of a `bin`, for commands that stand in one folder. */
export const executables = (folder: string, commands: string): string[] =>
  commands.split(/\s+/).map((command) => `${folder}/${command}`);

/** What `describe` gives, or why it cannot. One platform's trouble is not another's. */
export function attempt<Found>(describe: () => Found): Found | UserError {
  try {
    return describe();
  } catch (error) {
    if (error instanceof UserError && !(error instanceof Unavailable)) return error;
    throw error;
  }
}

export function firstDownload(
  describe: (platform: string) => Download | undefined,
  platforms: readonly string[],
): Download | undefined {
  return platforms
    .map((platform) => attempt(() => describe(platform)))
    .find((found): found is Download => found !== undefined && !(found instanceof UserError));
}

function kindOf(url: string): string {
  const ending = /\.(tar(?:\.\w+)?|t[gxb]z2?|zip|gz|xz|bz2|zst)$/.exec(
    url.replace(/\?.*/, ''),
  )?.[1];
  return ending ?? 'raw';
}

/** A description may come from anyone, so nothing in it may be more than a name. */
export function entryLine(
  name: string,
  version: string,
  platform: string,
  { url, bin, sum, sums, env }: Download,
): string {
  const address = (text: string): string =>
    text
      .replace(/\/\/[^/]*@/, '//')
      .replace(
        /[^\w./:%+~=&?@{}-]/g,
        (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
      );
  const wrong = bin.find(
    (path) =>
      !/^(?:\w[\w.+-]*=)?[\w.+@*][\w./+@*-]*\??$/.test(path) || path.split(/[/=]/).includes('..'),
  );
  if (wrong !== undefined)
    throw new UserError(
      `its description names '${wrong}', which is no plain path inside its archive`,
    );
  if (!/^(?:https?|file):\/\//.test(url))
    throw new UserError(`its description has no address that can be fetched`);
  const fields = [
    sum,
    address(url),
    kindOf(url),
    bin.join(','),
    sums && address(sums),
    env?.replaceAll(' ', ','),
  ];
  return [name, version, platform, ...fields.map((text) => text || '-')].join(' ');
}
