// What a pin is resolved against, and the lockfile's words for the outcome.
import { UserError } from '../../../syntax/diagnostic.ts';
import { PLATFORMS } from '../known.ts';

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

export interface Source {
  readonly versions: () => string[];
  /** Nothing where there is no build. A Makefile that has the address itself needs no such function. */
  readonly describe?: (version: string, platform: string) => Download | undefined;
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
