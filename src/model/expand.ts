// Expands make text, as far as that can be known.
import { branchesOf, partsOf, type Expression } from '../syntax/expression.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import {
  functionCall,
  isFunction,
  replaceReferences,
  type FunctionCall,
  type Reference,
} from '../syntax/references.ts';
import { trim, trimStart, words } from '../syntax/text.ts';
import { glob, isGlob } from './disk.ts';
import { absolute, patsubst, TEXT_FUNCTIONS } from './functions.ts';
import { implies, type Guard } from './guards.ts';
import {
  isKnown,
  isPattern,
  isSetByMake,
  patternOf,
  UNKNOWN,
  useMarkedBy,
  withoutMarks,
} from './names.ts';
import { livePieces, Variables, type Piece } from './variables.ts';

/** What is true of one run of make. Without it, only what follows from the makefiles' text is known. */
export interface World {
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly commandLine: ReadonlyMap<string, string>;
  /** Values that make has given, for variables that cannot be worked out. */
  readonly facts: ReadonlyMap<string, string>;
  /** Variables may come from a source that was not read, so one that is not set is unknown. */
  readonly isPartial?: boolean;
}

export interface Reader {
  readonly variables: Variables;
  readonly world?: World;
  readonly isOverdue?: () => boolean;
  guard(): Guard;
  makefileList(): string;
  /** Runs `action` as something that may happen any number of times, or never. */
  perhaps<Result>(action: () => Result): Result;
  use(reference: Reference, throughVariable: boolean): string | undefined;
  evaluate(source: string): void;
  giveUp(): void;
}

const MAX_STEPS = 3_000_000;
/** For a reader in a hurry, the steps that may go into branches which make may not take: in one text, and in all. */
const MAX_GUESSES_AT_ONCE = 400;
const MAX_GUESSES = 20_000;
const MAX_DEPTH = 150;
const MAX_LENGTH = 4_000_000;

/** Expands text as make would, as far as that can be known. */
export class Expander {
  /** Collects the names of the variables that are looked up. */
  reads = new Set<string>();
  inTemplate = false;
  readonly unknowns = new Set<string>();
  private locals = new Map<string, string>();
  private readonly active: string[] = [];
  private effects = 0;
  private steps = 0;
  private depth = 0;
  private guessing = 0;
  private guesses = 0;
  private guessesLeft = 0;

  constructor(private readonly reader: Reader) {}

  expand(text: string): string {
    if (!text.includes('$')) return text;
    if (this.depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return this.tooMuch();
    if (this.reader.isOverdue && this.isLate()) return this.tooMuch();
    this.depth++;
    let length = 0;
    const result = replaceReferences(text, (reference) => {
      const value = length > MAX_LENGTH ? '' : this.reference(reference);
      length += value.length;
      return value;
    });
    this.depth--;
    return length > MAX_LENGTH ? this.tooMuch() : result;
  }

  /** Expands `text`, and says which variables that took. */
  tracing(text: string): { value: string; reads: Set<string> } {
    const outer = this.reads;
    const reads = (this.reads = new Set());
    const value = this.expand(text);
    this.reads = outer;
    if (this.depth) for (const name of reads) outer.add(name);
    return { value, reads };
  }

  private isLate(): boolean {
    if (!this.depth)
      this.guessesLeft = Math.max(0, Math.min(MAX_GUESSES_AT_ONCE, MAX_GUESSES - this.guesses));
    if (this.guessing && this.guessesLeft-- <= 0) return true;
    this.guesses += Number(this.guessing > 0);
    return this.reader.isOverdue?.() === true;
  }

  private perhaps(action: () => string): string {
    this.guessing++;
    const result = this.reader.perhaps(action);
    this.guessing--;
    return result;
  }

  private tooMuch(): string {
    this.reader.giveUp();
    return UNKNOWN;
  }

  private reference(reference: Reference): string {
    if (reference.body === '$' && !reference.bracket) return '$';
    const mark = looksLikeExpression(reference)
      ? this.reader.use(reference, this.active.length > 0 && !this.inTemplate)
      : undefined;
    if (mark !== undefined) return mark;
    const call = functionCall(reference);
    if (call) return this.call(call);
    const text = withoutMarks(this.expand(reference.body));
    if (!text.includes(':')) return this.variable(text);
    const [, name, from = '', to = ''] = /^([^:]*):([^=]*)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) return this.variable(text);
    const value = withoutMarks(this.variable(name));
    return isPattern(from) ? patsubst(from, to, value) : patsubst(`%${from}`, `%${to}`, value);
  }

