// A package of a registry as a source: its repository's tags are its versions.
import { PLATFORMS } from '../known.ts';
import { meetsConstraint } from './constraint.ts';
import { isPublished, tagsOf } from './download.ts';
import { describePackage, settingsFor, withoutPrefix, type Package } from './package.ts';
import { firstDownload, type Source } from './source.ts';
import { candidatesFor, withoutV } from './versions.ts';

/** The version that a tag stands for, unless the tag is of something else in the repository. */
function versionOf(one: Package, tag: string): string | undefined {
  const settings = settingsFor(one, tag);
  const version = settings && withoutPrefix(tag, settings);
  if (version === undefined) return undefined;
  const filter = settings?.version_filter;
  return !filter || meetsConstraint(String(filter), tag, version) ? withoutV(version) : undefined;
}

/** With no list that has it, the tag is the spelling that is published. That of other tags is tried first. */
function guessTag(
  one: Package,
  version: string,
  host: string,
  known: ReadonlyMap<string, string>,
): string {
  const [newest = ''] = candidatesFor('latest', [...known.keys()]);
  const usual = known.get(newest)?.replace(newest, version);
  const prefixes = [one, ...(one.version_overrides ?? [])].map(
    (each) => each.version_prefix ?? one.version_prefix ?? '',
  );
  const tags = [...new Set(prefixes)]
    .toReversed()
    .flatMap((prefix) =>
      prefix ? [prefix + version, `${prefix}v${version}`] : [`v${version}`, version],
    )
    .filter((tag) => settingsFor(one, tag))
    .sort((first, second) => Number(second === usual) - Number(first === usual));
  const isOut = (tag: string): boolean => {
    const found = firstDownload(
      (platform) => describePackage(one, tag, platform),
      [host, ...PLATFORMS],
    );
    return found !== undefined && isPublished(found.url);
  };
  return tags.find(isOut) ?? tags[0] ?? version;
}

export function packageSource(one: Package, host: string): Source {
  const known = new Map<string, string>();
  let failure: unknown;
  try {
    for (const tag of one.repo_owner ? tagsOf(`${one.repo_owner}/${one.repo_name}`) : []) {
      const version = versionOf(one, tag);
      if (version !== undefined) known.set(version, tag);
    }
  } catch (error) {
    // A whole version can do without the list, and without a filter that cannot be followed.
    failure = error;
  }
  return {
    versions() {
      if (failure) throw failure;
      return [...known.keys()];
    },
    builds: () => [...known.keys()],
    describe(version, platform) {
      const tag =
        known.get(version) ??
        [...known.values()].find((each) => each === version) ??
        guessTag(one, version, host, known);
      known.set(version, tag);
      return describePackage(one, tag, platform);
    },
  };
}
