import type { Argument, Branch, Part } from '../syntax/expression.ts';

const NAMED: Readonly<Record<string, string>> = {
  '#': 'hash',
  ',': 'comma',
  '(': 'open',
  ')': 'close',
  '\n': 'newline',
};

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) =>
    character === '$' ? '$$' : `$(make+.${NAMED[character] ?? ''})`,
  );
}

/** Text for the right of a `:=`. */
export function literal(text: string): string {
  return escape(text, /[$#\n]/g).replace(/^(?=\s)|(?<=[\s\\])$/g, '$(make+.empty)');
}

/** Text for an argument of a make function. */
export function functionArgument(text: string): string {
  return escape(text, /[$#\n,()]/g);
}

/** A variable's name for the left of an assignment. An unusual one is spelled through another variable. */
export function assign(name: string, value: string): string {
  if (/^[\w+.@%/-]*[\w%]$/.test(name)) return `${name} := ${value}`;
  return `make+.name := ${literal(name)}\n$(make+.name) := ${value}`;
}

/** A file's name as one word, as `make+.pack` gives it. */
export function pack(name: string): string {
  return name.replaceAll('%', '%25').replaceAll(' ', '%20');
}

export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function spell(
  parts: readonly Part[],
  text: (text: string) => string,
  variable: (name: string) => string,
): string {
  return parts
    .map((part) =>
      part.kind === 'text'
        ? text(part.text)
        : part.kind === 'variable'
          ? variable(functionArgument(part.name))
          : `<+${part.kind}>`,
    )
    .join('');
}

/** Make text that expands to the names in a branch. */
export function branchText(branch: Branch = []): string {
  return branch.map((parts) => spell(parts, functionArgument, (name) => `$(${name})`)).join(' ');
}

/** Make text that expands to Bash statements, one for each argument. Values stay inside quotes, so none is ever run. */
export function argumentsText(args: readonly Argument[]): string {
  const text = (piece: string): string => functionArgument(piece.replace(/[\\']/g, '\\$&'));
  return args
    .map(
      ({ quoted, parts }) =>
        `mp_${quoted ? 'whole' : 'split'} $$'${spell(parts, text, (name) => `$(call make+.escape,$(${name}))`)}';`,
    )
    .join(' ');
}
