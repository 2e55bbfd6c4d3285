// Builds values, and works out at once what does not depend on the run.
import { posix } from 'node:path';
import { tooLarge } from '../source.ts';
import type { Call, Operation, Part, Value, Variable } from './types.ts';

const MAX_SIZE = 1_000_000;

export const YES: Value = ['yes'];
export const NO: Value = [];
export const truth = (isTrue: boolean): Value => (isTrue ? YES : NO);

export function join(...pieces: readonly (Value | string)[]): Value {
  return joinAll(pieces);
}

export function joinAll(pieces: readonly (Value | string)[], between: Value | string = ''): Value {
  const parts: Part[] = [];
  for (const part of pieces.flatMap((piece, index) => [index ? between : '', piece].flat())) {
    const last = parts.at(-1);
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
    else if (part) parts.push(part);
  }
  if (sizeOf(parts) > MAX_SIZE) tooLarge('A value in the source expands to more than 1 MB');
  return parts;
}

export function inside(part: Part): readonly Value[] {
  if (typeof part === 'string' || part.kind === 'outside' || part.kind === 'variable') return [];
  if (part.kind === 'if') return [part.test, part.then, part.else];
  if (part.kind === 'each') return [part.list, part.body];
  return part.kind === 'apply' ? part.args : valuesOfCall(part.call);
}

export const valuesOfCall = ({ name, words, settings = [], rest }: Call): Value[] => [
  name,
  ...(rest ? [rest] : []),
  ...settings,
  ...words.map(({ value }) => value),
];

const sizes = new WeakMap<object, number>();

/** How much text make would go through to expand it. */
function sizeOf(value: Value): number {
  return value.reduce((total: number, part) => {
    if (typeof part === 'string') return total + part.length;
    if (!sizes.has(part)) {
      const values = part.kind === 'variable' ? [part.variable.value] : inside(part);
      sizes.set(
        part,
        values.reduce((sum, one) => sum + sizeOf(one), 1),
      );
    }
    return total + (sizes.get(part) ?? 0);
  }, 0);
}

export const use = (variable: Variable): Value => [{ kind: 'variable', variable }];
export const outside = (name: string): Value => [{ kind: 'outside', name }];
export const calling = (call: Call): Value => [{ kind: 'call', call }];

export function literalOf(value: Value): string | undefined {
  return value.every((part) => typeof part === 'string') ? value.join('') : undefined;
}

/** Its part, if it has one only. */
export function sole(value: Value): Exclude<Part, string> | undefined {
  const [part] = value;
  return value.length === 1 && typeof part !== 'string' ? part : undefined;
}

export function variableOf(value: Value): Variable | undefined {
  const part = sole(value);
  return part?.kind === 'variable' ? part.variable : undefined;
}

export function argumentsOf(value: Value, operation: Operation): readonly Value[] | undefined {
  const part = sole(value);
  return part?.kind === 'apply' && part.operation === operation ? part.args : undefined;
}

/** With each plain variable replaced by its value. */
export function opened(value: Value): Value {
  return joinAll(
    value.map((part) =>
      typeof part !== 'string' && part.kind === 'variable' && part.variable.role === 'plain'
        ? opened(part.variable.value)
        : [part],
    ),
  );
}

/** The text, unless the command line sets one of its variables. */
export const knownOf = (value: Value): string | undefined => literalOf(opened(value));

const MAX_CHOICES = 16;

/** All the texts that it can be, if they are few. */
export function choicesOf(value: Value): string[] | undefined {
  const ofPart = (part: Part): readonly string[] | undefined => {
    if (typeof part === 'string') return [part];
    if (part.kind === 'variable') return part.variable.choices;
    if (part.kind !== 'if') return undefined;
    const [one, other] = [choicesOf(part.then), choicesOf(part.else)];
    return one && other && [...one, ...other];
  };
  return value.reduce<string[] | undefined>(
    (starts, part) => {
      const ends = starts && ofPart(part);
      const all = ends && starts.flatMap((start) => ends.map((end) => start + end));
      return all && all.length <= MAX_CHOICES ? [...new Set(all)] : undefined;
    },
    [''],
  );
}

const identities = new Map<Variable, number>();

/** The same for equal values. */
export const keyOf = (value: Value): string =>
  JSON.stringify(value, (field, one: Variable) => {
    if (field !== 'variable' && field !== 'item') return one;
    if (!identities.has(one)) identities.set(one, identities.size);
    return identities.get(one);
  });

const isSurelySet = (value: Value): boolean =>
  value.some((part) => typeof part === 'string') || variableOf(value)?.choices !== undefined;

/** Unless the command line empties one of its variables. */
export function isNeverEmpty(value: Value): boolean {
  return value.some((part) => {
    if (typeof part === 'string') return part.trim() !== '';
    if (part.kind === 'if') return isNeverEmpty(part.then) && isNeverEmpty(part.else);
    if (part.kind === 'variable')
      return part.variable.role === 'plain' && isNeverEmpty(part.variable.value);
    if (part.kind !== 'apply') return false;
    return (
      /^(?:root|cwd|system|processor)$/.test(part.operation) ||
      (part.operation === 'or' && part.args.some(isNeverEmpty))
    );
  });
}

