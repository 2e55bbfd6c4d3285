// The functions of Task's templates.
import { posix } from 'node:path';
import {
  absolute,
  basename,
  dirname,
  edited,
  printed,
  sha256,
  uuid,
  type Host,
} from '../description/helpers.ts';
import { firstMatch, matches, replaced } from '../description/patterns.ts';
import type { Operation, Value } from '../description/types.ts';
import {
  apply,
  both,
  either,
  join,
  joinAll,
  knownOf,
  literalOf,
  NO,
  not,
  outside,
  quoted,
  ROOT,
  same,
  truth,
} from '../description/values.ts';
import { cannot, tooLarge } from '../source.ts';
import {
  boolean,
  known,
  map,
  number,
  pick,
  testOf,
  text,
  wordAs,
  wordsOf,
  type Datum,
} from '../description/data.ts';
import {
  arithmetic,
  asks,
  comparison,
  cut,
  date,
  inDoubleQuotes,
  isNow,
  joinPath,
  memberOfTime,
  NONE,
  NOW,
  onText,
  printf,
  type Fn,
} from './formats.ts';
import { LIST_FUNCTIONS } from './lists.ts';

export interface Surroundings {
  readonly host: Host;
  /** It is told when a test for Windows turns out false. */
  leaveOutWindows(): void;
}

const operation =
  (name: Operation) =>
  (...args: Value[]): Value =>
    apply(name, ...args);

export function memberOf(datum: Datum, key: Datum): Datum {
  const name = literalOf(key.value);
  if (isNow(datum)) return memberOfTime(datum, name);
  const pairs =
    datum.entries ??
    (datum.items && new Map(datum.items.map((item, index) => [String(index), item])));
  if (pairs && name !== undefined) return pairs.get(name) ?? NONE;
  if (pairs)
    return [...pairs].reduceRight(
      (rest, [one, item]) => pick(same(key.value, [one]), item, rest),
      NONE,
    );
  const index = /^_?(\d+)$/.exec(name ?? '')?.[1];
  if (!index) return cannot(`the member '${name ?? '?'}' of a value that is known only in the run`);
  const word = apply('word', String(Number(index) + 1), wordsOf(datum));
  const missing = apply('error', `Word ${Number(index) + 1} is missing`);
  return wordAs(datum, datum.isExact ? either(word, missing) : word);
}

const count = (datum = NONE): number => Number(known(datum, 'a number'));
const itself: Fn = (one = NONE) => one;
const plain: Fn = (one = NONE) => text(one.value);

const TITLE_CASE =
  '{ for (i = 1; i <= length; i++) { c = substr($0, i, 1); ' +
  'printf "%s", (w ? c : toupper(c)); w = c ~ /[[:alnum:]_]/ } }';

