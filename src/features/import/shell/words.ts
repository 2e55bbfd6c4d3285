// Reads shell text just far enough to tell where its words and commands are.
import type { Part, Value } from '../description/types.ts';
import { joinAll } from '../description/values.ts';

export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Script {
  /** The words of each simple command, less the keywords before it. Also those inside `$( )`. */
  readonly commands: readonly (readonly Word[])[];
  readonly operators: ReadonlySet<string>;
  readonly keywords: ReadonlySet<string>;
  /** Where spaces stand between words, outside all quotes. */
  readonly gaps: readonly number[];
  /** Where the text of each `$( )` starts that is a plain list of several commands, in rising order. */
  readonly lists: readonly number[];
  /** A here-document, or a line that ends inside quotes: indenting would change it. */
  readonly isRigid: boolean;
  readonly hasComment: boolean;
}

/** It stands for a part that is not text. */
export const HOLE = '\uFFFC';

const KEYWORD = /^(?:if|then|elif|else|fi|do|done|while|until|esac|time|[!{}])$/;
const OPERATOR = /&&|\|\||;;|[;&|()\n]/y;
const DOCUMENT = /<<(?!<)-?[ \t]*(?:'([^'\n]+)'|"([^"\n]+)"|\\?([A-Za-z_][\w.-]*))/y;

class Reader {
  readonly commands: Word[][] = [];
  readonly operators = new Set<string>();
  readonly keywords = new Set<string>();
  readonly gaps: number[] = [];
  readonly lists: number[] = [];
  isRigid = false;
  hasComment = false;
  private at = 0;
  private documents: string[] = [];

  constructor(private readonly text: string) {}

  /** Gives how many pipelines it has that a `;` or a newline parts, or none if it has a keyword. */
  list(closer = ''): number {
    let words: Word[] = [];
    let [count, isNext] = [0, true];
    for (let depth = 0; this.at < this.text.length;) {
      const character = this.text.charAt(this.at);
      if (character === closer && (closer === '`' || !depth)) break;
      if (/[ \t]/.test(character) && !closer) this.gaps.push(this.at);
      if (this.take(/[ \t]|\\\n/y)) continue;
      if (this.take(/#.*/y)) {
        this.hasComment = true;
        continue;
      }
      const operator = this.text.startsWith('&>', this.at) ? undefined : this.take(OPERATOR)?.[0];
      if (operator) {
        this.operators.add(operator);
        depth = Math.max(0, depth + Number(operator === '(') - Number(operator === ')'));
        if (operator === '\n') this.skipDocuments();
        isNext ||= words.length > 0 && /^[;\n]$/.test(operator);
        words = [];
        continue;
      }
      const word = this.word(closer);
      [count, isNext] = [KEYWORD.test(word.text) ? -Infinity : count + Number(isNext), false];
      if (!words.length && KEYWORD.test(word.text)) this.keywords.add(word.text);
      else if (words.push(word) === 1) this.commands.push(words);
    }
    this.at++;
    return Math.max(0, count);
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipDocuments(): void {
    for (const end of this.documents.splice(0))
      while (this.at < this.text.length && this.take(/.*\n?/y)?.[0].trim() !== end);
  }

  private word(closer: string): Word {
    const start = this.at;
    while (this.at < this.text.length) {
      if (this.take(/[<>]&|&>|>\||<<</y)) continue;
      if (/[\s;&|()]/.test(this.text.charAt(this.at)) || this.text[this.at] === closer) break;
      const document = this.take(DOCUMENT);
      if (document) {
        this.documents.push(document[1] ?? document[2] ?? document[3] ?? '');
        this.isRigid = true;
      } else if (this.text[this.at] === '"') this.doubleQuotes();
      else if (this.take(/[<>]\(/y)) this.list(')');
      else if (!this.quoted(this.take(/'[^']*'?|\$'(?:\\.|[^'\\])*'?/y)?.[0])) this.character();
    }
    if (this.at === start) this.at++;
    return { text: this.text.slice(start, this.at), start, end: this.at };
  }

  private quoted(text?: string): boolean {
    this.isRigid ||= text?.includes('\n') ?? false;
    return text !== undefined;
  }

  private doubleQuotes(): void {
    const start = this.at++;
    while (this.at < this.text.length && this.text[this.at] !== '"') this.character();
    this.quoted(this.text.slice(start, ++this.at));
  }

  private substitution(): void {
    const [start, known] = [this.at, this.lists.length];
    if (this.list(')') > 1 && this.text[start] !== '(') this.lists.splice(known, 0, start);
  }

  private character(): void {
    if (this.take(/\$\(/y)) this.substitution();
    else if (this.take(/`/y)) this.list('`');
    else this.take(/\\[^]|\$\{[^{}]*\}|[^]/y);
  }
}

export function scan(text: string): Script {
  const reader = new Reader(text);
  reader.list();
  return reader;
}

/** The value as text, with one character for each other part. */
export const withHoles = (value: Value): string =>
  value.map((part) => (typeof part === 'string' ? part : HOLE)).join('');

/** A range of `withHoles(value)`, as a value. */
export function slice(value: Value, start: number, end = Infinity): Value {
  let at = 0;
  return joinAll(
    value.map((part: Part) => {
      const from = at;
      at += typeof part === 'string' ? part.length : 1;
      if (typeof part !== 'string') return from >= start && from < end ? [part] : [];
      return part.slice(Math.max(0, start - from), Math.max(0, end - from));
    }),
  );
}

/** All the text that the shell might get: both sides of a choice, and the values of variables. */
export function sketch(value: Value): string {
  return value
    .map((part) => {
      if (typeof part === 'string') return part;
      if (part.kind === 'if') return `${sketch(part.then)} ${sketch(part.else)}`;
      if (part.kind === 'each') return sketch(part.body);
      if (part.kind === 'apply' && part.operation === 'or') return part.args.map(sketch).join(' ');
      return (part.kind === 'variable' && sketch(part.variable.value)) || HOLE;
    })
    .join('');
}

export const isAssignment = ({ text }: Word): boolean => /^[A-Za-z_]\w*\+?=/.test(text);
export const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/s, '$2');
export const spansLines = (value: Value): boolean => /(?<!\\)(?:\\\\)*\n/.test(sketch(value));

export const usesPositions = (text: string): boolean =>
  /\$\{?[1-9@*#]|\bshift\b|\bgetopts\b|\bfor \w+ *; *do/.test(text);