  /** One of several texts. A template is read in all its forms; elsewhere only the expressions in them are kept. */
  private anyOf(values: string[]): string {
    if (this.inTemplate && values.some((value) => value.includes('\n'))) return values.join('\n');
    const marks = values.flatMap(words).filter((word) => useMarkedBy(word) !== undefined);
    return marks.length ? ` ${marks.join(' ')} ${UNKNOWN} ` : UNKNOWN;
  }

  variable(name: string, called = false): string {
    const local = this.locals.get(name);
    if (local !== undefined) return local;
    const { variables, world } = this.reader;
    if (!isKnown(name)) {
      const candidates = variables.matching(patternOf(name));
      return this.perhaps(() =>
        this.anyOf(candidates.map((other) => this.variable(other, called))),
      );
    }
    if (name === 'MAKEFILE_LIST') return this.reader.makefileList();
    this.reads.add(name);
    if (
      this.active.includes(name) &&
      (!called || [...this.locals.values()].some((value) => !isKnown(value)))
    )
      return UNKNOWN;
    this.active.push(name);
    const given = world?.commandLine.get(name);
    const value =
      given !== undefined && !variables.piecesOf(name).length
        ? this.expand(given)
        : this.assemble(name);
    this.active.pop();
    const meansTheSameLater =
      !called && (!this.locals.size || variables.piecesOf(name).every((piece) => piece.expanded));
    if (!value.includes(UNKNOWN) || !meansTheSameLater || value !== withoutMarks(value))
      return value;
    this.unknowns.add(name);
    return world?.facts.get(name) ?? value;
  }

  /** The variables that an expression takes with `%`. Only those in its branches count as read: they name rules. */
  valuesFor(expression: Expression): Map<string, string> {
    if (partsOf(expression).every(({ kind }) => kind !== 'variable')) return new Map();
    const outer = this.reads;
    const inBranches = branchesOf(expression).flat();
    return new Map(
      partsOf(expression).flatMap((part) => {
        if (part.kind !== 'variable') return [];
        if (!inBranches.includes(part)) this.reads = new Set();
        const value = withoutMarks(this.variable(part.name));
        this.reads = outer;
        return [[part.name, value] as const];
      }),
    );
  }

  private assemble(name: string): string {
    const guard = this.reader.guard();
    const live = livePieces(this.reader.variables.piecesOf(name), guard);
    const valueOf = (piece: Piece): string =>
      piece.expanded ? piece.text : this.expand(piece.text);
    if (live.some((piece) => !piece.appends && !implies(guard, piece.guard)))
      return this.perhaps(() => this.anyOf(live.map(valueOf)));
    const inherited = live[0]?.appends === false ? '' : this.inherited(name);
    const values = live
      .filter((piece) => piece.text)
      .map((piece) =>
        implies(guard, piece.guard)
          ? valueOf(piece)
          : this.perhaps(() => this.anyOf([valueOf(piece)])),
      );
    return [...(inherited ? [inherited] : []), ...values].join(' ');
  }

  private inherited(name: string): string {
    const { world, variables } = this.reader;
    if (!world && !isSetByMake(name)) variables.inheriting.add(name);
    if (world && name === 'CURDIR') return process.cwd();
    if (world && name === 'MAKECMDGOALS') return '';
    return world?.environment[name] ?? (isSetByMake(name) || world?.isPartial ? UNKNOWN : '');
  }

  private withLocals(locals: [string, string][], action: () => string): string {
    const outer = this.locals;
    this.locals = new Map([...outer, ...locals]);
    const result = action();
    this.locals = outer;
    return result;
  }

  private call({ name, args }: FunctionCall): string {
    const [first = '', second = '', third = ''] = args;
    if (/^(?:eval|info|warning|error)$/.test(name)) this.effects++;
    switch (name) {
      case 'if':
        return this.choose(first, second, third);
      case 'or':
      case 'and':
        return this.shortCircuit(args, name === 'or');
      case 'foreach':
        return this.foreach(trim(this.expand(first)), withoutMarks(this.expand(second)), third);
      case 'let':
        return this.bind(words(this.expand(first)), this.expand(second), third);
      case 'intcmp':
        return this.compare(args);
      case 'call':
        return this.callVariable(
          trim(this.expand(first)),
          args.slice(1).map((argument) => this.expand(argument)),
        );
      case 'strip':
        return words(this.expand(first)).join(' ');
      case 'value':
        return this.rawValue(trim(this.expand(first)));
      case 'eval':
        this.reader.evaluate(first);
        return '';
      default:
        return this.plainCall(
          name,
          args.map((argument) => withoutMarks(this.expand(argument))),
        );
    }
  }

