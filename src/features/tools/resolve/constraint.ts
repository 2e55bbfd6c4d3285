// Judges a registry's conditions on versions, such as: semver("< 2.0.0") or Version in ["v2.1.0"].
import { cannotFollow } from './template.ts';
import { compareVersions } from './versions.ts';

type Value = string | boolean | readonly Value[];
type Names = Readonly<Record<string, Value>>;
type Term = (names: Names) => Value;

function isInRange(range: string, version: string): boolean {
  return (
    /^v?\d+(?:\.\d+)*(?:[-+a-z]|$)/.test(version) &&
    range.split(',').every((limit) => {
      const [, operator = '', bound = ''] =
        /^\s*([<>!]?=?|==)\s*(v?\d\S*)\s*$/.exec(limit) ?? cannotFollow(`the range ${range}`);
      const order = compareVersions(version, bound);
      if (operator === '!=') return order !== 0;
      return order === 0 ? !/^[<>]$/.test(operator) : operator.startsWith(order < 0 ? '<' : '>');
    })
  );
}

const COMPARISONS = new Map<string, (left: string, right: Value) => boolean>([
  ['==', (left, right) => left === right],
  ['!=', (left, right) => left !== right],
  ['in', (left, right) => [right].flat().includes(left)],
  ['startsWith', (left, right) => left.startsWith(String(right))],
  ['endsWith', (left, right) => left.endsWith(String(right))],
  ['contains', (left, right) => left.includes(String(right))],
  [
    'matches',
    (left, right) =>
      new RegExp(
        String(right).replace(/^\(\?i\)/, ''),
        String(right).startsWith('(?i)') ? 'i' : '',
      ).test(left),
  ],
]);

const FUNCTIONS = new Map<string, (args: string[], names: Names) => Value>([
  ['semver', ([range = ''], { SemVer }) => isInRange(range, String(SemVer))],
  ['semverWithVersion', ([range = '', version = '']) => isInRange(range, version)],
  [
    'trimPrefix',
    ([text = '', start = '']) => (text.startsWith(start) ? text.slice(start.length) : text),
  ],
  [
    'trimSuffix',
    ([text = '', end = '']) =>
      text.endsWith(end) ? text.slice(0, text.length - end.length) : text,
  ],
  ['hasPrefix', ([text = '', start = '']) => text.startsWith(start)],
  ['hasSuffix', ([text = '', end = '']) => text.endsWith(end)],
  ['lower', ([text = '']) => text.toLowerCase()],
]);

/** Each judges what a test gave for the items of a list, which it knows as #. */
const QUANTIFIERS = new Map<string, (results: boolean[]) => boolean>([
  ['any', (results) => results.includes(true)],
  ['all', (results) => !results.includes(false)],
  ['none', (results) => !results.includes(true)],
]);

function compile(source: string): Term {
  const tokens =
    source.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|\w+|[|&=!]{2}|\S/g) ?? [];
  const fail = (): never => cannotFollow(`the condition ${source.trim().replace(/\s+/g, ' ')}`);
  const take = (...wanted: string[]): boolean =>
    wanted.includes(tokens[0] ?? '') && Boolean(tokens.shift());
  const truth = (value: Value): boolean => (typeof value === 'boolean' ? value : fail());
  const upTo = (end: string): Term[] => {
    const items: Term[] = [];
    while (!take(end)) if (!take(',')) items.push(whole());
    return items;
  };
  const enclosed = (end: string): Term => [whole(), take(end) || fail()][0] as Term;
  const called = (name: string): Term => {
    const args = upTo(')');
    const [list = fail(), test] = args;
    const judge = QUANTIFIERS.get(name);
    if (judge && test)
      return (names) =>
        judge([list(names)].flat().map((item) => truth(test({ ...names, '#': item }))));
    const apply = FUNCTIONS.get(name) ?? fail();
    return (names) =>
      apply(
        args.map((arg) => String(arg(names))),
        names,
      );
  };
  const operand = (): Term => {
    const token = tokens.shift() ?? fail();
    if (token === '(') return enclosed(')');
    if (token === '{') return enclosed('}');
    if (token === '[') {
      const items = upTo(']');
      return (names) => items.map((item) => item(names));
    }
    if (token.startsWith('`')) return () => token.slice(1, -1);
    if (/^["']/.test(token)) return () => token.slice(1, -1).replace(/\\([\\"'])/g, '$1');
    if (take('(')) return called(token);
    return (names) => (Object.hasOwn(names, token) ? names[token] : undefined) ?? fail();
  };
  const comparison = (): Term => {
    if (take('not', '!')) {
      const inner = comparison();
      return (names) => !truth(inner(names));
    }
    const left = operand();
    const isNegated = take('not');
    const compare = COMPARISONS.get(tokens[0] ?? '');
    if (!compare) return isNegated ? fail() : left;
    tokens.shift();
    const right = operand();
    return (names) => compare(String(left(names)), right(names)) !== isNegated;
  };
  const joined = (next: () => Term, signs: string[], decisive: boolean): Term => {
    const terms = [next()];
    while (take(...signs)) terms.push(next());
    if (terms.length === 1) return terms[0] as Term;
    return (names) => terms.map((term) => truth(term(names))).includes(decisive) === decisive;
  };
  const whole = (): Term => {
    if (!take('let'))
      return joined(() => joined(comparison, ['and', '&&'], false), ['or', '||'], true);
    const name = tokens.shift() ?? fail();
    const value = take('=') ? enclosed(';') : fail();
    const rest = whole();
    return (names) => rest({ ...names, [name]: value(names) });
  };
  const term = whole();
  return tokens.length ? fail() : (names) => truth(term(names));
}

const compiled = new Map<string, Term>();

/** `version` is the tag less the package's prefix. */
export function meetsConstraint(constraint: string, tag: string, version: string): boolean {
  const term = compiled.get(constraint) ?? compile(constraint);
  compiled.set(constraint, term);
  return term({ Version: tag, SemVer: version, true: true, false: false }) === true;
}
