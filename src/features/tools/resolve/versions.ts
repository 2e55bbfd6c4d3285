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

/** The best comes first: the version itself if it is a release, and then from the highest that is no pre-release. */
export function candidatesFor(wanted: string, published: readonly string[]): string[] {
  const start = withoutV(wanted).replace(/(?:\.x)+$/, '');
  const fits = (version: string): boolean =>
    /^\d+(?:\.\d+)*$/.test(version) &&
    (/^(?:latest|lts)/.test(wanted) || version.startsWith(`${start}.`));
  return [
    ...published.filter((version) => withoutV(version) === withoutV(wanted)),
    ...published
      .filter((version) => fits(withoutV(version)))
      .sort((one, other) => compareVersions(other, one)),
  ];
}
