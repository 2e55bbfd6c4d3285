// What a template works with: text, truth values, lists and maps.
import type { Value, Variable } from './types.ts';
import { apply, choose, join, joinAll, keyOf, knownOf, NO, truth, use } from './values.ts';
import { withHoles } from '../shell/words.ts';
import { cannot } from '../source.ts';

export interface Datum {
  /** As it is printed. */
  readonly value: Value;
  /** If it is not simply true unless empty. */
  readonly test?: Value;
  readonly items?: readonly Datum[];
  readonly entries?: ReadonlyMap<string, Datum>;
  /** A list as make's words. If `isPacked`, they are a split text, whose spaces have to be put back. */
  readonly words?: Value;
  readonly isPacked?: boolean;
  /** It has no item but its words, so there is none to be had beyond them. */
  readonly isExact?: boolean;
  /** Its words, without the quotes that the shell needs. */
  readonly isArguments?: boolean;
}

export const text = (value: Value | string): Datum => ({ value: join(value) });
export const testOf = ({ test, value }: Datum): Value => test ?? value;
export const boolean = (test: Value): Datum => ({ test, value: choose(test, ['true'], ['false']) });
export const number = (value: number): Datum => ({
  value: [String(value)],
  test: truth(value !== 0),
});

export function list(items: readonly Datum[]): Datum {
  return {
    items,
    test: truth(items.length > 0),
    value: join(
      '[',
      joinAll(
        items.map(({ value }) => value),
        ' ',
      ),
      ']',
    ),
  };
}

export function map(entries: ReadonlyMap<string, Datum>): Datum {
  const pairs = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  const shown = joinAll(
    pairs.map(([key, { value }]) => join(key, ':', value)),
    ' ',
  );
  return {
    entries: new Map(pairs),
    test: truth(pairs.length > 0),
    value: join('map[', shown, ']'),
  };
}

export function wordList(words: Value, isPacked = false): Datum {
  return {
    words,
    isPacked,
    test: words,
    value: join('[', isPacked ? apply('unsplit', words) : words, ']'),
  };
}

/** The words of a text. To make 3.81 a newline parts none. */
export const fieldsOf = (value: Value): Datum =>
  wordList(/^[^\n]*$/.test(knownOf(value) ?? '\n') ? value : apply('strip', value));

/** A list that was passed to a task arrives as text. */
export function wordsOf(datum: Datum): Value {
  if (datum.words || !(datum.items || datum.entries)) return datum.words ?? datum.value;
  const areWords = datum.items?.every(
    ({ value, items, entries }) =>
      !items && !entries && value.length && !/\s/.test(knownOf(value) ?? ''),
  );
  return areWords
    ? joinAll(datum.items?.map(({ value }) => value) ?? [], ' ')
    : cannot('a map, or a list with spaces in it, that has to be passed as words');
}

export const wordAs = ({ isPacked }: Datum, word: Value): Datum =>
  text(isPacked ? apply('unsplit', word) : word);

export function each(datum: Datum, name: string, body: (item: Datum) => Value): Value {
  const item: Variable = { name, value: NO, role: 'item' };
  const round = body(wordAs(datum, use(item)));
  return join([
    { kind: 'each', item, list: wordsOf(datum), body: round, isTight: !isSpaced(round) },
  ]);
}

/** Whether one more space before or after it changes nothing. */
function isSpaced(value: Value): boolean {
  const last = value.at(-1);
  if (typeof last === 'object' && last.kind === 'if' && isSpaced(last.then) && isSpaced(last.else))
    return value.length === 1 || isSpaced(value.slice(0, -1));
  return /^$|[ \t;]$|^[ \t][^]*[^\n]$/.test(withHoles(value));
}

export function pick(test: Value, then: Datum, otherwise: Datum): Datum {
  const value = choose(test, then.value, otherwise.value);
  if (!test.length) return otherwise;
  if (then === otherwise || test.some((part) => typeof part === 'string')) return then;
  if (then.entries || otherwise.entries) {
    const keys = [then, otherwise].flatMap(({ entries }) => [...(entries?.keys() ?? [])]);
    const at = ({ entries }: Datum, key: string): Datum => entries?.get(key) ?? text('');
    return map(new Map(keys.map((key) => [key, pick(test, at(then, key), at(otherwise, key))])));
  }
  if ([then, otherwise].some(({ items, words }) => items ?? words))
    return wordList(
      choose(test, wordsOf(then), wordsOf(otherwise)),
      then.isPacked || otherwise.isPacked,
    );
  const truthful = choose(test, testOf(then), testOf(otherwise));
  return keyOf(truthful) === keyOf(value) ? { value } : { value, test: truthful };
}

export function known(datum: Datum, what: string): string {
  return knownOf(datum.value) ?? cannot(`${what} is known only in the run`);
}
