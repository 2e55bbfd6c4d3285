// Fills in the Go templates of a registry's descriptions: pipelines of a few functions on text.
import { UserError } from '../../../syntax/diagnostic.ts';

type Value = string | Value[] | { readonly [name: string]: Value };

const trimPrefix = (prefix: string, text: string): string =>
  text.startsWith(prefix) ? text.slice(prefix.length) : text;

const FUNCTIONS = new Map<string, (...args: string[]) => Value>([
  ['trimV', (text) => trimPrefix('v', text)],
  ['trimPrefix', trimPrefix],
  [
    'trimSuffix',
    (suffix, text) => (suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length) : text),
  ],
  ['replace', (from, to, text) => text.replaceAll(from, () => to)],
  ['title', (text) => text.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())],
  ['lower', (text) => text.toLowerCase()],
  ['upper', (text) => text.toUpperCase()],
  ['regexFind', (pattern, text) => new RegExp(pattern).exec(text)?.[0] ?? ''],
  ['eq', (one, other) => (one === other ? 'true' : '')],
  ['ne', (one, other) => (one === other ? '' : 'true')],
  ['splitList', (separator, text) => text.split(separator)],
  [
    'semver',
    (text) => {
      const [Major = '0', Minor = '0', Patch = '0'] = text.match(/\d+/g) ?? [];
      return { Major, Minor, Patch };
    },
  ],
]);

export function cannotFollow(what: string): never {
  throw new UserError(`its description has ${what}, which MakePlus cannot follow`);
}

function evaluate(action: string, values: Value): Value {
  const tokens = action.match(/"[^"]*"|\)(?:\.\w+)*|[(|]|[^\s()|]+/g) ?? [];
  const fail = (): never => cannotFollow(`{{${action}}}`);
  const pick = (from: Value, path: string): Value =>
    path
      .split('.')
      .filter(Boolean)
      .reduce<Value>(
        (value, key) =>
          (typeof value === 'object' && Object.hasOwn(value, key)
            ? (value as Record<string, Value>)[key]
            : undefined) ?? fail(),
        from,
      );
  const operand = (token: string): Value => {
    if (token === '(') return pick(pipeline(), tokens.shift()?.slice(1) ?? fail());
    if (token.startsWith('.')) return pick(values, token);
    return /^["\d]/.test(token) ? token.replace(/^"|"$/g, '') : fail();
  };
  const command = (piped: Value[]): Value => {
    const name = /^[a-z]/.test(tokens[0] ?? '') ? tokens.shift() : undefined;
    const args: Value[] = [];
    while (tokens.length && !/^[)|]/.test(tokens[0] ?? ''))
      args.push(operand(tokens.shift() ?? ''));
    args.push(...piped);
    if (name === 'index') return pick(args[0] ?? fail(), String(args[1]));
    if (!name) return args.length === 1 ? (args[0] ?? '') : fail();
    const apply = FUNCTIONS.get(name) ?? fail();
    return args.length === apply.length ? apply(...args.map(String)) : fail();
  };
  const pipeline = (): Value => {
    let value = command([]);
    while (tokens[0] === '|' && tokens.shift()) value = command([value]);
    return value;
  };
  const result = pipeline();
  return tokens.length || typeof result !== 'string' ? fail() : result;
}

/** The last `if` holds no other, so taking that again and again works from the inside out. */
function withBranchesTaken(template: string, values: Value): string {
  const [, before, test = '', branches = '', after] =
    /^(.*)\{\{-? *if (.*?)-?\}\}(.*?)\{\{-? *end *-?\}\}(.*)$/s.exec(template) ?? [];
  if (before === undefined) return template;
  const [then, otherwise = ''] = branches.split(/\{\{-? *else *-?\}\}/);
  if (/\{\{-? *else /.test(`${then}${otherwise}`)) cannotFollow('{{else if}}');
  return withBranchesTaken(`${before}${evaluate(test, values) ? then : otherwise}${after}`, values);
}

export function fillTemplate(template: string, values: Value): string {
  return withBranchesTaken(String(template), values)
    .replace(/\{\{-?(.*?)-?\}\}/g, (_, action: string) => String(evaluate(action, values)))
    .trim();
}
