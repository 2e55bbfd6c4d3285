// Compares versions, and picks those that a user's words may mean.

const numbersOf = (version: string): number[] =>
  (/\d+(?:\.\d+)*/.exec(version)?.[0] ?? '').split('.').map(Number);
const suffixOf = (version: string): string => version.replace(/^\D*\d+(?:\.\d+)*|\+.*/g, '');

/** Below zero if `one` is the older. A pre-release comes before its release. */
export function compareVersions(one: string, other: string): number {
  const [left, right] = [numbersOf(one), numbersOf(other)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0) - (right[at] ?? 0);
    if (difference) return difference;
  }
  const [first, second] = [suffixOf(one), suffixOf(other)];
  return first && second
    ? first.localeCompare(second, 'en', { numeric: true })
    : second.length - first.length;
}

export const withoutV = (version: string): string => version.replace(/^v(?=\d)/, '');

/** One that names a single release, whatever else is published. */
export const isWhole = (wanted: string): boolean =>
  !/^(?:latest|lts.*|v?\d+(?:\.\d+)?(?:\.x)*)$/.test(wanted);

const buildOf = (version: string): string => version.replace(/^[^+]*\+?/, '');

/** After a +, these name another edition, and not a build of the same one. */
const EDITION = /^(?:ent|fips|hsm)\b/;

/** The newest first. A release with no build number stands before those of the same version that have one. */
function newestFirst(one: string, other: string): number {
  const [first, second] = [buildOf(one), buildOf(other)];
  return (
    compareVersions(other, one) ||
    (first && second
      ? second.localeCompare(first, 'en', { numeric: true })
      : first.length - second.length)
  );
}

/** The best comes first: the version itself if it is a release, and then from the highest that is no pre-release. */
export function candidatesFor(wanted: string, published: readonly string[]): string[] {
  const start = withoutV(wanted).replace(/(?:\.x)+$/, '');
  const fits = (version: string): boolean => {
    const release = withoutV(version).replace(/\+.*/, '');
    if (EDITION.test(buildOf(version))) return false;
    if (release === start) return true;
    return (
      !isWhole(wanted) &&
      /^\d+(?:\.\d+)*$/.test(release) &&
      (/^(?:latest|lts)/.test(wanted) || release.startsWith(`${start}.`))
    );
  };
  return [
    ...published.filter((version) => withoutV(version) === withoutV(wanted)),
    ...published.filter(fits).sort(newestFirst),
  ];
}
