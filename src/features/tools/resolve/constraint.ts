// Judges a registry's conditions on versions, such as: semver("< 2.0.0") or Version in ["v2.1.0"].
import { cannotFollow } from './template.ts';
import { compareVersions } from './versions.ts';

function isInRange(range: string, version: string): boolean {
  return (
    /^v?\d+(?:\.\d+)*(?:[-+a-z]|$)/.test(version) &&
    range.split(',').every((limit) => {
      const [, operator = '', bound = ''] = /^\s*([<>!=]*)\s*(.*?)\s*$/.exec(limit) ?? [];
      const order = compareVersions(version, bound);
      if (operator === '!=') return order !== 0;
      return order === 0 ? !/^[<>]$/.test(operator) : operator.startsWith(order < 0 ? '<' : '>');
    })
  );
}

const COMPARISONS = new Map<string, (left: string, right: string) => boolean>([
  ['==', (left, right) => left === right],
  ['!=', (left, right) => left !== right],
  ['startsWith', (left, right) => left.startsWith(right)],
  ['endsWith', (left, right) => left.endsWith(right)],
  ['contains', (left, right) => left.includes(right)],
  ['matches', (left, right) => new RegExp(right).test(left)],
]);

/** `version` is the tag less the package's prefix. */
export function meetsConstraint(constraint: string, tag: string, version: string): boolean {
  const tokens = constraint.match(/"[^"]*"|'[^']*'|\w+|[|&=!]{2}|\S/g) ?? [];
  const fail = (): never => cannotFollow(`the condition ${constraint.trim()}`);
  const take = (...wanted: string[]): boolean =>
    wanted.includes(tokens[0] ?? '') && Boolean(tokens.shift());
  const listUpTo = (end: string): string[] => {
    const items: string[] = [];
    while (!take(end)) if (!take(',')) items.push(text());
    return items;
  };
  const text = (): string => {
    const token = tokens.shift() ?? fail();
    if (token === 'trimPrefix' && take('(')) {
      const [whole = '', prefix = ''] = listUpTo(')');
      return whole.startsWith(prefix) ? whole.slice(prefix.length) : whole;
    }
    if (/^["']/.test(token)) return token.slice(1, -1).replaceAll('\\\\', '\\');
    return token === 'Version' ? tag : token === 'SemVer' ? version : fail();
  };
  const simple = (): boolean => {
    if (take('not', '!')) return !simple();
    if (take('true')) return true;
    if (take('false')) return false;
    if (take('(')) return [any(), take(')') || fail()][0] === true;
    if (take('semver', 'semverWithVersion') && take('(')) {
      const [range = '', other = version] = listUpTo(')');
      return isInRange(range, other);
    }
    const left = text();
    if (take('in') && take('[')) return listUpTo(']').includes(left);
    return (COMPARISONS.get(tokens.shift() ?? '') ?? fail())(left, text());
  };
  const all = (): boolean => {
    let holds = simple();
    while (take('and', '&&')) holds = simple() && holds;
    return holds;
  };
  const any = (): boolean => {
    let holds = all();
    while (take('or', '||')) holds = all() || holds;
    return holds;
  };
  const holds = any();
  return tokens.length ? fail() : holds;
}
