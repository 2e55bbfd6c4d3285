// Writes a value as make text, in which all that is special to make stays text.
import type { Call, Command, Part, Value, Variable } from '../description/types.ts';
import { applies, variablesIn, type Directory } from '../description/uses.ts';
import {
  apply,
  argumentsOf,
  choose,
  join,
  joinAll,
  literalOf,
  opened,
  quoted,
  same,
  use,
} from '../description/values.ts';
import { sketch, withHoles } from '../shell/words.ts';
import { asPattern } from './calls.ts';
import { getsHidden, type Goals } from './goals.ts';
import { fallbackOf, type Names } from './names.ts';
import { OPERATIONS } from './operations.ts';
import { BUILT_IN, RESERVED } from './reserved.ts';

/** In an `assignment` a `#` starts a comment; and outside a `recipe`, no target's own variables are seen. */
export type Context = 'recipe' | 'assignment' | 'define';

const FRONT_DOOR = `make+ -C '$(CURDIR)' -f '$(firstword $(MAKEFILE_LIST))'`;

const isWord = (text?: string): text is string => /^[\w./:@+=-]+$/.test(text ?? '');
export const asFlag = (name: string): string => `--${name.toLowerCase().replaceAll('_', '-')}`;

/** Inside a function's argument: the commas and brackets that make would take for its own. */
function shielded(text: string, mayHoldCommas: boolean): string {
  const characters = [...text];
  const open: number[] = [];
  const commas: [at: number, within?: number][] = [];
  characters.forEach((character, at) => {
    if (character === '(') open.push(at);
    else if (character === ')' && open.pop() === undefined) characters[at] = '$(close-paren)';
    else if (character === ',') commas.push([at, open.at(-1)]);
  });
  for (const at of open) characters[at] = '$(open-paren)';
  for (const [at, within] of mayHoldCommas ? [] : commas)
    if (within === undefined || open.includes(within)) characters[at] = '$(comma)';
  return characters.join('');
}

export class Text {
  constructor(
    readonly names: Names,
    readonly goals: Goals,
    readonly directory: Directory<Command>,
    private readonly isBash: boolean,
  ) {}

  of(value: Value, context: Context): string {
    const text = this.raw(value, context, false);
    return context === 'assignment' ? text.replace(/^(?=\s)|(?<=[\s\\])$/g, '$(empty)') : text;
  }

  /** As an argument of a function or a conditional. */
  argument(value: Value, context: Context, mayHoldCommas = false): string {
    return shielded(this.raw(value, context, true), mayHoldCommas);
  }

  /** A parameter's own default, less what only says that it has none. */
  defaultOf(parameter: Variable): Value {
    const name = this.names.of(parameter);
    const value =
      name === parameter.name ? (fallbackOf(parameter) ?? parameter.value) : parameter.value;
    return this.raw(value, 'recipe', false) === `$(${name})` ? [] : value;
  }

  goalOf(name: Value): Value {
    const text = literalOf(name);
    const found = this.directory.find(name);
    const [first] = found;
    if (argumentsOf(name, 'verbatim')) {
      const meant = this.directory.find(asPattern(name));
      return meant.length && meant.every(getsHidden) ? join('_', name) : name;
    }
    if (!first) return name;
    if (text !== undefined)
      return [
        first.name.includes('*') ? this.goals.matching(first, text) : this.goals.of(first.name),
      ];
    const renamed = found.filter(
      (one) => this.goals.of(one.name) !== one.name.replace(/\*.*\*|\*/, '%'),
    );
    if (
      renamed.length === found.length &&
      found.every((one) => this.goals.of(one.name).startsWith('_') && !one.name.startsWith('_'))
    )
      return join('_', name);
    return renamed.reduce(
      (otherwise: Value, one) =>
        choose(same(name, [one.name]), [this.goals.of(one.name)], otherwise),
      name,
    );
  }

