// Parses the expressions of a justfile.
import type { Source } from '../source.ts';

export type Expression = { readonly line: number } & (
  | { readonly kind: 'text' | 'name' | 'backtick' | 'expanded'; readonly text: string }
  /** A function, or an operator by its sign. */
  | { readonly kind: 'call'; readonly text: string; readonly args: readonly Expression[] }
);

export const NAME = /[A-Za-z_][\w-]*/y;
const STRING = /'''[^]*?'''|"""(?:\\[^]|[^\\])*?"""|'[^']*'|"(?:\\[^]|[^"\\])*"/y;
const ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '\\': '\\',
  '\n': '',
};

function unindented(text: string): string {
  const lines = text.replace(/^[ \t]*\n/, '').split('\n');
  const depth = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => (line.trim() ? line.slice(depth) : '')).join('\n');
}

export class Cursor {
  at = 0;
  /** Inside brackets, an expression may go on over lines. */
  private depth = 0;

  constructor(readonly source: Source) {}

  get line(): number {
    return this.source.lineOf(this.at);
  }

  /** Takes what matches right here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** The same, after any space. */
  take(pattern: RegExp): string | undefined {
    this.match(this.depth ? /(?:\s|\\\n|#.*)*/y : /(?:[ \t]|\\\n)*/y);
    return this.match(pattern);
  }

  sees(pattern: RegExp): boolean {
    const { at } = this;
    const found = this.take(pattern);
    this.at = at;
    return found !== undefined;
  }

  need(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.refuse(what);
  }

  refuse(what: string): never {
    const line = Math.min(this.line, this.source.text.trimEnd().split('\n').length);
    return this.source.refuse(line, `just expects ${what} here`);
  }

  within<T>(closer: RegExp, what: string, work: () => T): T {
    this.depth++;
    const result = work();
    this.need(closer, what);
    this.depth--;
    return result;
  }

  /** Items with commas between, up to the closing bracket. */
  list<T>(closer: RegExp, item: () => T): T[] {
    return this.within(closer, 'a comma or a closing bracket', () => {
      const items: T[] = [];
      while (!this.sees(closer) && (items.push(item()), this.take(/,/y)));
      return items;
    });
  }

  expression(): Expression {
    return this.binary(/\|\|/y, () =>
      this.binary(/&&/y, () => this.binary(/[=!][=~]/y, () => this.sum())),
    );
  }

  private binary(sign: RegExp, side: () => Expression): Expression {
    const left = side();
    const text = this.take(sign);
    return text
      ? { kind: 'call', text, args: [left, this.binary(sign, side)], line: left.line }
      : left;
  }

  private sum(): Expression {
    const { line } = this;
    if (this.take(/if\b(?!-)/y)) return this.choice();
    const left: Expression = this.sees(/\//y) ? { kind: 'text', text: '', line } : this.value();
    const text = this.take(/[+/]/y);
    return text ? { kind: 'call', text, args: [left, this.sum()], line } : left;
  }

  private choice(): Expression {
    const { line } = this;
    const braced = (): Expression => (
      this.need(/\{/y, "'{'"),
      this.within(/\}/y, "'}'", () => this.expression())
    );
    const [test, then] = [this.expression(), braced()];
    if (!this.take(/else\b/y))
      return {
        kind: 'call',
        text: 'if',
        args: [test, then, { kind: 'text', text: '', line }],
        line,
      };
    return {
      kind: 'call',
      text: 'if',
      args: [test, then, this.take(/if\b/y) ? this.choice() : braced()],
      line,
    };
  }

  value(): Expression {
    if (this.take(/\(/y)) return this.within(/\)/y, "')'", () => this.expression());
    const { line } = this;
    if (this.take(/\[/y))
      return { kind: 'call', text: '[', args: this.list(/\]/y, () => this.expression()), line };
    const command = this.take(/```[^]*?```|`[^`]*`/y);
    if (command)
      return {
        kind: 'backtick',
        text: command.startsWith('```') ? unindented(command.slice(3, -3)) : command.slice(1, -1),
        line,
      };
    const prefix = this.take(/[xf](?=["'])/y);
    if (prefix === 'f') return this.format();
    const written = this.take(STRING);
    if (written) return { kind: prefix ? 'expanded' : 'text', text: this.cooked(written), line };
    const text = this.need(NAME, 'a value');
    return this.match(/\(/y) || (text === 'assert' && this.take(/\(/y))
      ? { kind: 'call', text, args: this.list(/\)/y, () => this.expression()), line }
      : { kind: 'name', text, line };
  }

  private cooked(written: string): string {
    const text = /^(?:'''|""")./s.test(written)
      ? unindented(written.slice(3, -3))
      : written.slice(1, -1);
    if (written.startsWith("'")) return text;
    return text.replace(/\\(?:u\{(\w+)\}|([^]))/g, (_, code?: string, one = '') =>
      code
        ? String.fromCodePoint(parseInt(code, 16))
        : (ESCAPES[one] ?? this.refuse('a known escape')),
    );
  }

  /** A string with `{{ }}` in it. */
  private format(): Expression {
    const { line } = this;
    const quote = this.need(/'''|"""|["']/y, 'a string');
    const piece = new RegExp(
      `(?:\\{\\{\\{\\{|${quote[0] === '"' ? '\\\\[^]|' : ''}(?!\\{\\{|${quote})[^])*`,
      'y',
    );
    const args: Expression[] = [];
    for (;;) {
      const text = (this.match(piece) ?? '').replaceAll('{{{{', '{{');
      args.push({ kind: 'text', text: quote[0] === '"' ? this.cooked(`"${text}"`) : text, line });
      if (!this.match(/\{\{/y)) break;
      args.push(this.within(/\}\}/y, "'}}'", () => this.expression()));
    }
    this.need(new RegExp(quote, 'y'), 'a closing quote');
    return { kind: 'call', text: '+', args, line };
  }
}
