// The sources of the tools that need no registry.
import { KNOWN_TOOLS, type KnownTool } from '../known.ts';
import { ERAS, PNPM, TAGS } from '../releases.ts';
import { download, tagsOf } from './download.ts';
import { LOCKED_PLATFORMS, type Source } from './source.ts';
import { compareVersions, withoutV } from './versions.ts';

const PYTHONS =
  'https://raw.githubusercontent.com/astral-sh/uv/main/crates/uv-python/download-metadata.json';

interface PythonBuild {
  readonly name: string;
  readonly arch: string | { readonly family: string; readonly variant?: string | null };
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

function python(): Source {
  const builds = new Map<string, PythonBuild>();
  for (const build of Object.values(
    JSON.parse(String(download(PYTHONS))) as Record<string, PythonBuild>,
  )) {
    const { family, variant } =
      typeof build.arch === 'string' ? { family: build.arch, variant: null } : build.arch;
    const processor = { x86_64: 'x64', aarch64: 'arm64' }[family];
    if (build.name !== 'cpython' || build.variant || variant || !processor) continue;
    const version = `${build.major}.${build.minor}.${build.patch}${build.prerelease ?? ''}`;
    builds.set(`${version} ${build.os}-${processor}${build.libc === 'musl' ? '-musl' : ''}`, build);
  }
  return {
    versions: () => [...new Set([...builds.keys()].map((key) => key.replace(/ .*/, '')))],
    describe(version, platform) {
      const build =
        builds.get(`${version} ${platform}`) ??
        (platform === 'darwin-arm64' ? builds.get(`${version} darwin-x64`) : undefined);
      if (!build) return undefined;
      const top = /install_only/.test(build.url) ? 'python' : 'python/install';
      const others = ['pip?', 'pip3?', `python${build.major}.${build.minor}?`];
      return {
        url: build.url,
        sum: /^[0-9a-f]{64}$/.test(build.sha256 ?? '') ? (build.sha256 ?? '') : undefined,
        bin: [
          `python=${top}/bin/python3`,
          ...['python3', ...others].map((name) => `${top}/bin/${name}`),
        ],
        env: 'PYTHONHOME= PYTHONUSERBASE={installs} PYTHONPYCACHEPREFIX={installs}/pycache',
      };
    },
  };
}

function versionsOf(name: string, { url }: KnownTool, wanted: string): string[] {
  if (name === 'zig')
    return Object.keys(
      JSON.parse(String(download('https://ziglang.org/download/index.json'))) as object,
    );
  if (name === 'node') {
    const index = JSON.parse(String(download('https://nodejs.org/dist/index.json'))) as {
      version: string;
      lts?: string | false;
    }[];
    const line = /^lts-?(.*)/.exec(wanted)?.[1];
    const fits = (lts?: string | false): boolean =>
      line === undefined || (Boolean(lts) && String(lts).toLowerCase().startsWith(line));
    return index.filter(({ lts }) => fits(lts)).map(({ version }) => withoutV(version));
  }
  const [repository, prefix] = TAGS[name] ?? [
    /github\.com\/([^/]+\/[^/]+)/.exec(url)?.[1] ?? '',
    '',
  ];
  return tagsOf(repository).flatMap((tag) =>
    tag.startsWith(prefix) ? withoutV(tag.slice(prefix.length)) : [],
  );
}

export function builtInSource(name: string, wanted: string): Source {
  if (name === 'python') return python();
  const latest = KNOWN_TOOLS.get(name) ?? PNPM;
  return {
    versions: () => versionsOf(name, latest, wanted),
    describe(version, platform) {
      const tool = {
        ...latest,
        ...ERAS[name]?.find(([last]) => compareVersions(version, last) <= 0)?.[1],
      };
      const word = [...tool.platforms, ...(tool.musl ?? [])][LOCKED_PLATFORMS.indexOf(platform)];
      if (!word) return undefined;
      const fill = (text: string): string =>
        text.replaceAll('{p}', word).replaceAll('{version}', version);
      const url = (platform.startsWith('darwin') && tool.macUrl) || tool.url;
      return {
        url: fill(url),
        bin: tool.bin?.map(fill) ?? [name],
        sums: tool.sums && fill(tool.sums),
        env: tool.env,
      };
    },
  };
}
