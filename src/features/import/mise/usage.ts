// The arguments and flags of a task, from its usage text.
import type { Command, Parameter, Value, Variable } from '../description/types.ts';
import { boolean, text, wordList, type Datum } from '../description/data.ts';
import {
  apply,
  choose,
  either,
  join,
  joinAll,
  NO,
  not,
  outside,
  quoted,
  same,
  use,
  YES,
} from '../description/values.ts';
import { cannot } from '../source.ts';

/** A node of KDL. */
interface Entry {
  readonly words: string[];
  readonly fields: Map<string, string>;
  children: Entry[];
}

const SPACE = String.raw`//.*|/\*[^]*?\*/|\\\s*\n`;
const WORD = String.raw`"""([^]*?)"""|r?(#+)"([^]*?)"\3|"((?:\\[^]|[^"\\])*)"|([^\s{};"]+)`;
const TOKEN = new RegExp(String.raw`${SPACE}|([\w-]+=)?(?:${WORD})|([{};\n])`, 'g');

const FIRST_MARK = 0x100000;
const MARKS = /[\u{100000}-\u{10FFFF}]/u;

function entriesOf(tokens: Iterator<RegExpExecArray>): Entry[] {
  const entries: Entry[] = [];
  let entry: Entry | undefined;
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const [, key, long, , raw, quoted, bare, sign] = next.value;
    const word =
      long ??
      raw ??
      quoted?.replace(/\\(.)/g, (_, one) => (one === 'n' ? '\n' : one)) ??
      bare?.replace(/^#/, '');
    if (sign === '}') break;
    if (sign === '{') Object.assign(entry ?? {}, { children: entriesOf(tokens) });
    if (sign) entry = undefined;
    if (word === undefined) continue;
    if (!entry) entries.push((entry = { words: [], fields: new Map(), children: [] }));
    if (key) entry.fields.set(key.slice(0, -1), word);
    else entry.words.push(word);
  }
  return entries;
}

export interface Declared {
  readonly name: string;
  readonly kind: Parameter['kind'];
  readonly short?: string;
  readonly isRequired?: boolean;
  readonly default?: Value;
  readonly env?: string;
  readonly choices?: readonly string[];
  readonly help?: string;
  readonly isQuoted?: boolean;
}

