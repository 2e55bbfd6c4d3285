// The functions of Task's templates that make or take lists.
import { printed } from '../description/helpers.ts';
import type { Value } from '../description/types.ts';
import {
  apply,
  either,
  join,
  joinAll,
  keyOf,
  knownOf,
  literalOf,
  not,
  same,
  truth,
} from '../description/values.ts';
import { cannot, tooLarge } from '../source.ts';
import {
  boolean,
  fieldsOf,
  known,
  list,
  map,
  number,
  text,
  wordAs,
  wordList,
  wordsOf,
  type Datum,
} from '../description/data.ts';
import { NONE, type Fn } from './formats.ts';

export function splitAt(mark: Value, { value }: Datum): Datum {
  const [separator, whole] = [literalOf(mark), literalOf(value)];
  if (separator !== undefined && whole !== undefined) return list(whole.split(separator).map(text));
  if (separator === ' ') return wordList(value);
  const isWords = !/\s/.test(knownOf(value)?.replaceAll(separator ?? '', '') ?? ' ');
  return isWords
    ? wordList(apply('replace', mark, ' ', value))
    : wordList(apply('split', mark, value), true);
}

/** It works on the items where they are known, and else on make's words. */
function onList(
  ofItems: (items: readonly Datum[]) => Datum | undefined,
  ofWords?: (words: Value, datum: Datum) => Datum,
): Fn {
  return (datum = NONE) => {
    if (datum.items && !(datum.words && ofWords)) return ofItems(datum.items) ?? NONE;
    return (
      ofWords?.(wordsOf(datum), datum) ??
      cannot('a function of a list that is known only in the run')
    );
  };
}

function joined(mark = NONE, datum = NONE): Datum {
  if (datum.items && !datum.words)
    return text(
      joinAll(
        datum.items.map(({ value }) => value),
        mark.value,
      ),
    );
  const words = wordsOf(datum);
  return wordAs(
    datum,
    literalOf(mark.value) === ' ' && !datum.isPacked
      ? words
      : apply('replace', ' ', mark.value, apply('strip', words)),
  );
}

function concat(...lists: Datum[]): Datum {
  if (lists.every(({ items }) => items)) return list(lists.flatMap(({ items }) => items ?? []));
  return wordList(
    joinAll(lists.map(wordsOf), ' '),
    lists.some(({ isPacked }) => isPacked),
  );
}

function range(start: number, end: number, step: number): Datum {
  const length = Math.max(0, Math.ceil((end - start) / step));
  if (!(length <= 10_000)) tooLarge('A template expands without end');
  return list(Array.from({ length }, (_, index) => number(start + index * step)));
}

function asJson({ items, entries, value, test }: Datum): Value {
  if (items) return join('[', joinAll(items.map(asJson), ','), ']');
  if (entries)
    return join(
      '{',
      joinAll(
        [...entries].map(([key, one]) => join(JSON.stringify(key), ':', asJson(one))),
        ',',
      ),
      '}',
    );
  return test ? value : [JSON.stringify(known({ value }, "toJson's text"))];
}

function fromJson(one: unknown): Datum {
  if (Array.isArray(one)) return list(one.map(fromJson));
  if (typeof one === 'boolean') return boolean(truth(one));
  if (typeof one === 'number') return number(one);
  if (one && typeof one === 'object')
    return map(new Map(Object.entries(one).map(([key, value]) => [key, fromJson(value)])));
  return text(String(one ?? ''));
}

const entriesOf = (datum = NONE): ReadonlyMap<string, Datum> =>
  datum.entries ?? cannot('a map that is known only in the run');
const count = (datum = NONE): number => Number(known(datum, 'a number'));
const isIn = (one: Datum, all: Datum): Value =>
  all.items
    ? either(...all.items.map(({ value }) => same(one.value, value)))
    : apply('among', one.value, wordsOf(all));

export const LIST_FUNCTIONS: Readonly<Record<string, Fn>> = {
  list: (...items) => list(items),
  splitList: (mark = NONE, one = NONE) => splitAt(mark.value, one),
  split: (mark = NONE, one = NONE) => {
    const pieces = splitAt(mark.value, one);
    return pieces.items
      ? map(new Map(pieces.items.map((item, index) => [`_${index}`, item])))
      : pieces;
  },
  splitLines: (one = NONE) => splitAt(['\n'], one),
  splitArgs: (one = NONE) =>
    /["'\\]/.test(knownOf(one.value) ?? '')
      ? cannot('splitArgs of text with quotes')
      : { ...(one.isArguments ? wordList(one.value) : fieldsOf(one.value)), isExact: true },
  join: joined,
  concat,
  append: (all = NONE, one = NONE) => concat(all, list([one])),
  prepend: (all = NONE, one = NONE) => concat(list([one]), all),
  first: onList(
    (items) => items[0],
    (words, datum) => wordAs(datum, apply('firstWord', words)),
  ),
  last: onList(
    (items) => items.at(-1),
    (words, datum) => wordAs(datum, apply('lastWord', words)),
  ),
  rest: onList(
    (items) => list(items.slice(1)),
    (words, { isPacked }) => wordList(apply('laterWords', words), isPacked),
  ),
  initial: onList((items) => list(items.slice(0, -1))),
  reverse: onList((items) => list(items.toReversed())),
  compact: onList(
    (items) => list(items.filter(({ value }) => value.length)),
    (_, datum) => datum,
  ),
  uniq: onList((items) =>
    list([...new Map(items.map((item) => [keyOf(item.value), item])).values()]),
  ),
  sortAlpha: onList(
    (items) =>
      list(
        items
          .map((item) => known(item, 'a list to sort'))
          .sort()
          .map(text),
      ),
    (words, { isPacked }) => wordList(apply('sort', words), isPacked),
  ),
  has: (one = NONE, all = NONE) => boolean(isIn(one, all)),
  without: (all = NONE, ...others) =>
    all.items && !all.words
      ? list(
          all.items.filter(
            (item) => !others.some((other) => known(other, 'an item') === known(item, 'an item')),
          ),
        )
      : wordList(apply('besides', wordsOf(list(others)), wordsOf(all)), all.isPacked),
  len: ({ items, entries, words, value } = NONE) => {
    const size = items?.length ?? entries?.size ?? (words ? undefined : literalOf(value)?.length);
    if (size !== undefined) return number(size);
    return {
      value: words ? apply('wordCount', words) : printed`printf %s ${value} | wc -c | tr -d ' '`,
      test: not(not(words ?? value)),
    };
  },
  until: (end) => range(0, count(end), 1),
  untilStep: (start, end, step) => range(count(start), count(end), count(step)),
  keys: (one) => list([...entriesOf(one).keys()].map(text)),
  values: (one) => list([...entriesOf(one).values()]),
  hasKey: (one, key = NONE) => boolean(isIn(key, list([...entriesOf(one).keys()].map(text)))),
  merge: (...all) => map(new Map(all.flatMap((one) => [...entriesOf(one)]))),
  toJson: (one = NONE) => text(asJson(one)),
  fromJson: (one = NONE) => {
    const json = known(one, "fromJson's text");
    try {
      return fromJson(JSON.parse(json));
    } catch {
      return NONE;
    }
  },
};
