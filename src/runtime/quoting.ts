// Spells text so that make and Bash read it as it is.
import { dependsOnTarget, type Argument, type Branch, type Part } from '../syntax/expression.ts';
import type { Fact, Service } from './contract.ts';
import { call, fact, scratch, valueOf } from './spelling.ts';

const NAMED: Readonly<Record<string, Service>> = {
  '#': 'hash',
  ',': 'comma',
  '(': 'open',
  ')': 'close',
  '\n': 'newline',
};

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    const name = NAMED[character];
    return name ? valueOf(name) : '$$';
  });
}

/** Text for the right of a `:=`. */
export function literal(text: string): string {
  return escape(text, /[$#\n]/g).replace(/^(?=\s)|(?<=[\s\\])$/g, valueOf('empty'));
}

/** Text for an argument of a make function. */
export function functionArgument(text: string): string {
  return escape(text, /[$#\n,()]/g);
}

/** An assignment. An unusual name is spelled through another variable. */
export function assign(name: string, value: string, operator = ':='): string {
  if (/^[\w+.@%/-]*[\w%]$/.test(name)) return `${name} ${operator} ${value}`.trimEnd();
  return `${scratch('name')} := ${literal(name)}\n$(${scratch('name')}) ${operator} ${value}`;
}

/** A fact that is a list of words, or that holds or does not. */
export function state(name: Fact, value: Iterable<string> | boolean): string {
  const list = typeof value === 'boolean' ? [value ? 'yes' : ''] : [...value];
  return assign(fact(name), list.map(literal).join(' '));
}

/** A file's name as one word, as `make+.pack` gives it. */
export function pack(name: string): string {
  return name.replaceAll('%', '%25').replaceAll(' ', '%20');
}

export function unpack(word: string): string {
  return word.replaceAll('%20', ' ').replaceAll('%25', '%');
}

export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

type Speller = (text: string) => string;

function spell(parts: readonly Part[], text: Speller, variable: Speller): string {
  const spellPart = (part: Part): string => {
    if (part.kind === 'text') return text(part.text);
    if (part.kind !== 'variable') return `<+${part.kind}>`;
    const name = functionArgument(part.name);
    return dependsOnTarget(part) ? `<+of:${name}>` : variable(name);
  };
  return parts.map(spellPart).join('');
}

const reference: Speller = (name) => `$(${name})`;

/** Make text that expands to the names in a branch. */
export function branchText(branch: Branch = [], value = reference): string {
  return branch.map((parts) => spell(parts, functionArgument, value)).join(' ');
}

/** Make text that expands to Bash statements, one for each argument. Values stay inside quotes, so none is ever run. */
export function argumentsText(args: readonly Argument[], value = reference): string {
  const text: Speller = (piece) => functionArgument(piece.replace(/[\\']/g, '\\$&'));
  const variable: Speller = (name) => call('escape', value(name));
  return args
    .map(
      ({ quoted, parts }) =>
        `mp_${quoted ? 'whole' : 'split'} $$'${spell(parts, text, variable)}';`,
    )
    .join(' ');
}
