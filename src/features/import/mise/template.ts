// Works out Tera's templates, as far as that can be done before the run.
import { each, list, pick, testOf, text, type Datum } from '../description/data.ts';
import type { Value } from '../description/types.ts';
import { choose, joinAll, literalOf, NO } from '../description/values.ts';
import { cannot } from '../source.ts';
import { Expression, type Context } from './expression.ts';

const RAW = /\{%-?\s*raw\s*-?%\}([^]*?)\{%-?\s*endraw\s*-?%\}/;
const ACTIVE = /\{([{%])(-?)((?:"[^"]*"|'[^']*'|`[^`]*`|[^"'`])*?)(-?)[}%]\}/;
const TAG = new RegExp(`${RAW.source}|\\{#[^]*?#\\}|${ACTIVE.source}`, 'g');
const TOKEN = /"[^"]*"|'[^']*'|`[^`]*`|[=!<>]=|\d+(?:\.\d+)?|\w+|\S/g;

type Piece = string | { readonly isStatement: boolean; readonly tokens: readonly string[] };

function piecesOf(template: string): Piece[] {
  const pieces: Piece[] = [];
  let [at, trims] = [0, false];
  const addText = (written: string, trimsEnd: boolean): void => {
    if (/\{[{%]/.test(written)) cannot('a template with a tag that is not closed');
    const kept = trims ? written.trimStart() : written;
    pieces.push(trimsEnd ? kept.trimEnd() : kept);
  };
  for (const {
    0: whole,
    1: raw,
    2: sign,
    3: before,
    4: body,
    5: after,
    index,
  } of template.matchAll(TAG)) {
    addText(template.slice(at, index), Boolean(before) || whole.startsWith('{#-'));
    pieces.push(
      sign ? { isStatement: sign === '%', tokens: body?.match(TOKEN) ?? [] } : (raw ?? ''),
    );
    [at, trims] = [index + whole.length, Boolean(after) || whole.endsWith('-#}')];
  }
  addText(template.slice(at), false);
  return pieces;
}

class Evaluation {
  private at = 0;
  private locals = new Map<string, Datum>();

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly context: Context,
  ) {}

  whole(): Value {
    const value = this.block(true);
    return this.at < this.pieces.length ? cannot('a template with an end too many') : value;
  }

  private evaluate(tokens: readonly string[]): Datum {
    return new Expression([...tokens], this.context, this.locals).whole();
  }

  /** Up to the statement that ends it. Unless it `counts`, it is only passed over. */
  private block(counts: boolean): Value {
    const values: (Value | string)[] = [];
    for (let piece = this.pieces[this.at]; piece !== undefined; piece = this.pieces[this.at]) {
      const [keyword = '', ...rest] =
        typeof piece === 'string' || !piece.isStatement ? [] : piece.tokens;
      if (/^(?:el|end)/.test(keyword)) break;
      this.at++;
      if (typeof piece === 'string') values.push(piece);
      else if (keyword === 'if') values.push(this.choice(rest, counts));
      else if (keyword === 'for') values.push(this.loop(rest, counts));
      else if (!counts) continue;
      else if (keyword === 'set') this.locals.set(rest[0] ?? '', this.evaluate(rest.slice(2)));
      else
        values.push(
          keyword ? cannot(`'${keyword}' in a template`) : this.evaluate(piece.tokens).value,
        );
    }
    return joinAll(values);
  }

  private end(): readonly string[] {
    const piece = this.pieces[this.at++];
    return typeof piece === 'object'
      ? piece.tokens
      : cannot('a template with a block that has no end');
  }

  private choice(tokens: readonly string[], counts: boolean): Value {
    const test = counts ? testOf(this.evaluate(tokens)) : NO;
    const before = new Map(this.locals);
    const then = this.block(counts && test.length > 0);
    const first = this.locals;
    this.locals = before;
    const [keyword, ...rest] = this.end();
    const goesOn = counts && !literalOf(test);
    const otherwise =
      keyword === 'elif' ? this.choice(rest, goesOn) : keyword === 'else' ? this.block(goesOn) : NO;
    if (keyword === 'else') this.end();
    for (const name of [...first.keys()])
      this.locals.set(
        name,
        pick(test, first.get(name) ?? text(''), this.locals.get(name) ?? text('')),
      );
    return choose(test, then, otherwise);
  }

  private loop([name = '', , ...tokens]: readonly string[], counts: boolean): Value {
    const start = this.at;
    const round = (item: Datum): Value => (
      (this.at = start),
      this.locals.set(name, item),
      this.block(true)
    );
    const datum = counts ? this.evaluate(tokens) : list([]);
    const value = datum.items ? joinAll(datum.items.map(round)) : each(datum, name, round);
    this.at = start;
    this.block(false);
    this.end();
    return value;
  }
}

export const render = (template: string, context: Context): Value =>
  new Evaluation(piecesOf(template), context).whole();
