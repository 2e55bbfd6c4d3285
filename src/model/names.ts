// Names and patterns, parts of which may be unknown.
/** Stands for text that only make can work out, such as what `$(shell)` prints. */
export const UNKNOWN = '\ue000';

/** An expression expands to a mark with the number of its use, to show where in a rule it lands. */
export const MARKS = /\ue001\d+\ue002/g;

export function markOf(use: number): string {
  return `\ue001${use}\ue002`;
}

/** The number of the use, if the word is a mark and nothing else. */
export function useMarkedBy(word: string): number | undefined {
  return /^\ue001\d+\ue002$/.test(word) ? Number(word.slice(1, -1)) : undefined;
}

export function withoutMarks(text: string): string {
  return text.includes('\ue001') ? text.replace(MARKS, UNKNOWN) : text;
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN) && !text.includes('\ue001');
}

/** A make pattern, with one `%` at most, that matches every name this one may turn out to be. */
export function patternOf(name: string): string {
  return name.replace(/[%\ue000](?:.*[%\ue000])?/s, '%');
}

export function isPattern(name: string): boolean {
  return name.includes('%');
}

export function stemOf(pattern: string, name: string): string | undefined {
  const percent = pattern.indexOf('%');
  if (percent < 0) return pattern === name ? '' : undefined;
  const suffix = pattern.slice(percent + 1);
  const fits =
    name.length >= pattern.length - 1 &&
    name.startsWith(pattern.slice(0, percent)) &&
    name.endsWith(suffix);
  return fits ? name.slice(percent, name.length - suffix.length) : undefined;
}

export function withStem(pattern: string, stem: string): string {
  return pattern.replace('%', () => stem);
}

/** Whether some name matches both patterns. */
export function overlap(one: string, other: string): boolean {
  if (!isPattern(one)) return stemOf(other, one) !== undefined;
  if (!isPattern(other)) return stemOf(one, other) !== undefined;
  const [start = '', end = ''] = one.split('%');
  const [otherStart = '', otherEnd = ''] = other.split('%');
  return (
    (start.startsWith(otherStart) || otherStart.startsWith(start)) &&
    (end.endsWith(otherEnd) || otherEnd.endsWith(end))
  );
}

export function isSpecialTarget(name: string): boolean {
  return /^\.[A-Z_]{4,}$/.test(name);
}

/** Variables that have a value before any makefile is read. */
export function isSetByMake(name: string): boolean {
  return /^(?:MAKE(?:_\w+|FLAGS|FILES|LEVEL|CMDGOALS|OVERRIDES|FILE_LIST|INFO)?|MFLAGS|CURDIR|SHELL|HOME|PWD|USER|PATH|CC|CXX|CPP|AR|AS|LD|RM|\..*)$/.test(
    name,
  );
}

/** What make's built-in rules compile or link. */
export const BUILT_IN_SOURCE =
  /\.(?:o|c|cc|C|cpp|p|f|F|m|r|s|S|mod|y|l|sh|tex|texi|texinfo|w|web)$/;

/** Compilers write these on every build. They hold no recipes, so they are read only if they hold an expression. */
export const DEPENDENCY_SUFFIXES = ['.d', '.dep', '.deps', '.depend', '.P', '.Po', '.Plo', '.cmd'];

export function isDependencyFile(name: string): boolean {
  return DEPENDENCY_SUFFIXES.some((suffix) => name.endsWith(suffix));
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