export function choose(test: Value, then: Value, otherwise: Value = NO): Value {
  if (!test.length) return otherwise;
  if (isSurelySet(test) || keyOf(then) === keyOf(otherwise)) return then;
  const [negated] = argumentsOf(test, 'not') ?? [];
  if (negated) return choose(negated, otherwise, then);
  if (keyOf(test) === keyOf(then)) return either(test, otherwise);
  return join([{ kind: 'if', test, then, else: otherwise }]);
}

const FOLDS: Partial<Record<Operation, (...args: string[]) => string | boolean>> = {
  same: (one, other) => one === other,
  contains: (piece = '', text = '') => text.includes(piece),
  startsWith: (piece = '', text = '') => text.startsWith(piece),
  endsWith: (piece = '', text = '') => text.endsWith(piece),
  replace: (from = '', to = '', text = '') => text.split(from).join(to),
  trim: (text = '') => text.trim(),
  strip: (text = '') => text.trim().replace(/\s+/g, ' '),
  upper: (text = '') => text.toUpperCase(),
  lower: (text = '') => text.toLowerCase(),
  quote: (text = '') => `'${text.replaceAll("'", "'\\''")}'`,
  withoutPrefix: (piece = '', text = '') =>
    text.startsWith(piece) ? text.slice(piece.length) : text,
  withoutSuffix: (piece = '', text = '') =>
    piece && text.endsWith(piece) ? text.slice(0, -piece.length) : text,
};

export function apply(operation: Operation, ...given: readonly (Value | string)[]): Value {
  const args = given.map((one) => join(one));
  const literals = args.flatMap((one) => literalOf(one) ?? []);
  const folded = literals.length === args.length ? FOLDS[operation]?.(...literals) : undefined;
  if (folded === undefined) return join([{ kind: 'apply', operation, args }]);
  return typeof folded === 'string' ? join(folded) : truth(folded);
}

export function not(test: Value): Value {
  return !test.length ? YES : isSurelySet(test) ? NO : apply('not', test);
}

export function same(one: Value, other: Value): Value {
  if (literalOf(one) !== undefined && literalOf(other) === undefined) return same(other, one);
  const [text, part] = [literalOf(other), sole(one)];
  if (text === '') return not(one);
  if (text !== undefined && variableOf(one)?.choices?.includes(text) === false) return NO;
  if (text && part?.kind === 'if' && [part.then, part.else].every((side) => !sole(side)))
    return choose(part.test, same(part.then, other), same(part.else, other));
  return apply('same', one, other);
}

/** The first that is not empty. */
export function either(...all: readonly Value[]): Value {
  const args = all.flatMap((one) => argumentsOf(one, 'or') ?? (one.length ? [one] : []));
  const kept = args.slice(0, args.findIndex(isSurelySet) + 1 || undefined);
  return kept.length > 1 ? apply('or', ...kept) : (kept[0] ?? NO);
}

/** The last, if none is empty. */
export function both(...all: readonly Value[]): Value {
  if (all.some((one) => !one.length)) return NO;
  const kept = all.filter((one, index) => index === all.length - 1 || !isSurelySet(one));
  return kept.length > 1 ? apply('and', ...kept) : (kept[0] ?? YES);
}

/** As one word of the shell. */
export function quoted(value: Value): Value {
  if (argumentsOf(value.slice(-1), 'verbatim')) return value;
  return /^[\w@%+=:,./-]+$/.test(literalOf(value) ?? '') ? value : apply('quote', value);
}

export const ROOT: Value = [{ kind: 'apply', operation: 'root', args: [] }];
export const CWD: Value = [{ kind: 'apply', operation: 'cwd', args: [] }];
export const STEM: Value = [{ kind: 'apply', operation: 'stem', args: [] }];

/** Undefined if only the run can tell. */
function isAbsolute(path: Value): boolean | undefined {
  const [first] = opened(path);
  if (typeof first !== 'object') return /^[/~]/.test(first ?? '');
  if (first.kind === 'outside') return first.name === 'HOME' || undefined;
  return (first.kind === 'apply' && /^(?:root|cwd|absolute)$/.test(first.operation)) || undefined;
}

/** The path, taken from a folder unless it is absolute. An empty one stands for the project's. */
export function under(folder: Value, path: Value): Value {
  if (!folder.length || isAbsolute(path)) return path;
  if (isAbsolute(path) === undefined) return apply('under', folder, path);
  const [start, end] = [literalOf(folder), literalOf(path)];
  if (end === undefined) return join(folder, '/', path);
  const tidy = posix.join(start ?? '', end || '.').replace(/(?<=.)\/$/, '');
  if (start !== undefined) return tidy === '.' ? NO : [tidy];
  return tidy === '.' ? folder : join(folder, '/', tidy);
}

export function trimmed(value: Value, pattern = /^\s*\n|\s+$/g): Value {
  const marked = value.map((part) => (typeof part === 'string' ? part : '\0')).join('');
  const others = value.filter((part) => typeof part !== 'string');
  const pieces = marked.replace(pattern, '').split('\0');
  return joinAll(pieces.flatMap((text, index) => [text, others.slice(index, index + 1)]));
}
