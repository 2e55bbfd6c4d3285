// Parses and prints expressions.
import { isSpace, trim } from './text.ts';

/** A piece of an argument or of a rule's name. */
export type Part =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'target' | 'stem' };

export interface Argument {
  readonly quoted: boolean;
  readonly parts: readonly Part[];
}

/** The rules of a `then` or an `else`. */
export type Branch = readonly (readonly Part[])[];

export interface Expression {
  readonly negated: boolean;
  readonly name: string;
  readonly args: readonly Argument[];
  readonly then?: Branch;
  readonly else?: Branch;
  readonly must: boolean;
}

export class Malformed extends Error {
  constructor(
    message: string,
    readonly mend: string,
  ) {
    super(message);
  }
}

/** As a branch, it skips the target's recipe. */
export const SKIP = '+skip';

const FORM = 'Write ${+name(args)?then|else}; all but the name is optional';
const SUBSTITUTION = /%(?:[%@*]|\([^()]+\)|[A-Za-z_]\w*|\()/g;

function parseParts(text: string): Part[] {
  if (!text.includes('%')) return text ? [{ kind: 'text', text }] : [];
  const parts: Part[] = [];
  const addText = (more: string): void => {
    const last = parts.at(-1);
    if (last?.kind === 'text') parts[parts.length - 1] = { kind: 'text', text: last.text + more };
    else if (more) parts.push({ kind: 'text', text: more });
  };
  let position = 0;
  for (const { 0: found, index } of text.matchAll(SUBSTITUTION)) {
    addText(text.slice(position, index));
    position = index + found.length;
    if (found === '%(')
      throw new Malformed(
        "'%(' has no name and ')'",
        'Write %(name) for a variable, or %% for a percent sign',
      );
    if (found === '%%') addText('%');
    else if (found === '%@' || found === '%*')
      parts.push({ kind: found === '%@' ? 'target' : 'stem' });
    else
      parts.push({
        kind: 'variable',
        name: found[1] === '(' ? found.slice(2, -1) : found.slice(1),
      });
  }
  addText(text.slice(position));
  return parts;
}

class Parser {
  private position = 1;

  constructor(private readonly text: string) {}

  expression(): Expression {
    const negated = this.take('!');
    const name = this.until(/[ \t(?|!)]/);
    if (!name) throw new Malformed('The check has no name', FORM);
    if (!/^[^'"%&,$]+$/.test(name))
      throw new Malformed(`'${name}' is not the name of a check`, FORM);
    const args = this.arguments(name);
    const then = this.take('?') ? this.branch('?') : undefined;
    const otherwise = this.take('|') ? this.branch('|') : undefined;
    const must = this.take('!');
    const rest = trim(this.text.slice(this.position));
    if (rest) throw new Malformed(`Unexpected '${rest}'`, FORM);
    if (must && otherwise)
      throw new Malformed(
        "A final '!' stops make when the check is false, so '|' is never taken",
        "Remove the '!' or the '|' part",
      );
    return { negated, name, args, then, else: otherwise, must };
  }

  private skipSpace(): void {
    while (isSpace(this.text[this.position])) this.position++;
  }

  private take(character: string): boolean {
    this.skipSpace();
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  private until(end: RegExp): string {
    this.skipSpace();
    const start = this.position;
    while (this.position < this.text.length && !end.test(this.text.charAt(this.position)))
      this.position++;
    return this.text.slice(start, this.position);
  }

  private arguments(name: string): Argument[] {
    if (!this.take('(')) {
      const spaced = name === 'require-command' ? trim(this.until(/[?|!]/)) : '';
      return spaced
        ? spaced.split(/[ \t,]+/).map((word) => ({ quoted: false, parts: parseParts(word) }))
        : [];
    }
    const args: Argument[] = [];
    if (this.take(')')) return args;
    do args.push(this.argument());
    while (this.take(','));
    if (this.take(')')) return args;
    if (this.position < this.text.length)
      throw new Malformed(
        'Text follows a quoted argument',
        'Put the whole argument in quotes, and commas between arguments',
      );
    throw new Malformed(
      "The arguments have no closing ')'",
      "Add the ')'. A '}' ends the expression: keep one in a variable and pass %VAR",
    );
  }

  private argument(): Argument {
    const quote = ["'", '"'].find((mark) => this.take(mark));
    const start = this.position;
    if (quote) {
      this.position = this.text.indexOf(quote, start) + 1;
      if (!this.position)
        throw new Malformed(`The quote ${quote} is not closed`, `Add the closing ${quote}`);
      return { quoted: true, parts: parseParts(this.text.slice(start, this.position - 1)) };
    }
    for (let depth = 0; this.position < this.text.length; this.position++) {
      const character = this.text[this.position];
      if (depth === 0 && (character === ',' || character === ')')) break;
      if (character === '(') depth++;
      if (character === ')') depth--;
    }
    return { quoted: false, parts: parseParts(trim(this.text.slice(start, this.position))) };
  }

  private branch(mark: string): Branch {
    return this.until(/[?|!]/)
      .split('&')
      .map(trim)
      .map((word) => {
        if (!word)
          throw new Malformed(
            `A rule's name is missing after '${mark}'`,
            `Name a rule, or remove the '${mark}' or '&'`,
          );
        if (/[ \t]/.test(word))
          throw new Malformed(
            `'${word}' is several rules`,
            `Join them with '&': ${word.replace(/[ \t]+/g, '&')}`,
          );
        return /^%[^%@*(][^%]*$/.test(word)
          ? [{ kind: 'variable', name: word.slice(1) }]
          : parseParts(word);
      });
  }
}

/** `text` is what stands between the brackets, from the `+` on. Throws `Malformed`. */
export function parseExpression(text: string): Expression {
  return new Parser(text).expression();
}

export function printParts(parts: readonly Part[]): string {
  return parts
    .map((part, index) => {
      if (part.kind === 'text') return part.text.replaceAll('%', '%%');
      if (part.kind !== 'variable') return part.kind === 'target' ? '%@' : '%*';
      const next = parts[index + 1];
      return /^[A-Za-z_]\w*$/.test(part.name) && next?.kind !== 'text'
        ? `%${part.name}`
        : `%(${part.name})`;
    })
    .join('');
}

export function printCheck({ negated, name, args }: Expression): string {
  const printed = args.map(({ quoted, parts }) => {
    const text = printParts(parts);
    const quote = !quoted ? '' : text.includes("'") ? '"' : "'";
    return quote + text + quote;
  });
  return (negated ? '!' : '') + name + (args.length ? `(${printed.join(',')})` : '');
}

export function printExpression(expression: Expression): string {
  const branch = (mark: string, rules?: Branch): string =>
    rules ? mark + rules.map(printParts).join('&') : '';
  const branches = branch('?', expression.then) + branch('|', expression.else);
  return `+${printCheck(expression)}${branches}${expression.must ? '!' : ''}`;
}

/** The rule that a check with no `?`, `|` or `!` stands for. */
export function bareRule(expression: Expression): string | undefined {
  return expression.then || expression.else || expression.must
    ? undefined
    : `+${expression.negated ? '!' : ''}${expression.name}`;
}

export function branchesOf(expression: Expression): Branch {
  return [...(expression.then ?? []), ...(expression.else ?? [])];
}

export function partsOf(expression: Expression): Part[] {
  const parts: Part[] = [];
  for (const argument of expression.args) parts.push(...argument.parts);
  for (const rule of branchesOf(expression)) parts.push(...rule);
  return parts;
}

/** The names after its `%` signs, less those that depend on the target. */
export function variablesOf(expression: Expression): string[] {
  const names: string[] = [];
  for (const part of partsOf(expression))
    if (part.kind === 'variable' && !dependsOnTarget(part)) names.push(part.name);
  return names;
}

/** Whether it holds `%@` or `%*`. */
export function mentionsTarget(expression: Expression): boolean {
  return partsOf(expression).some(dependsOnTarget);
}

/** It is one of those, or a variable that is named after one, as in `%(uses.%*)`. */
export function dependsOnTarget(part: Part): boolean {
  return part.kind === 'variable' ? /%[@*]/.test(part.name) : part.kind !== 'text';
}

/** The text, if there is nothing in it to substitute. */
export function literalOf(parts: readonly Part[]): string | undefined {
  const [only, ...more] = parts;
  return !only ? '' : only.kind === 'text' && !more.length ? only.text : undefined;
}
