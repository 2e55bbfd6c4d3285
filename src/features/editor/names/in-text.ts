// Finds the names in a stretch of one line: in references, in expressions, and among plain words.
import { hasTrait } from '../../../checks/library.ts';
import type { Line } from '../../../syntax/lines.ts';
import { looksLikeExpression } from '../../../syntax/lookup.ts';
import {
  findOutside,
  functionCall,
  referencesIn,
  type Reference,
} from '../../../syntax/references.ts';
import { fileNames } from '../../../syntax/text.ts';
import { positionIn, rangeIn, unescaped, type Context, type Mention } from './mention.ts';
import { percentVariables, piecesOf, type Piece } from './pieces.ts';

const MAX_NESTING = 100;
const NAMES_VARIABLE = /^(?:call|value|origin|flavor)$/;

export interface Expressed {
  readonly line: Line;
  readonly text: string;
  readonly pieces: readonly Piece[];
}

export interface Found {
  readonly mentions: Mention[];
  readonly expressions: Expressed[];
}

export class LineReader {
  private locals = new Map<string, Mention['scope']>();
  private depth = 0;

  constructor(
    readonly line: Line,
    public text: string,
    private readonly context: Context,
    private readonly found: Found,
  ) {}

  add(kind: Mention['kind'], start: number, end: number, more?: Partial<Mention>): void {
    const { line } = this;
    const name = this.text.slice(start, end).replaceAll('\0', '$');
    if (name)
      this.found.mentions.push({ kind, name, range: rangeIn(line, start, end), line, ...more });
  }

  variable(start: number, end: number, defines?: boolean): void {
    const scope = this.locals.get(this.text.slice(start, end));
    this.add(scope ? 'local' : 'variable', start, end, { defines, scope });
  }

  target(start: number, end: number, defines?: boolean): void {
    const word = this.text.slice(start, end);
    const from = start + (/^(?:\.\/+)+(?=.)/.exec(word)?.[0].length ?? 0);
    const [, sign, check = ''] = /^(\+!?)(.+)/.exec(word) ?? [];
    // The rule +ready belongs to the check ready.
    if (sign && this.context.isInlineCheck(check)) this.variable(start + sign.length, end);
    else
      this.add('target', from, end, {
        defines,
        name: /\\[ :]/.test(word) ? fileNames(word)[0] : this.text.slice(from, end),
      });
  }

  /** The start and the end of each word. A reference is a part of its word. */
  words(start: number, end: number): [number, number][] {
    const text = this.text.slice(0, end);
    const found: [number, number][] = [];
    for (let at = start; at < end;) {
      const stop = findOutside(text, ' \t|:', at);
      const to = stop < 0 ? end : stop;
      if (to > at) found.push([at, to]);
      at = to + 1;
    }
    return found;
  }

  targets(start: number, end: number, defines?: boolean): void {
    for (const [from, to] of this.words(start, end))
      if (!/^\$[({]\+/.test(this.text.slice(from, from + 3))) this.target(from, to, defines);
  }

  references(start: number, end: number, isList = false): void {
    if (this.depth++ < MAX_NESTING)
      for (const one of referencesIn(this.text.slice(start, end)))
        this.reference(
          { ...one, start: start + one.start, end: Math.min(start + one.end, end) },
          isList,
        );
    this.depth--;
  }

  private reference(reference: Reference, isList: boolean): void {
    const { start, end, body, bracket } = reference;
    if (!bracket) return /^[^$\s]$/.test(body) ? this.variable(start + 1, end) : undefined;
    if (looksLikeExpression(reference)) return this.expression(reference);
    const [from, to] = [start + 2, start + 2 + body.length];
    const call = functionCall(reference);
    if (!call) {
      const colon = /:.*=/s.test(body) ? findOutside(body, ':') : -1;
      this.variable(from, colon < 0 ? to : from + colon);
      return this.references(from, to);
    }
    this.add('function', from, from + call.name.length);
    let at = to - call.args.join(',').length;
    const spans = call.args.map((text): [number, number] => [at, (at += text.length + 1) - 1]);
    const [first = [to, to], second = [to, to]] = spans;
    if (NAMES_VARIABLE.test(call.name))
      for (const word of this.words(...first).slice(0, 1)) this.variable(...word);
    if (call.name.startsWith('filter') && this.text.slice(...second).includes('MAKECMDGOALS'))
      this.targets(...first);
    if (call.name === 'eval') return this.evaluated(...first);
    const outer = this.locals;
    spans.forEach((span, index) => {
      if (index === 2 && /^(?:foreach|let)$/.test(call.name)) this.bind(...first);
      if (isList && index > 0 && call.name === 'if') this.targets(...span);
      this.references(...span, isList);
    });
    this.locals = outer;
  }

  private bind(start: number, end: number): void {
    this.locals = new Map(this.locals);
    for (const [from, to] of this.words(start, end)) {
      this.locals.set(this.text.slice(from, to), positionIn(this.line, from));
      this.variable(from, to, true);
    }
  }

  private evaluated(start: number, end: number): void {
    const { text } = this;
    const source = text.slice(start, end);
    this.text = text.slice(0, start) + unescaped(source) + text.slice(end);
    const [, before, name = ''] =
      /^((?:export |override )*)([^\s:=+?!]+)\s*[:+?!]*=/.exec(source) ?? [];
    const colon = findOutside(source, ':');
    if (before !== undefined)
      this.variable(start + before.length, start + before.length + name.length, true);
    else if (colon >= 0 && !source.includes('=')) {
      const semicolon = findOutside(source, ';');
      this.targets(start, start + colon, true);
      this.targets(start + colon + 1, semicolon < 0 ? end : start + semicolon);
    }
    this.references(start, end);
    this.text = text;
  }

  private expression(reference: Reference): void {
    const { context, text, line } = this;
    const pieces = piecesOf(text, reference, context.known);
    this.found.expressions.push({ line, text, pieces });
    for (const piece of pieces) {
      const { role, start, end } = piece;
      const word = text.slice(start, end);
      if (role === 'check' && context.isInlineCheck(word)) this.variable(start, end);
      else if (role === 'check') this.add('check', start, end);
      else if (role === 'rule' && /^%[^%@*(][^%]*$/.test(word)) this.variable(start + 1, end);
      else if (word.includes('%')) {
        for (const { index, name } of percentVariables(word)) {
          const from = start + index + (word[index + 1] === '(' ? 2 : 1);
          this.variable(from, from + name.length);
        }
      } else if (role === 'rule') this.target(start, end);
      else if (role === 'argument') this.argument(piece, word);
    }
    this.references(reference.start + 2, reference.end);
  }

  private argument({ start, end, check, parameter }: Piece, word: string): void {
    const defines = hasTrait(check, 'takes');
    const flag = defines ? /--([\w-]+)/.exec(word)?.[1] : undefined;
    const name = /^[A-Za-z_](?:\.?[\w-])*/.exec(word)?.[0] ?? '';
    if (flag) {
      const variable = flag.toUpperCase().replaceAll('-', '_');
      this.add('variable', start, end, { name: variable, defines, isDerived: true });
    } else if (parameter === 'NAME') this.variable(start, start + name.length, defines);
    else if (parameter === 'rule' || parameter === 'goal') this.target(start, end);
    else if (parameter === 'path' || parameter === 'file') this.add('file', start, end);
    else if (check === 'module') this.add('module', start, end);
  }
}
