// Reads and changes MAKEFLAGS, where a backslash keeps a space inside a word.

export interface Flags {
  /** Each with its escapes, and with its value if that is a word of its own. The first may be letters with no dash. */
  readonly options: readonly string[];
  /** The command line's assignments, with their escapes. */
  readonly variables: readonly string[];
}

const WORD = /(?:\\.?|[^ \t\\])+/gs;
const JOBSERVER = /^--jobserver-(?:auth|fds)=/;
const JOBS = /^-j\d*$/;

export function readFlags(text = ''): Flags {
  const words: string[] = text.match(WORD) ?? [];
  const options: string[] = [];
  for (let word; (word = words.shift()) && word !== '--';) {
    // Make 3.81 writes "-I folder", and "-j 4" in a make that has no jobserver.
    const hasValue = /^-?[A-Za-z]*I$/.test(word) && !/^-I./.test(word);
    const hasCount = /^-[jl]$/.test(word) && /^[\d.]+$/.test(words[0] ?? '');
    options.push(hasValue || hasCount ? `${word} ${words.shift() ?? ''}` : word);
  }
  return { options, variables: words };
}

export const printFlags = ({ options, variables }: Flags): string =>
  [...options, ...(variables.length ? ['--', ...variables] : [])].join(' ');

/** The command line's assignments, as they were typed. */
export const assignmentsIn = (text?: string): string[] =>
  readFlags(text).variables.map((word) => word.replace(/\\(.)/gs, '$1').replaceAll('$$', '$'));

export function withoutJobserver(text?: string): string {
  const { options, variables } = readFlags(text);
  const isKept = (word: string): boolean => !JOBSERVER.test(word) && !/^-j ?\d*$/.test(word);
  return printFlags({ options: options.filter(isKept), variables });
}

/** The descriptors of a jobserver that is a pipe with no name. */
export function jobserverPipes(text?: string): number[] {
  const word = readFlags(text).options.findLast((one) => JOBSERVER.test(one)) ?? '';
  return /^[^=]*=(\d+),(\d+)$/.exec(word)?.slice(1).map(Number) ?? [];
}

/** Has make start a jobserver of its own, if it had one. Before 4.2 the flags lack the count, so `count` gives it. */
export function withOwnJobserver({ options, variables }: Flags, count: () => string): Flags {
  const rest = options.filter((word) => !JOBSERVER.test(word));
  if (rest.length === options.length || rest.some((word) => /^-j ?\d/.test(word)))
    return { options: rest, variables };
  return { options: [...rest.filter((word) => !JOBS.test(word)), `-j${count()}`], variables };
}

/** Without those of the options that are one letter and take no value. */
export function withoutLetters({ options, variables }: Flags, letters: string): Flags {
  const unwanted = new RegExp(`[${letters}]`, 'g');
  const rest = options.map((word) =>
    /^-?(?![IO])[A-Za-z]+$/.test(word) ? word.replace(unwanted, '') : word,
  );
  return { options: rest.filter((word) => word && word !== '-'), variables };
}