  /** Whether the command takes its named parameters as flags, which no other word can be taken for. */
  takesFlags({ parameters }: Command): boolean {
    const named = parameters.filter(({ kind }) => kind === 'named');
    const isRenamed = named.some(({ variable }) => this.names.of(variable) !== variable.name);
    const fit = named.every(({ variable }) => /^[A-Z][A-Z\d_]*$/.test(this.names.of(variable)));
    return fit && named.length > 0 && (isRenamed || named.length < parameters.length);
  }

  /** The words of a call, and the variable whose words follow them. */
  wordsOf(call: Call): { words: Value[]; rest?: Variable } {
    const callees = call.isFresh ? [] : this.directory.find(call.name);
    const wordFor = (callee: Command, key: string, value: Value): Value | undefined => {
      const parameter = callee.parameters.find((one) => one.key === key);
      if (!parameter) return undefined;
      const name = this.names.of(parameter.variable);
      if (parameter.kind === 'switch') return choose(value, [asFlag(name)]);
      const isFlag =
        parameter.kind === 'flag' || (parameter.kind === 'named' && this.takesFlags(callee));
      return join(isFlag ? asFlag(name) : name, '=', value);
    };
    const [callee] = callees;
    // A word such as NAME=x would set that argument, so it goes by its own argument's name.
    const keyAt = (index: number, value: Value): string | undefined => {
      const all = callee?.parameters ?? [];
      const isSetting = all.some(({ variable }) =>
        withHoles(value).startsWith(`${this.names.of(variable)}=`),
      );
      return isSetting && all[index]?.kind === 'word' ? all[index].key : undefined;
    };
    const words = call.words.flatMap(({ key: given, value }, index) => {
      const key = given ?? keyAt(index, value);
      const word = key === undefined ? value : callee && wordFor(callee, key, value);
      return word ? [word] : [];
    });
    const rest = callee?.parameters.find(({ isShared }) => isShared)?.variable;
    return { words: rest && callee && this.takesFlags(callee) ? [...words, ['--']] : words, rest };
  }

  private call(call: Call): Value {
    const callees = call.isFresh ? [] : this.directory.find(call.name);
    const lineOf = (name: Value): Value => {
      const { words, rest } = this.wordsOf({ ...call, name });
      return joinAll(
        [
          ...words.map(quoted),
          ...(rest && call.rest?.length !== 0 ? [call.rest ?? use(rest)] : []),
        ].flatMap((word) => [' ', word]),
      );
    };
    // Each command that the name may mean has its own words.
    const lines = callees.map((callee) => lineOf([callee.name]));
    const differ = new Set(lines.map((line) => this.raw(line, 'recipe', false))).size > 1;
    const words = differ
      ? joinAll(
          callees.map((callee, index) =>
            choose(same(call.name, [callee.name]), lines[index] ?? []),
          ),
        )
      : (lines[0] ?? lineOf(call.name));
    const exported = (call.exports ?? []).flatMap((one) =>
      this.names.of(one) === one.name ? one.name : [],
    );
    const done = (call.done ?? []).map((name) => ` -o ${this.goals.of(name)}`);
    return join(
      call.forgets && !call.isInCheck ? ' --afresh' : '',
      call.once === true ? ' --once' : call.once ? ` --once=${this.goals.of(call.once)}` : '',
      call.isApart ? ' --apart' : '',
      exported.length ? ` --export=${exported.join(',')}` : '',
      call.isCaptured ? ' -s' : '',
      ...done,
      ...(call.settings ?? []).flatMap((one) => [' ', one]),
      ' ',
      this.goalOf(call.name),
      words,
    );
  }

  private raw(value: Value, context: Context, isNested: boolean): string {
    return value.map((part) => this.part(part, context, isNested)).join('');
  }

