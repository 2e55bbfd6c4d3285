// Works out one expression of a Tera template.
import { boolean, list, number, testOf, text, type Datum } from '../description/data.ts';
import type { Value } from '../description/types.ts';
import {
  apply,
  both,
  either,
  join,
  literalOf,
  NO,
  not,
  same,
  truth,
} from '../description/values.ts';
import { cannot } from '../source.ts';
import { filtered, type Arguments } from './filters.ts';

export interface Context {
  /** The value of a name such as `env.HOME`. */
  get(path: readonly string[]): Datum;
  call(name: string, args: Arguments): Datum;
  leaveOutWindows(): void;
}

export class Expression {
  constructor(
    private readonly tokens: string[],
    private readonly context: Context,
    private readonly locals: ReadonlyMap<string, Datum>,
  ) {}

  whole(): Datum {
    const datum = this.or();
    return this.tokens.length ? cannot(`'${this.tokens[0]}' in a template`) : datum;
  }

  private take(token: string): boolean {
    return this.tokens[0] === token && Boolean(this.tokens.shift());
  }

  private or(): Datum {
    const left = this.and();
    return this.take('or') ? boolean(either(testOf(left), testOf(this.or()))) : left;
  }

  private and(): Datum {
    const left = this.comparison();
    return this.take('and') ? boolean(both(testOf(left), testOf(this.and()))) : left;
  }

  private comparison(): Datum {
    if (this.take('not')) return boolean(not(testOf(this.comparison())));
    const left = this.chain();
    const sign = ['==', '!=', 'is', 'not', 'in'].find((one) => this.take(one));
    if (!sign) return left;
    const isNegated =
      sign === '!=' || (sign === 'is' ? this.take('not') : sign === 'not' && this.take('in'));
    const test = sign === 'is' ? this.is(left) : this.compare(sign, left, this.chain());
    return boolean(isNegated ? not(test) : test);
  }

  private compare(sign: string, left: Datum, right: Datum): Value {
    const test = /=/.test(sign)
      ? same(left.value, right.value)
      : right.items
        ? either(...right.items.map(({ value }) => same(left.value, value)))
        : apply(right.words ? 'among' : 'contains', left.value, right.words ?? right.value);
    if (!test.length && literalOf(right.value) === 'windows') this.context.leaveOutWindows();
    return test;
  }

  private is({ value }: Datum): Value {
    const name = this.tokens.shift() ?? '';
    const operation = (
      { containing: 'contains', starting_with: 'startsWith', ending_with: 'endsWith' } as const
    )[name];
    if (typeof operation === 'string') return apply(operation, this.primary().value, value);
    if (/^(?:un)?defined$/.test(name)) return name === 'defined' ? value : not(value);
    return name === 'exists' ? apply('exists', value) : cannot(`the test '${name}' in a template`);
  }

  private chain(): Datum {
    let datum = this.primary();
    for (;;) {
      if (this.take('~')) datum = text(join(datum.value, this.primary().value));
      else if (this.take('|'))
        datum = filtered(
          this.tokens.shift() ?? '',
          datum,
          this.take('(') ? this.arguments() : new Map(),
        );
      else return datum;
    }
  }

  private arguments(): Arguments {
    const args = new Map<string, Datum>();
    while (!this.take(')')) {
      const name = this.tokens.shift() ?? '';
      args.set(
        name,
        this.take('=') ? this.or() : cannot("a function's argument with no name, in a template"),
      );
      this.take(',');
    }
    return args;
  }

  private primary(): Datum {
    const token = this.tokens.shift() ?? cannot('an unfinished template');
    if (/^["'`]./.test(token)) return text(token.slice(1, -1));
    if (/^\d/.test(token)) return number(Number(token));
    if (/^(?:true|false)$/i.test(token)) return boolean(truth(/^t/i.test(token)));
    if (token === '(' || token === '[') {
      const items: Datum[] = [];
      while (!this.take(token === '(' ? ')' : ']')) {
        items.push(this.or());
        this.take(',');
      }
      return token === '(' ? (items[0] ?? text('')) : list(items);
    }
    if (!/^\w/.test(token)) cannot(`'${token}' in a template`);
    if (this.take('(')) return this.context.call(token, this.arguments());
    const path = [token];
    while (this.tokens[0] === '.' || this.tokens[0] === '[') {
      if (this.take('.')) path.push(this.tokens.shift() ?? '');
      else
        path.push(
          literalOf(this.primary().items?.[0]?.value ?? NO) ??
            cannot('an index that is known only in the run'),
        );
    }
    const local = this.locals.get(token);
    return local
      ? path.length > 1
        ? cannot(`${path.join('.')} in a template`)
        : local
      : this.context.get(path);
  }
}
