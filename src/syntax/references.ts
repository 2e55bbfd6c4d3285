// Finds make's $ references and function calls in text.
import { isSpace, trimStart } from './text.ts';

/** `$(...)`, `${...}` or `$x`. */
export interface Reference {
  readonly start: number;
  readonly end: number;
  readonly bracket: '(' | '{' | '';
  readonly body: string;
  readonly closed: boolean;
}

export interface FunctionCall {
  readonly name: string;
  readonly args: string[];
}

/** Make's functions, and how many arguments each takes before commas stop counting. */
const FUNCTION_ARITY = new Map<string, number>([
  ...'abspath basename dir error eval firstword flavor guile info lastword notdir origin realpath shell sort strip suffix value warning wildcard words'
    .split(' ')
    .map((name) => [name, 1] as const),
  ...'addprefix addsuffix file filter filter-out findstring join word'
    .split(' ')
    .map((name) => [name, 2] as const),
  ...'foreach if let patsubst subst wordlist'.split(' ').map((name) => [name, 3] as const),
  ...'and call intcmp or'.split(' ').map((name) => [name, Infinity] as const),
]);

export function isFunction(name: string): boolean {
  return FUNCTION_ARITY.has(name);
}

export function closerOf(bracket: string): string {
  return bracket === '(' ? ')' : '}';
}

/** The reference whose `$` is at `start`. Like make, it counts only brackets of the opening kind. */
export function referenceAt(text: string, start: number): Reference {
  const bracket = text[start + 1] ?? '';
  if (bracket !== '(' && bracket !== '{')
    return { start, end: start + 2, bracket: '', body: bracket, closed: true };
  const closer = closerOf(bracket);
  for (let index = start + 2, depth = 1; index < text.length; index++) {
    if (text[index] === bracket) depth++;
    else if (text[index] === closer && --depth === 0)
      return { start, end: index + 1, bracket, body: text.slice(start + 2, index), closed: true };
  }
  return { start, end: text.length, bracket, body: text.slice(start + 2), closed: false };
}

/** The outermost references. `$$` is one too, with the body `$`. */
export function referencesIn(text: string): Reference[] {
  const found: Reference[] = [];
  for (let index = text.indexOf('$'); index >= 0;) {
    const reference = referenceAt(text, index);
    found.push(reference);
    index = text.indexOf('$', reference.end);
  }
  return found;
}

const MAX_NESTING = 200;

/** Every reference, nested ones too. */
export function allReferences(text: string, depth = 0): Reference[] {
  if (depth > MAX_NESTING) return [];
  return referencesIn(text).flatMap((reference) =>
    reference.bracket ? [reference, ...allReferences(reference.body, depth + 1)] : [reference],
  );
}

/** Where one of `characters` first stands outside references and unescaped, or -1. */
export function findOutside(text: string, characters: string, from = 0): number {
  if (characters.length === 1 && !text.includes(characters, from)) return -1;
  for (let index = from; index < text.length; index++) {
    const character = text.charAt(index);
    if (
      character === '\\' &&
      (text[index + 1] === '\\' || characters.includes(text.charAt(index + 1)))
    )
      index++;
    else if (character === '$') index = referenceAt(text, index).end - 1;
    else if (characters.includes(character)) return index;
  }
  return -1;
}

export function splitArguments(text: string, bracket: string, most: number): string[] {
  const args: string[] = [];
  let start = 0;
  for (let index = 0, depth = 0; index < text.length && args.length + 1 < most; index++) {
    if (text[index] === bracket) depth++;
    else if (text[index] === closerOf(bracket)) depth--;
    else if (text[index] === ',' && depth === 0) {
      args.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...args, text.slice(start)];
}

export function functionCall({ body, bracket }: Reference): FunctionCall | undefined {
  const name = /^[a-z-]+/.exec(body)?.[0] ?? '';
  const arity = FUNCTION_ARITY.get(name);
  if (arity === undefined || !isSpace(body[name.length])) return undefined;
  return { name, args: splitArguments(trimStart(body.slice(name.length)), bracket, arity) };
}

export function replaceReferences(
  text: string,
  replacement: (reference: Reference) => string,
): string {
  let result = '';
  let position = 0;
  for (const reference of referencesIn(text)) {
    result += text.slice(position, reference.start) + replacement(reference);
    position = reference.end;
  }
  return result + text.slice(position);
}
