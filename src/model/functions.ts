// Make's functions that only turn text into text.
import { posix } from 'node:path';
import { words } from '../syntax/text.ts';
import { isKnown, isPattern, overlap, patternOf, stemOf, UNKNOWN, withStem } from './names.ts';

type TextFunction = (...args: string[]) => string;

const WORD = /[^ \t\n\r\f\v]+/g;

/** A word that comes to nothing still leaves its space. */
const everyWord = (text: string, change: (word: string) => string): string =>
  words(text).map(change).join(' ');

const eachWord = (text: string, change: (word: string) => string): string =>
  words(text).map(change).filter(Boolean).join(' ');

/** For functions whose answer says nothing once any of their input is unknown. */
const whenKnown =
  (answer: TextFunction): TextFunction =>
  (...args) =>
    args.every(isKnown) ? answer(...args) : UNKNOWN;

export function patsubst(from: string, to: string, text: string): string {
  // The model does not follow a backslash that quotes a %.
  if (!isKnown(from) || (from + to).includes('\\%')) return UNKNOWN;
  const stemIn = (word: string): string | undefined =>
    stemOf(from, word) ?? (!isKnown(word) && overlap(from, patternOf(word)) ? UNKNOWN : undefined);
  if (!isPattern(from))
    return /^\S+$/.test(from) ? text.replace(WORD, (word) => (word === from ? to : word)) : UNKNOWN;
  return words(text)
    .flatMap((word) => {
      const stem = stemIn(word);
      if (stem === undefined) return word;
      if (!isKnown(word) && !isPattern(to)) return UNKNOWN;
      return to ? withStem(to, stem) : [];
    })
    .join(' ');
}

function filter(keep: boolean): TextFunction {
  return (patterns, text) => {
    if (!isKnown(patterns) || patterns.includes('\\%')) return UNKNOWN;
    const names = new Set(words(patterns));
    const wild = [...names].filter(isPattern);
    return eachWord(text, (word) =>
      !isKnown(word) ||
      keep === (names.has(word) || wild.some((pattern) => stemOf(pattern, word) !== undefined))
        ? word
        : '',
    );
  };
}

const suffixOf = (word: string): string => /\.[^./]*$/.exec(word)?.[0] ?? '';

/** Make's functions that only turn text into text. */
export const TEXT_FUNCTIONS: Readonly<Record<string, TextFunction>> = {
  subst: (from, to, text) =>
    !isKnown(from) ? UNKNOWN : from ? text.split(from).join(to) : text + to,
  patsubst: (from, to, text) => patsubst(from, to, text),
  filter: filter(true),
  'filter-out': filter(false),
  sort: (text) => [...new Set(words(text))].sort().join(' '),
  addprefix: (prefix, text) => eachWord(text, (word) => prefix + word),
  addsuffix: (suffix, text) => eachWord(text, (word) => word + suffix),
  dir: (text) =>
    eachWord(text, (word) =>
      isKnown(word) ? word.slice(0, word.lastIndexOf('/') + 1) || './' : `${UNKNOWN}/`,
    ),
  notdir: (text) => everyWord(text, (word) => word.slice(word.lastIndexOf('/') + 1)),
  basename: (text) => everyWord(text, (word) => word.slice(0, word.length - suffixOf(word).length)),
  suffix: whenKnown((text) => eachWord(text, suffixOf)),
  findstring: whenKnown((part, text) => (text.includes(part) ? part : '')),
  firstword: (text) => words(text)[0] ?? '',
  lastword: (text) => words(text).at(-1) ?? '',
  words: whenKnown((text) => String(words(text).length)),
  word: whenKnown((index, text) => words(text)[Number(index) - 1] ?? ''),
  wordlist: whenKnown((start, end, text) => {
    const found = [...text.matchAll(WORD)].slice(Number(start) - 1, Number(end));
    const last = found.at(-1);
    return last ? text.slice(found[0]?.index, last.index + last[0].length) : '';
  }),
  join: whenKnown((left, right) => {
    const [one, other] = [words(left), words(right)];
    return Array.from(
      { length: Math.max(one.length, other.length) },
      (_, index) => (one[index] ?? '') + (other[index] ?? ''),
    ).join(' ');
  }),
  info: () => '',
  warning: () => '',
  error: () => '',
};

export function absolute(text: string): string {
  return eachWord(text, (word) => (isKnown(word) ? posix.resolve(word) : UNKNOWN));
}