function declaredBy({ words: [kind, spec = ''], fields, children }: Entry): Declared {
  const inner = children.find(({ words }) => words[0] === 'arg');
  const child = (name: string): string[] | undefined =>
    [...children, ...(inner?.children ?? [])]
      .find(({ words }) => words[0] === name)
      ?.words.slice(1);
  const field = (name: string): string | undefined =>
    fields.get(name) ?? inner?.fields.get(name) ?? child(name)?.join(' ');
  const isMany = field('var') === 'true' || /\.\.\.|…/.test(spec);
  const otherwise = field('default');
  const common = {
    default: otherwise === undefined ? undefined : join(otherwise),
    env: field('env'),
    choices: child('choices'),
    help: field('help'),
  };
  if (kind === 'arg') {
    const isRequired =
      common.default === undefined &&
      (field('required') ?? String(!spec.startsWith('['))) === 'true';
    return {
      ...common,
      name: /[\w-]*\w/.exec(spec.replace('-- ', ''))?.[0] ?? cannot(`the argument ${spec}`),
      kind: isMany ? 'rest' : 'word',
      isRequired,
    };
  }
  const [long, short] = [/--([\w-]+)/, /(?:^|\s)-(\w)\b/].map((pattern) => pattern.exec(spec)?.[1]);
  if (isMany || field('count') === 'true' || field('negate'))
    cannot(`the flag ${spec}, which counts, repeats or has a negation`);
  const takesValue = Boolean(inner) || /[<[]/.test(spec);
  return {
    ...common,
    name: long ?? short ?? cannot(`the flag ${spec}`),
    short,
    kind: takesValue ? 'flag' : 'switch',
    isRequired: field('required') === 'true',
  };
}

/** Gives a command its parameters, and the `usage_` variables that mise would set. */
export class Usage {
  private readonly declared = new Map<string, { one: Declared; variable: Variable }>();

  constructor(private readonly command: Command) {}

  get isEmpty(): boolean {
    return !this.declared.size;
  }

  read(spec: Value): void {
    // What only the run knows stands as one character, which says what part it is.
    const written = spec
      .map((part, at) => (typeof part === 'string' ? part : String.fromCodePoint(FIRST_MARK + at)))
      .join('');
    const restored = (value: Value): Value =>
      joinAll(
        [...value.join('')].map((one) => {
          const at = (one.codePointAt(0) ?? 0) - FIRST_MARK;
          return at >= 0 ? spec.slice(at, at + 1) : one;
        }),
      );
    for (const entry of entriesOf(written.matchAll(TOKEN))) {
      if (entry.words[0] === 'cmd') cannot('a usage with subcommands');
      if (!/^(?:arg|flag)$/.test(entry.words[0] ?? '')) continue;
      const one = declaredBy(entry);
      if (MARKS.test(one.choices?.join() ?? ''))
        cannot(`choices for ${one.name} that are known only in the run`);
      this.declare({
        ...one,
        default: one.default && restored(one.default),
        help: one.help?.split(MARKS).join('...'),
      });
    }
  }

  /** As mise puts it into a script. */
  declare(one: Declared): Datum {
    const { command } = this;
    const key = one.name.replaceAll('-', '_');
    if (!this.declared.has(key)) {
      const written = one.kind === 'switch' ? NO : (one.default ?? NO);
      const name = key.toUpperCase();
      const value =
        one.env && one.env !== name && one.kind !== 'switch'
          ? either(outside(one.env), written)
          : written;
      const variable: Variable = { name, value, role: 'parameter', owner: command.name };
      const isRequired = one.isRequired && !value.length;
      this.declared.set(key, { one, variable });
      command.parameters.push({
        variable,
        key,
        kind: one.kind,
        short: one.short,
        isRequired,
        isQuoted: one.isQuoted,
      });
      if (one.choices && (isRequired || value.length))
        command.required.push({ value: use(variable), allowed: one.choices });
      else if (one.choices) {
        const fits = either(
          not(use(variable)),
          apply('among', one.choices.join(' '), use(variable)),
        );
        command.preconditions.push({
          test: choose(fits, ['true'], ['false']),
          message: [`${one.name} must be one of: ${one.choices.join(', ')}`],
        });
      } else if (one.isRequired && (one.kind !== 'word' || !isRequired))
        command.required.push({ value: use(variable), allowed: [] });
      if (one.help)
        command.description += `\n${/flag|switch/.test(one.kind) ? `--${one.name}` : name}: ${one.help}`;
    }
    const datum = this.datum(key);
    if (one.default?.length === 0 && /word|flag/.test(one.kind))
      return text(either(datum.value, ["''"]));
    // Only words that are given get their quotes from MakePlus.
    if (one.isQuoted && one.kind === 'word' && one.default && quoted(one.default) !== one.default)
      return text(choose(same(datum.value, one.default), quoted(one.default), datum.value));
    return one.kind === 'rest' ? text(datum.words ?? NO) : datum;
  }

  private datum(key: string): Datum {
    const found = this.declared.get(key);
    if (!found) return text('');
    const { one, variable } = found;
    if (one.kind === 'rest') return wordList(use(variable));
    if (one.kind !== 'switch') return text(use(variable));
    return boolean(
      one.default?.[0] === 'true'
        ? YES
        : either(use(variable), one.env ? apply('among', 'true 1', outside(one.env)) : NO),
    );
  }

  /** For `{{usage.name}}`, which mise pastes as it is. */
  pasted(name: string): Datum {
    const key = name.replaceAll('-', '_');
    const { parameters } = this.command;
    const at = parameters.findIndex((one) => one.key === key && one.kind !== 'rest');
    if (parameters[at]) parameters[at] = { ...parameters[at], isPasted: true };
    return this.datum(key);
  }

  export(): void {
    for (const [key, { one, variable }] of this.declared) {
      const datum = this.datum(key);
      const isAlwaysSet = one.default !== undefined || one.isRequired;
      // mise quotes the words of a list, and so also a default that is empty.
      const words =
        datum.words && one.default?.length === 0 ? either(datum.words, ["''"]) : datum.words;
      const value = one.kind === 'switch' && !isAlwaysSet ? ['true'] : (words ?? datum.value);
      this.command.environment.push({
        name: `usage_${key}`,
        value,
        onlyIf: isAlwaysSet ? undefined : (datum.test ?? use(variable)),
      });
    }
  }

  /** The words that the user gave, for a script that reads them itself. */
  words(): Value {
    const all = [...this.declared.values()].sort(
      (a, b) => Number(/word|rest/.test(a.one.kind)) - Number(/word|rest/.test(b.one.kind)),
    );
    return joinAll(
      all.map(({ one, variable }) => {
        const value = use(variable);
        const flag = one.name.length > 1 ? `--${one.name}` : `-${one.name}`;
        const isGiven = one.default ? not(same(value, one.default)) : value;
        if (one.kind === 'switch') return choose(value, [flag]);
        return one.kind === 'flag'
          ? choose(isGiven, join(flag, ' ', value))
          : one.default
            ? choose(isGiven, value)
            : value;
      }),
      ' ',
    );
  }
}