const FUNCTIONS: Readonly<Record<string, Fn>> = {
  ...LIST_FUNCTIONS,
  default: (otherwise = NONE, one = NONE) => pick(testOf(one), one, otherwise),
  coalesce: (...args) => args.reduceRight((rest, one) => pick(testOf(one), one, rest)),
  or: (...args) => ({
    ...args.reduceRight((rest, one) => pick(testOf(one), one, rest)),
    test: either(...args.map(testOf)),
  }),
  and: (...args) => ({
    ...args.reduceRight((rest, one) => pick(testOf(one), rest, one)),
    test: both(...args.map(testOf)),
  }),
  not: (one = NONE) => boolean(not(testOf(one))),
  empty: (one = NONE) => boolean(not(testOf(one))),
  all: (...args) => boolean(both(...args.map(testOf))),
  any: (...args) => boolean(either(...args.map(testOf))),
  ternary: (then = NONE, otherwise = NONE, test = NONE) => pick(testOf(test), then, otherwise),
  eq: asks((one = NO, ...others) => either(...others.map((other) => same(one, other)))),
  ne: asks((one = NO, other = NO) => not(same(one, other))),
  lt: comparison('-lt', (difference) => difference < 0),
  le: comparison('-le', (difference) => difference <= 0),
  gt: comparison('-gt', (difference) => difference > 0),
  ge: comparison('-ge', (difference) => difference >= 0),
  add: arithmetic('+', (a, b) => a + b),
  add1: (one = NONE) => arithmetic('+', (a, b) => a + b)(one, number(1)),
  sub: arithmetic('-', (a, b) => a - b),
  mul: arithmetic('*', (a, b) => a * b),
  div: arithmetic('/', (a, b) => a / b),
  mod: arithmetic('%', (a, b) => a % b),
  ...{
    int: itself,
    int64: itself,
    atoi: itself,
    toString: plain,
    toSlash: plain,
    fromSlash: plain,
  },
  ...{ ToSlash: plain, FromSlash: plain, exeExt: () => NONE, ExeExt: () => NONE },
  index: (first = NONE, ...keys) => keys.reduce(memberOf, first),
  get: (first = NONE, key = NONE) => memberOf(first, key),
  dict: (...args) =>
    map(
      new Map(
        args.flatMap((key, at) => (at % 2 ? [] : [[known(key, 'a key'), args[at + 1] ?? NONE]])),
      ),
    ),
  printf,
  print: onText(join),
  println: onText((...args) => join(joinAll(args, ' '), '\n')),
  cat: onText((...args) => joinAll(args, ' ')),
  upper: onText(operation('upper')),
  lower: onText(operation('lower')),
  title: onText((one = NO) => printed`printf %s ${one} | awk ${TITLE_CASE}`),
  trim: onText(operation('trim')),
  trimAll: onText((marks = NO, one = NO) => {
    const set = `[${known(text(marks), "trimAll's characters")}]+`;
    return replaced([`^${set}|${set}$`], NO, one);
  }),
  trimPrefix: onText(operation('withoutPrefix')),
  trimSuffix: onText(operation('withoutSuffix')),
  replace: onText(operation('replace')),
  nospace: onText((one = NO) => apply('replace', ' ', '', apply('strip', one))),
  catLines: onText((one = NO) => apply('replace', '\n', ' ', one)),
  contains: asks(operation('contains')),
  hasPrefix: asks(operation('startsWith')),
  hasSuffix: asks(operation('endsWith')),
  quote: onText((...args) => joinAll(args.map(inDoubleQuotes), ' ')),
  squote: onText((...args) =>
    joinAll(
      args.map((one) => join("'", one, "'")),
      ' ',
    ),
  ),
  shellQuote: onText(quoted),
  q: onText(quoted),
  trunc: (length, one = NONE) =>
    text(count(length) < 0 ? cut(one.value, count(length)) : cut(one.value, 0, count(length))),
  substr: (start, end, one = NONE) =>
    text(cut(one.value, Math.max(0, count(start)), count(end) < 0 ? undefined : count(end))),
  repeat: (times, one = NONE) =>
    text(
      joinAll(
        count(times) > 1e5
          ? tooLarge('A template expands without end')
          : Array(count(times)).fill(one.value),
      ),
    ),
  regexMatch: asks(matches),
  regexFind: onText(firstMatch),
  regexReplaceAll: onText((pattern = NO, one = NO, to = NO) => replaced(pattern, to, one)),
  base: onText(basename),
  dir: onText(dirname),
  ext: onText((one = NO) => firstMatch(['\\.[^./]*$'], one)),
  clean: onText((one = NO) => (literalOf(one) ? joinPath(one) : edited(one, '^(\\./)+|/+$'))),
  isAbs: asks((one = NO) => apply('startsWith', '/', one)),
  joinPath: onText(joinPath),
  absPath: onText((one = NO) => absolute(one)),
  relPath: onText((from = NO, to = NO) => {
    const [one, other] = [from, to].map((path) =>
      knownOf(path.map((part) => (part === ROOT[0] ? '/root' : part))),
    );
    return one && other
      ? [posix.relative(one, other) || '.']
      : cannot('relPath of paths that are known only in the run');
  }),
  env: (name = NONE) => text(outside(known(name, "a variable's name"))),
  fail: onText((message = NO) => apply('error', message)),
  now: () => NOW,
  date: (layout, time) => date(layout, time, text('Local')),
  dateInZone: date,
  unixEpoch: (time) => (isNow(time) ? text(printed`date +%s`) : cannot('a time that is not now')),
  uuid: onText(uuid),
  sha256sum: onText(sha256),
  b64enc: onText((one = NO) => printed`printf %s ${one} | base64 | tr -d '\\n'`),
  b64dec: onText((one = NO) => printed`printf %s ${one} | base64 --decode`),
  IsSH: () => boolean(truth(true)),
};

export function callFunction(
  name: string,
  args: readonly Datum[],
  surroundings: Surroundings,
): Datum {
  const { system, processor, cores } = surroundings.host;
  const fact = { OS: system, ARCH: processor, numCPU: cores }[name];
  if (Array.isArray(fact)) return text(fact);
  const usual = name.replace(/^(?:must|os)(?=[A-Z])./, (start) => start.slice(-1).toLowerCase());
  const work = Object.hasOwn(FUNCTIONS, usual) ? FUNCTIONS[usual] : undefined;
  const result = (work ?? cannot(`the template function ${name}`))(...args);
  const isDecided = result.test && literalOf(result.test) !== undefined;
  if (isDecided && args.some(({ value }) => literalOf(value) === 'windows'))
    surroundings.leaveOutWindows();
  return result;
}
