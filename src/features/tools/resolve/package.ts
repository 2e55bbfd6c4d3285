// Follows one package's description, in the format of aqua's registry.
import { printable } from '../../../insight/terminal.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { PLATFORMS } from '../known.ts';
import { meetsConstraint } from './constraint.ts';
import { isPublished, tagsOf, Unavailable } from './download.ts';
import type { Download, Source } from './source.ts';
import { cannotFollow, fillTemplate } from './template.ts';
import { withoutV } from './versions.ts';

interface Settings {
  readonly type?: string;
  readonly repo_owner?: string;
  readonly repo_name?: string;
  readonly asset?: string;
  readonly url?: string;
  readonly path?: string;
  readonly format?: string;
  readonly format_overrides?: readonly { readonly goos?: string; readonly format?: string }[];
  readonly files?: readonly { readonly name: string; readonly src?: string }[];
  readonly replacements?: Readonly<Record<string, string>>;
  readonly overrides?: readonly Override[];
  readonly supported_envs?: readonly string[];
  readonly version_constraint?: string | boolean;
  readonly version_prefix?: string;
  readonly version_filter?: string;
  readonly rosetta2?: boolean;
  readonly append_ext?: boolean;
  readonly no_asset?: boolean;
  readonly error_message?: string;
  readonly vars?: readonly { readonly name: string; readonly default?: string }[];
  readonly checksum?: {
    readonly type?: string;
    readonly asset?: string;
    readonly url?: string;
    readonly algorithm?: string;
    readonly enabled?: boolean;
    readonly replacements?: Readonly<Record<string, string>>;
  };
}

interface Override extends Settings {
  readonly goos?: string;
  readonly goarch?: string;
  readonly envs?: readonly string[];
  readonly variants?: readonly { readonly key?: string; readonly value?: string }[];
}

export interface Package extends Settings {
  readonly name?: string;
  readonly aliases?: readonly { readonly name?: string }[];
  readonly version_overrides?: readonly Settings[];
}

const ARCHIVE = /\.(?:tar(?:\.\w+)?|t[gxb]z2?|tlz4|tsz|zip|gz|xz|bz2|zst|dmg|pkg|7z|rar)$/;

export const nameOf = (one: Package): string =>
  String(one.name ?? `${one.repo_owner}/${one.repo_name}`);

const withoutPrefix = (
  tag: string,
  { version_prefix: prefix = '' }: Settings,
): string | undefined => (tag.startsWith(prefix) ? tag.slice(prefix.length) : undefined);

function settingsFor(one: Package, tag: string): Settings | undefined {
  if (one.version_constraint === undefined) return one;
  return [
    one,
    ...(one.version_overrides ?? []).map((more) => ({ ...one, version_constraint: true, ...more })),
  ].find((settings) => {
    const version = withoutPrefix(tag, settings);
    return (
      version !== undefined && meetsConstraint(String(settings.version_constraint), tag, version)
    );
  });
}

function onPlatform(
  settings: Settings,
  os: string,
  arch: string,
  libc: string,
): Settings | undefined {
  const isAmong = (names: readonly string[] | undefined, processor = arch): boolean =>
    !names || names.some((name) => ['all', os, processor, `${os}/${processor}`].includes(name));
  const override = settings.overrides?.find(
    ({ goos = os, goarch = arch, envs, variants = [] }) =>
      goos === os &&
      goarch === arch &&
      isAmong(envs) &&
      variants.every(({ key, value }) => key === 'libc' && value === libc),
  );
  const mayEmulate =
    os === 'darwin' && settings.rosetta2 && isAmong(settings.supported_envs, 'amd64');
  if (!isAmong(settings.supported_envs) && !mayEmulate) return undefined;
  const format =
    settings.format_overrides?.find(({ goos }) => goos === os)?.format ?? settings.format;
  return {
    ...settings,
    format,
    ...override,
    replacements: { ...settings.replacements, ...override?.replacements },
  };
}

function addressOf({ type, repo_owner, repo_name }: Settings, tag: string, asset: string): string {
  const repository = `${repo_owner}/${repo_name}`;
  if (type === 'http') return asset;
  if (`${repository}/${asset}`.split('/').includes('..'))
    cannotFollow('a path that leaves its repository');
  if (type === 'github_release')
    return `https://github.com/${repository}/releases/download/${tag}/${asset}`;
  if (type === 'github_content')
    return `https://raw.githubusercontent.com/${repository}/${tag}/${asset}`;
  if (type === 'github_archive')
    return `https://github.com/${repository}/archive/refs/tags/${tag}.tar.gz`;
  throw new UserError(`it has no download, but is built from source (${type})`);
}

