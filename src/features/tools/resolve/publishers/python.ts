// Python, as python-build-standalone publishes it.
import { github, RUST } from '../../known.ts';
import { download, tagsOf } from '../download.ts';
import { Unavailable } from '../failures.ts';
import { pinnedText } from '../pinned-file.ts';
import { LOCKED_PLATFORMS, type Asked, type Source } from '../source.ts';
import { candidatesFor, isWhole, withoutV } from '../versions.ts';

const PUBLISHER = 'astral-sh/python-build-standalone';

/** A release has only the newest Python of each line. This list has the older ones, up to the release `last`. */
const INDEX = {
  url:
    'https://raw.githubusercontent.com/astral-sh/uv/26a9dd4b2125bc271b47855e1fa0c49af3365db5/' +
    'crates/uv-python/download-metadata.json',
  sum: '2c57cdaa7cf5ed6f84cb27ce4c07eaa1f2703c7ec1933ae85aab58ca7dcc6db4',
  last: '20260814',
};

const TRIPLES = [...RUST, 'x86_64-unknown-linux-musl', 'aarch64-unknown-linux-musl'];

/** By version and platform, with a space between. */
type Builds = Map<string, { readonly url: string; readonly sum?: string }>;

interface Indexed {
  readonly name: string;
  readonly arch: { readonly family: string; readonly variant?: string | null };
  readonly os: string;
  readonly libc: string;
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  readonly prerelease?: string | null;
  readonly variant?: string | null;
  readonly url: string;
  readonly sha256?: string | null;
}

function indexedBuilds(store: string): Builds {
  const builds: Builds = new Map();
  for (const build of Object.values(
    JSON.parse(pinnedText(INDEX, store)) as Record<string, Indexed>,
  )) {
    const processor = { x86_64: 'x64', aarch64: 'arm64' }[build.arch.family];
    if (build.name !== 'cpython' || build.variant || build.arch.variant || !processor) continue;
    const version = `${build.major}.${build.minor}.${build.patch}${build.prerelease ?? ''}`;
    const platform = `${build.os}-${processor}${build.libc === 'musl' ? '-musl' : ''}`;
    builds.set(`${version} ${platform}`, { url: build.url, sum: build.sha256 ?? undefined });
  }
  return builds;
}

/** Of two builds that differ only in that, the stripped one is taken. */
function releasedBuilds(tag: string): Builds {
  const builds: Builds = new Map();
  const lines = String(download(github(PUBLISHER, `${tag}/SHA256SUMS`))).matchAll(
    /^([0-9a-f]{64}) [ *](cpython-([\w.]+)\+\d+-([\w-]+)-install_only(_stripped)?\.tar\.gz)\r?$/gm,
  );
  for (const [, sum, file = '', version, triple = '', isStripped] of lines) {
    const platform = LOCKED_PLATFORMS[TRIPLES.indexOf(triple)];
    const key = `${version} ${platform}`;
    if (platform && (isStripped || !builds.has(key)))
      builds.set(key, { url: github(PUBLISHER, `${tag}/${file.replace('+', '%2B')}`), sum });
  }
  return builds;
}

const versionsIn = (builds: Builds): string[] => [
  ...new Set([...builds.keys()].map((key) => key.replace(/ .*/, ''))),
];

/** The first list that has what is wanted: the index for a whole version, and else the newest release. */
function buildsFor({ wanted, store }: Asked): Builds {
  let absence: unknown;
  const unlessAbsent = <Found>(get: () => Found): Found | undefined => {
    try {
      return get();
    } catch (error) {
      if (!(error instanceof Unavailable && error.isAbsent)) throw error;
      absence ??= error;
      return undefined;
    }
  };
  const fits = (builds?: Builds): builds is Builds =>
    builds !== undefined && candidatesFor(withoutV(wanted), versionsIn(builds)).length > 0;
  const firstOf = (tags: string[]): Builds | undefined => {
    for (const tag of tags) {
      const builds = unlessAbsent(() => releasedBuilds(tag));
      if (fits(builds)) return builds;
    }
    return undefined;
  };
  const readIndex = (): Builds | undefined => unlessAbsent(() => indexedBuilds(store));
  const early = isWhole(wanted) ? readIndex() : undefined;
  if (fits(early)) return early;
  const tags = (unlessAbsent(() => tagsOf(PUBLISHER)) ?? [])
    .filter((tag) => /^\d{8}$/.test(tag))
    .sort()
    .reverse();
  const builds =
    firstOf(tags.filter((tag) => tag > INDEX.last)) ??
    early ??
    readIndex() ??
    firstOf(tags.filter((tag) => tag <= INDEX.last));
  if (!builds) throw absence;
  return builds;
}

export function pythonSource(asked: Asked): Source {
  let found: Builds | undefined;
  const builds = (): Builds => (found ??= buildsFor(asked));
  return {
    versions: () => versionsIn(builds()),
    describe(version, platform) {
      const build =
        builds().get(`${version} ${platform}`) ??
        (platform === 'darwin-arm64' ? builds().get(`${version} darwin-x64`) : undefined);
      if (!build) return undefined;
      const top = /install_only/.test(build.url) ? 'python' : 'python/install';
      const others = ['pip?', 'pip3?', `python${/^\d+\.\d+/.exec(version)?.[0]}?`];
      return {
        ...build,
        bin: [
          `python=${top}/bin/python3`,
          ...['python3', ...others].map((name) => `${top}/bin/${name}`),
        ],
        env: 'PYTHONHOME= PYTHONUSERBASE={installs} PYTHONPYCACHEPREFIX={installs}/pycache',
      };
    },
  };
}
