// Works out a Go template, as far as that can be done before the run.
import type { Value } from '../description/types.ts';
import { choose, joinAll, literalOf, NO, truth } from '../description/values.ts';
import { cannot, tooLarge } from '../source.ts';
import { boolean, each, number, pick, testOf, text, type Datum } from '../description/data.ts';
import { date } from './formats.ts';
import { callFunction, memberOf, type Surroundings } from './functions.ts';
import { parseTemplate, type Piece, type Pipeline, type Term } from './template-syntax.ts';

const MAX_STEPS = 200_000;

export interface Variables extends Surroundings {
  get(name: string): Datum;
}

/** The dot, where it stands for all variables. */
const ALL: Datum = { value: ['map[]'] };

class Evaluation {
  private locals = new Map<string, Datum>([['$', ALL]]);
  private steps = 0;

  constructor(private readonly variables: Variables) {}

  pieces(pieces: readonly Piece[], dot: Datum): Value {
    if ((this.steps += pieces.length + 1) > MAX_STEPS) tooLarge('A template expands without end');
    return joinAll(
      pieces.map((piece) => {
        if (typeof piece === 'string') return piece;
        if (piece.kind === 'range') return this.range(piece, dot);
        const datum = this.pipeline(piece.pipeline, dot);
        const [name] = piece.pipeline.names;
        if (name) this.locals.set(name, datum);
        if (piece.kind === 'print') return name ? NO : datum.value;
        const then = (): Value => this.pieces(piece.then, piece.kind === 'with' ? datum : dot);
        return this.branches(testOf(datum), then, () => this.pieces(piece.else, dot));
      }),
    );
  }

  /** A `$variable` that a branch sets has, afterwards, the value of the branch that was taken. */
  private branches(test: Value, then: () => Value, otherwise: () => Value): Value {
    if (literalOf(test) !== undefined) return test.length ? then() : otherwise();
    const before = this.locals;
    const [first, second] = [new Map(before), new Map(before)];
    this.locals = first;
    const one = then();
    this.locals = second;
    const other = otherwise();
    this.locals = new Map(
      [...before].map(([name, old]) => [
        name,
        pick(test, first.get(name) ?? old, second.get(name) ?? old),
      ]),
    );
    return choose(test, one, other);
  }

  private range(piece: Exclude<Piece, string | { kind: 'print' }>, dot: Datum): Value {
    const datum = this.pipeline(piece.pipeline, dot);
    const [itemName, keyName] = piece.pipeline.names.toReversed();
    const body = (item: Datum, key?: Datum): Value => {
      if (itemName) this.locals.set(itemName, item);
      if (keyName && key) this.locals.set(keyName, key);
      else if (keyName) this.locals.delete(keyName);
      return this.pieces(piece.then, item);
    };
    const pairs = datum.entries
      ? [...datum.entries].map(([key, item]) => [text(key), item])
      : datum.items?.map((item, index) => [number(index), item]);
    if (pairs)
      return pairs.length
        ? joinAll(pairs.map(([key, item = ALL]) => body(item, key)))
        : this.pieces(piece.else, dot);
    const before = new Map(this.locals);
    const loop = each(datum, itemName?.slice(1) || 'item', body);
    if (
      [...before].some(
        ([name, old]) => name !== itemName && name !== keyName && this.locals.get(name) !== old,
      )
    )
      cannot('a range that sets a variable, over a list that is known only in the run');
    return piece.else.length ? choose(testOf(datum), loop, this.pieces(piece.else, dot)) : loop;
  }

  pipeline({ commands }: Pipeline, dot: Datum): Datum {
    const result = commands.reduce((piped: Datum | undefined, [first, ...rest]) => {
      const args = [...rest.map((term) => this.term(term, dot)), ...(piped ? [piped] : [])];
      if (first?.kind === 'name' && args.length)
        return callFunction(first.text, args, this.variables);
      if (first?.kind === 'field' && first.path.at(-1) === 'Format')
        return date(args[0], this.term({ ...first, path: first.path.slice(0, -1) }, dot));
      return first && !args.length
        ? this.term(first, dot)
        : cannot('a template calls a method, or what is no function');
    }, undefined);
    return result ?? text('');
  }

  private term(term: Term, dot: Datum): Datum {
    if (term.kind === 'field') {
      const { root, path } = term;
      const start =
        typeof root === 'string' ? this.locals.get(root) : root ? this.pipeline(root, dot) : dot;
      return path.reduce(
        (datum, name) => (datum === ALL ? this.variables.get(name) : memberOf(datum, text(name))),
        start ?? cannot(`a template's ${String(root)} has no value before the run`),
      );
    }
    if (term.kind === 'text') return text(term.text);
    if (term.kind === 'number') return number(Number(term.text));
    if (/^(?:true|false)$/.test(term.text)) return boolean(truth(term.text === 'true'));
    return term.text === 'nil' ? text('') : callFunction(term.text, [], this.variables);
  }
}

export const render = (template: string, variables: Variables): Value =>
  new Evaluation(variables).pieces(parseTemplate(template), ALL);

/** What a `ref:` names, with its type. */
export function reference(expression: string, variables: Variables): Datum {
  const piece = parseTemplate(`{{${expression}}}`)[1];
  return typeof piece === 'object'
    ? new Evaluation(variables).pipeline(piece.pipeline, ALL)
    : text('');
}
