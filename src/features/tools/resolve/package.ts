// Follows one package's description, in the format of aqua's registry.
import { printable } from '../../../insight/terminal.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { PLATFORMS } from '../known.ts';
import { meetsConstraint } from './constraint.ts';
import { firstDownload, type Download } from './source.ts';
import { cannotFollow, fillTemplate } from './template.ts';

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

export const withoutPrefix = (
  tag: string,
  { version_prefix: prefix = '' }: Settings,
): string | undefined => (tag.startsWith(prefix) ? tag.slice(prefix.length) : undefined);

export function settingsFor(one: Package, tag: string): Settings | undefined {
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
  throw new UserError(
    `it has no download, but is built from source (${type}). See MakePlus's docs/recipes.md`,
  );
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
  const ending = /(?:^|\.)(dmg|pkg|deb|rpm|7z|rar|lz4|tlz4|tsz|sz|br)(?: |$)/.exec(
    `${format} ${url}`,
  )?.[1];
  if (ending) throw new UserError(`its download is a .${ending}, which MakePlus cannot unpack`);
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
    checksum?.enabled === false
      ? undefined
      : checksum?.type === 'http'
        ? checksum.url
        : (checksum?.asset ?? checksum?.url);
  const sums =
    list &&
    addressOf(
      { ...settings, type: checksum?.type ?? (checksum?.asset ? 'github_release' : 'http') },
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
  const here = settings && onPlatform(settings, os, arch, libc);
  const refusal = (here ?? settings)?.error_message;
  if (refusal)
    throw new UserError(
      `its description says: ${printable(String(refusal).trim()).replace(/\.$/, '')}`,
    );
  return here && !here.no_asset ? downloadOf(one, here, tag, os, arch) : undefined;
}

/** Whether one range of versions has a download that can be used, on any platform. */
export function isInstallable(era: Package): boolean {
  const always = { ...era, version_constraint: undefined };
  const tag = `${era.version_prefix ?? ''}1.0.0`;
  return (
    firstDownload((platform) => describePackage(always, tag, platform), PLATFORMS) !== undefined
  );
}
