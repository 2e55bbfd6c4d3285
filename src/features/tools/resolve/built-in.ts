// The sources of the tools that need no registry.
import { KNOWN_TOOLS, type KnownTool } from '../known.ts';
import { ERAS, PNPM, TAGS } from '../releases.ts';
import { download, tagsOf } from './download.ts';
import { LOCKED_PLATFORMS, type Source } from './source.ts';
import { compareVersions, withoutV } from './versions.ts';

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