  private plainCall(name: string, args: string[]): string {
    const { world } = this.reader;
    const text = args[0] ?? '';
    const known = Object.hasOwn(TEXT_FUNCTIONS, name) ? TEXT_FUNCTIONS[name] : undefined;
    if (known) return known(...args, '', '');
    if (name === 'wildcard') {
      const whateverMatches = (word: string): string =>
        isGlob(word) ? word.replace(/[*?[](?:.*[*?\]])?/, UNKNOWN) : UNKNOWN + word;
      return words(text)
        .flatMap((word) => (world && isKnown(word) ? glob(word) : whateverMatches(word)))
        .join(' ');
    }
    if (world && (name === 'abspath' || name === 'realpath')) return absolute(text);
    if (world && name === 'shell' && trim(text) === 'pwd') return process.cwd();
    if (world && name === 'origin' && isKnown(text)) return this.originOf(trim(text), world);
    return UNKNOWN;
  }

  private originOf(name: string, world: World): string {
    const last = this.reader.variables.piecesOf(name).at(-1);
    if (this.locals.has(name)) return 'automatic';
    if (last && !implies(this.reader.guard(), last.guard)) return UNKNOWN;
    if (last) return last.undefines ? 'undefined' : last.overrides ? 'override' : 'file';
    if (world.commandLine.has(name)) return 'command line';
    if (name in world.environment) return 'environment';
    return isSetByMake(name) || world.isPartial ? UNKNOWN : 'undefined';
  }

  rawValue(name: string): string {
    const { variables, world } = this.reader;
    const pieces = livePieces(variables.piecesOf(name), this.reader.guard());
    this.reads.add(name);
    if (!pieces.length || !isKnown(name) || this.locals.has(name))
      return world?.commandLine.get(name) ?? this.variable(name);
    const texts = pieces.map((piece) => piece.text);
    return pieces.every((piece) => implies(this.reader.guard(), piece.guard))
      ? texts.filter(Boolean).join(' ')
      : this.anyOf(texts);
  }

  private choose(condition: string, then: string, otherwise: string): string {
    const value = this.expand(trim(condition));
    // The command line may turn the condition round, and an expression must be seen in either case.
    const hidesExpression = !this.reader.world && /\$[({]\+/.test(then + otherwise);
    if (isKnown(value) && !hidesExpression) return this.expand(value ? then : otherwise);
    return this.perhaps(() => this.anyOf([this.expand(then), this.expand(otherwise)]));
  }

  private shortCircuit(args: string[], stopsOnText: boolean): string {
    let value = '';
    for (const [index, argument] of args.entries()) {
      value = withoutMarks(this.expand(trim(argument)));
      if (!isKnown(value))
        return this.perhaps(
          () => (args.slice(index + 1).forEach((rest) => this.expand(rest)), UNKNOWN),
        );
      if (Boolean(value) === stopsOnText) break;
    }
    return value;
  }

  private foreach(name: string, list: string, body: string): string {
    return words(list)
      .map((word) => {
        const once = (): string => this.withLocals([[name, word]], () => this.expand(body));
        if (isKnown(word)) return once();
        // The body may come any number of times.
        const { effects } = this;
        const text = this.perhaps(once);
        const isOnlyEffects = !trim(text) && this.effects > effects;
        return !isKnown(text) || isOnlyEffects || text.includes('\n') ? text : UNKNOWN;
      })
      .join(' ');
  }

  /** `let` gives each name a word, and the last name all that is left. */
  private bind(names: string[], list: string, body: string): string {
    let rest = trimStart(list);
    const locals = names.map((name, index): [string, string] => {
      if (index === names.length - 1) return [name, rest];
      const word = words(rest)[0] ?? '';
      rest = word.includes(UNKNOWN) ? UNKNOWN : trimStart(rest.slice(word.length));
      return [name, word];
    });
    return this.withLocals(locals, () => this.expand(body));
  }

  private compare([left = '', right = '', ...branches]: string[]): string {
    const numbers = [left, right].map((text) => trim(this.expand(text)));
    if (!numbers.every((text) => /^[+-]?\d+$/.test(text)))
      return this.perhaps(() => this.anyOf(branches.map((text) => this.expand(text))));
    const [one = 0n, other = 0n] = numbers.map(BigInt);
    if (!branches.length) return one === other ? String(one) : '';
    const [less = '', equal = '', greater = equal] = branches;
    return this.expand(one < other ? less : one === other ? equal : greater);
  }

  private callVariable(name: string, args: string[]): string {
    if (isFunction(name)) return this.plainCall(name, args.map(withoutMarks));
    const hidden = [...this.locals.keys()]
      .filter((key) => /^\d+$/.test(key))
      .map((key): [string, string] => [key, '']);
    return this.withLocals(
      [
        ...hidden,
        ...[name, ...args].map((value, index): [string, string] => [String(index), value]),
      ],
      () => this.variable(name, true),
    );
  }
}