function downloadOf(
  one: Package,
  settings: Settings,
  tag: string,
  os: string,
  arch: string,
): Download {
  const { type, format = '', checksum, replacements = {} } = settings;
  const processor = os === 'darwin' && settings.rosetta2 ? 'amd64' : arch;
  const valuesWith = (
    names: Readonly<Record<string, string>>,
  ): Record<string, string | Record<string, string>> => ({
    Version: tag,
    SemVer: withoutPrefix(tag, settings) ?? tag,
    OS: String(names[os] ?? os),
    Arch: String(names[processor] ?? processor),
    GOOS: os,
    GOARCH: arch,
    Format: format,
    Vars: Object.fromEntries(
      (settings.vars ?? []).flatMap((each) =>
        each.default === undefined ? [] : [[each.name, String(each.default)]],
      ),
    ),
  });
  const values = valuesWith(replacements);
  let asset = fillTemplate(
    (type === 'http' ? settings.url : type === 'github_content' ? settings.path : settings.asset) ??
      '',
    values,
  );
  const lacksEnding =
    format && format !== 'raw' && !ARCHIVE.test(asset) && settings.append_ext !== false;
  if (lacksEnding && (type === 'github_release' || type === 'http')) asset += `.${format}`;
  const url = addressOf(settings, tag, asset);
  const ending = /(?:^|\.)(dmg|pkg|7z|rar|lz4|tlz4|tsz|sz|br)$/.exec(format || url)?.[1];
  if (ending) cannotFollow(`an archive of the kind ${ending}`);
  const file = asset.replace(/.*\//, '');
  const more = { Asset: file, AssetWithoutExt: file.replace(ARCHIVE, ''), AssetURL: url };
  const isArchive =
    /\.(?:tar|t[gxb]z|zip)/.test(url.replace(/.*\//, '')) || /^(?:t|zip)/.test(format);
  const bin = (
    settings.files?.length
      ? settings.files
      : [{ name: nameOf(one).replace(/.*\//, ''), src: undefined }]
  ).map(({ name, src }, index) => {
    const path =
      isArchive && src
        ? fillTemplate(src, { ...values, ...more, FileName: name }).replace(/^(?:\.\/)+/, '')
        : name;
    return `${path.replace(/.*\//, '') === name ? '' : `${name}=`}${path}${index ? '?' : ''}`;
  });
  const list =
    checksum?.enabled !== false && checksum?.algorithm === 'sha256'
      ? (checksum.asset ?? checksum.url)
      : undefined;
  const sums =
    list &&
    addressOf(
      { ...settings, type: checksum?.type },
      tag,
      fillTemplate(list, {
        ...valuesWith({ ...replacements, ...checksum?.replacements }),
        ...more,
      }),
    );
  return { url, bin, sums };
}

/** For one tag and platform. */
export function describePackage(one: Package, tag: string, platform: string): Download | undefined {
  const [os = '', processor, libc = 'glibc'] = platform.split('-');
  const arch = processor === 'x64' ? 'amd64' : 'arm64';
  const settings = settingsFor(one, tag);
  if (settings?.error_message)
    throw new UserError(
      `its description says: ${printable(String(settings.error_message).trim()).replace(/\.$/, '')}`,
    );
  const here = settings && !settings.no_asset ? onPlatform(settings, os, arch, libc) : undefined;
  return here && downloadOf(one, here, tag, os, arch);
}

export function packageSource(one: Package, host: string): Source {
  const prefixes = [
    ...new Set(
      [one, ...(one.version_overrides ?? [])].map(
        (each) => each.version_prefix ?? one.version_prefix ?? '',
      ),
    ),
  ];
  const known = new Map<string, string>();
  let failure: Unavailable | undefined;
  const isWanted = (tag: string): boolean =>
    !one.version_filter || meetsConstraint(one.version_filter, tag, withoutPrefix(tag, one) ?? tag);
  try {
    for (const tag of one.repo_owner
      ? tagsOf(`${one.repo_owner}/${one.repo_name}`).filter(isWanted)
      : []) {
      const prefix = prefixes
        .filter((each) => tag.startsWith(each))
        .sort()
        .at(-1);
      if (prefix !== undefined) known.set(withoutV(tag.slice(prefix.length)), tag);
    }
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    failure = error;
  }
  // With no list that has it, the tag is the spelling that is published.
  const guess = (version: string): string => {
    const tags = prefixes
      .toReversed()
      .flatMap((prefix) =>
        prefix ? [prefix + version, `${prefix}v${version}`] : [`v${version}`, version],
      );
    const platform =
      [host, ...PLATFORMS].find((each) => describePackage(one, tags[0] ?? '', each)) ?? host;
    return (
      tags.find((tag) =>
        [describePackage(one, tag, platform)].some((found) => found && isPublished(found.url)),
      ) ??
      tags[0] ??
      version
    );
  };
  return {
    versions() {
      if (failure) throw failure;
      return [...known.keys()];
    },
    describe(version, platform) {
      const tag =
        known.get(version) ??
        [...known.values()].find((each) => each === version) ??
        guess(version);
      known.set(version, tag);
      return describePackage(one, tag, platform);
    },
  };
}