  private part(part: Part, context: Context, isNested: boolean): string {
    if (typeof part === 'string') {
      const text = part.replaceAll('$', '$$$$');
      if (context !== 'assignment')
        return isNested ? text.replace(/(?<!\\)\n/g, '$(newline)') : text;
      const isPlain = !isNested && !text.includes('\\#');
      return text
        .replaceAll('\n', '$(newline)')
        .replaceAll('#', isPlain ? '\\#' : '$(number-sign)');
    }
    const inner = (value: Value, isLast = false): string => this.argument(value, context, isLast);
    switch (part.kind) {
      case 'outside':
        if (part.name === 'PWD') return '$(CURDIR)';
        if (part.name === 'SHELL') return '$(shell printenv SHELL)';
        return BUILT_IN.has(part.name) || RESERVED.has(part.name)
          ? `$(call env-or,${part.name},)`
          : `$(${part.name})`;
      case 'variable': {
        const { variable } = part;
        const own = `$(${this.names.of(variable)})`;
        const isUnseen =
          context !== 'recipe' && variable.role === 'parameter' && this.names.early.has(variable);
        const otherwise = isUnseen ? this.defaultOf(variable) : [];
        return otherwise.length ? `$(or ${own},${this.stripped(inner(otherwise))})` : own;
      }
      case 'if':
        return `$(if ${inner(part.test)},${inner(part.then)}${part.else.length ? `,${inner(part.else)}` : ''})`;
      case 'each': {
        const start = `$(foreach ${this.names.of(part.item)},${inner(part.list)},${inner(part.body, true)}`;
        return part.isTight ? `$(call run-together,${start}<end>))` : `${start})`;
      }
      case 'call':
        return `${part.call.isInCheck ? FRONT_DOOR : '$(+run)'}${this.raw(this.call(part.call), context, isNested)}`;
      case 'apply':
        return this.operation(part, context, isNested);
    }
  }

  /** Keeps the spaces at the ends of an argument that make would strip. */
  private stripped(text: string): string {
    return text.replace(/^(?=\s)|(?<=\s)$/g, '$(empty)');
  }

  private operation(
    { operation, args }: Extract<Part, { kind: 'apply' }>,
    context: Context,
    isNested: boolean,
  ): string {
    const [first = [], second = []] = args;
    const [one, other] = [literalOf(first), literalOf(second)];
    if (operation === 'same' && isWord(other) && !this.mayBeSeveral(first))
      return this.raw(apply('among', second, first), context, isNested);
    if (
      operation === 'trim' &&
      !applies([first], 'output') &&
      !/\S(?:\s\s+|[\n\t])\S/.test(sketch(first))
    )
      return this.raw(apply('strip', first), context, isNested);
    if (operation === 'verbatim') return this.raw(first, context, isNested);
    if (operation === 'exists' && isWord(one)) return `$(realpath ${one})`;
    if (operation === 'quote' && this.holdsNoQuote(first))
      return `'${this.raw(first, context, isNested)}'`;
    if (operation === 'output' && context === 'define')
      return `$(shell ${shielded(this.raw(first, context, false), true)})`;
    const mayHaveLines = operation === 'quote' && this.isBash && applies([first], 'output');
    const template = OPERATIONS[mayHaveLines ? 'quoteLines' : operation];
    const isUnary = /^\$\(\w+ @1\)$/.test(template);
    const texts = args.map((value) => this.argument(value, context, isUnary));
    return template.replace(/@(\d)/g, (_, number: string, at: number) => {
      if (number === '0') return texts.map((text) => this.stripped(text)).join(',');
      const text = texts[Number(number) - 1] ?? '';
      return template[at - 1] === ' ' ? text.replace(/^ /, '$(space)') : text;
    });
  }

  /** Then one of its words must not pass for the whole. */
  private mayBeSeveral(value: Value): boolean {
    return (
      applies([value], 'output') ||
      /\S\s+\S/.test(sketch(value)) ||
      variablesIn([value]).some((one) => this.names.lists.has(one))
    );
  }

  private holdsNoQuote(value: Value): boolean {
    return opened(value).every((part) => {
      if (typeof part === 'string') return !part.includes("'");
      if (part.kind === 'if') return this.holdsNoQuote(part.then) && this.holdsNoQuote(part.else);
      return part.kind === 'apply' && /^(?:system|processor|root)$/.test(part.operation);
    });
  }
}
