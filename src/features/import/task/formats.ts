// The larger functions of Task's templates: numbers, formats, dates and paths.
import { posix } from 'node:path';
import { printed } from '../description/helpers.ts';
import type { Value } from '../description/types.ts';
import {
  apply,
  either,
  join,
  joinAll,
  knownOf,
  literalOf,
  NO,
  ROOT,
  truth,
  trimmed,
} from '../description/values.ts';
import { cannot } from '../source.ts';
import { boolean, known, number, text, type Datum } from '../description/data.ts';

export type Fn = (...args: Datum[]) => Datum;

export const NONE = text('');
export const values = (args: readonly Datum[]): Value[] => args.map(({ value }) => value);
export const onText =
  (work: (...args: Value[]) => Value): Fn =>
  (...args) =>
    text(work(...values(args)));
export const asks =
  (work: (...args: Value[]) => Value): Fn =>
  (...args) =>
    boolean(work(...values(args)));

export function arithmetic(sign: string, work: (one: number, other: number) => number): Fn {
  return (...args) => {
    const numbers = args.map(({ value }) => Number(literalOf(value) ?? NaN));
    if (!numbers.some(Number.isNaN)) return number(Math.trunc(numbers.reduce(work)));
    return text(
      apply(
        'shell',
        join(
          'echo $((',
          joinAll(
            values(args).map((one) => either(one, ['0'])),
            ` ${sign} `,
          ),
          '))',
        ),
      ),
    );
  };
}

export function comparison(sign: string, holds: (difference: number) => boolean): Fn {
  return asks((one = NO, other = NO) => {
    const difference = Number(literalOf(one) ?? NaN) - Number(literalOf(other) ?? NaN);
    return Number.isNaN(difference)
      ? printed`test ${one} ${sign} ${other} && echo yes`
      : truth(holds(difference));
  });
}

export const inDoubleQuotes = (value: Value): Value => {
  const isSafe = /^[^"\\\n]*$/.test(knownOf(value) ?? '"');
  return join(
    '"',
    isSafe ? value : apply('replace', '"', '\\"', apply('replace', '\\', '\\\\', value)),
    '"',
  );
};

export function printf(format = NONE, ...args: Datum[]): Datum {
  const pieces = known(format, "printf's format").split(/(%[^a-zA-Z%]*[a-zA-Z%])/);
  const filled = pieces.map((piece, index) => {
    if (index % 2 === 0 || piece === '%%') return piece.replace('%%', '%');
    const { value } = args.shift() ?? NONE;
    if (/^%[sdvt]$/.test(piece)) return value;
    if (/^%-?[\d.]*[sdxf]$/.test(piece)) return printed`printf ${piece} ${value}`;
    return piece === '%q' ? inDoubleQuotes(value) : cannot(`printf's ${piece}`);
  });
  return text(joinAll(filled));
}

const LAYOUT: Record<string, string> = {
  ...{
    January: '%B',
    Jan: '%b',
    Monday: '%A',
    Mon: '%a',
    MST: '%Z',
    '-0700': '%z',
    2006: '%Y',
    '06': '%y',
  },
  ...{ '01': '%m', '02': '%d', 15: '%H', '03': '%I', '04': '%M', '05': '%S', PM: '%p', '%': '%%' },
};
export const NOW: Datum = { value: printed`date '+%Y-%m-%d %H:%M:%S %z %Z'` };

const NOW_IN_UTC: Datum = { value: printed`date -u '+%Y-%m-%d %H:%M:%S +0000 UTC'` };

export const isNow = (time?: Datum): boolean => time === NOW || time === NOW_IN_UTC;

/** What Go's methods give, as in `now.UTC`. */
export function memberOfTime(time: Datum, name = ''): Datum {
  if (name === 'UTC') return NOW_IN_UTC;
  if (name === 'Unix') return text(printed`date +%s`);
  return name === 'Year' ? date(text('2006'), time) : cannot(`the method ${name} of a time`);
}

export function date(
  layout = NONE,
  time = NONE,
  zone = text(time === NOW_IN_UTC ? 'UTC' : 'Local'),
): Datum {
  const place = known(zone, 'a time zone');
  const written = known(layout, "a date's layout").replace('Z07:00', place === 'UTC' ? 'Z' : '$&');
  const format = written.replace(
    /January|Jan|Monday|Mon|MST|-0700|2006|0[1-6]|15|PM|%/g,
    (one) => LAYOUT[one] ?? one,
  );
  if (!isNow(time) || /\d/.test(format))
    cannot(`the date layout ${written}, or a time that is not now`);
  return text(
    place === 'Local' ? printed`date ${`+${format}`}` : printed`TZ=${place} date ${`+${format}`}`,
  );
}

export function joinPath(...args: Value[]): Value {
  const pieces = args
    .filter((one) => one.length)
    .map((one, index) => trimmed(one, index ? /^\.?\/+|\/+$/g : /^\.\/(?=.)|(?<=.)\/+$/g));
  const path = joinAll(
    pieces.filter((one, index) => !index || literalOf(one) !== '.'),
    '/',
  );
  const whole = literalOf(path);
  if (whole) return [posix.normalize(whole)];
  return path[0] === ROOT[0] && pieces.some((one) => literalOf(one)?.includes('..'))
    ? apply('absolute', path)
    : path;
}

export function cut(value: Value, start: number, end?: number): Value {
  const whole = literalOf(value);
  if (whole !== undefined) return join(whole.slice(start, end));
  if (start < 0) return printed`printf %s ${value} | tail -c ${String(-start)}`;
  return end === start ? NO : printed`printf %s ${value} | cut -c ${`${start + 1}-${end ?? ''}`}`;
}
