// The filters of mise's templates.
import {
  boolean,
  known,
  list,
  pick,
  testOf,
  text,
  wordAs,
  wordList,
  wordsOf,
  type Datum,
} from '../description/data.ts';
import { absolute, basename, capitalized, dirname, printed } from '../description/helpers.ts';
import type { Value } from '../description/types.ts';
import { apply, joinAll, literalOf, NO, not } from '../description/values.ts';
import { cannot } from '../source.ts';

export type Arguments = ReadonlyMap<string, Datum>;

export function filtered(name: string, datum: Datum, args: Arguments): Datum {
  const { value, items } = datum;
  const argument = (key: string): Value => args.get(key)?.value ?? NO;
  const joined = (mark: Value): Value =>
    items
      ? joinAll(
          items.map((item) => item.value),
          mark,
        )
      : wordAs(
          datum,
          literalOf(mark) === ' ' ? wordsOf(datum) : apply('replace', ' ', mark, wordsOf(datum)),
        ).value;
  const ofText: Record<string, () => Value> = {
    upper: () => apply('upper', value),
    lower: () => apply('lower', value),
    capitalize: () => capitalized(value),
    trim: () => apply('trim', value),
    trim_end: () => apply('trim', value),
    trim_start_matches: () => apply('withoutPrefix', argument('pat'), value),
    trim_end_matches: () => apply('withoutSuffix', argument('pat'), value),
    replace: () => apply('replace', argument('from'), argument('to'), value),
    quote: () => apply('quote', value),
    basename: () => basename(value),
    dirname: () => dirname(value),
    absolute: () => absolute(value),
    canonicalize: () => printed`realpath ${value}`,
    join: () => joined(argument('sep')),
    join_path: () => joined(['/']),
    date: () =>
      printed`date ${`+${known(args.get('format') ?? text('%Y-%m-%d'), "a date's format")}`}`,
  };
  const ofData: Record<string, () => Datum> = {
    default: () =>
      datum.test && !datum.words
        ? datum
        : pick(testOf(datum), datum, args.get('value') ?? text('')),
    safe: () => datum,
    as_str: () => text(value),
    int: () => datum,
    length: () => ({
      ...boolean(not(not(wordsOf(datum)))),
      value: apply('wordCount', wordsOf(datum)),
    }),
    split: () => {
      const [whole, mark] = [value, argument('pat')].map(literalOf);
      return whole !== undefined && mark
        ? list(whole.split(mark).map(text))
        : wordList(apply('split', argument('pat'), value), true);
    },
    concat: () =>
      items
        ? list([...items, ...(args.get('with')?.items ?? [text(argument('with'))])])
        : cannot('concat of a list that is known only in the run'),
    first: () => items?.[0] ?? wordAs(datum, apply('firstWord', wordsOf(datum))),
    last: () => items?.at(-1) ?? wordAs(datum, apply('lastWord', wordsOf(datum))),
  };
  if (name === 'date' && literalOf(value) !== 'now')
    cannot('the filter date, of a time that is not now');
  if (Object.hasOwn(ofText, name)) return text(ofText[name]?.() ?? NO);
  return (
    (Object.hasOwn(ofData, name) ? ofData[name]?.() : undefined) ?? cannot(`the filter ${name}`)
  );
}
