// What a command is made of: its values, the variables in them, and the commands that it calls.
import { escapeRegExp } from '../../../syntax/text.ts';
import type { Call, Command, Part, Value, Variable } from './types.ts';
import { choicesOf, inside, literalOf, use, valuesOfCall } from './values.ts';

export type Leaf = Exclude<Part, string>;

/** Those that stand in its rule line, which make needs as it reads. */
export function earlyValues(command: Command): Value[] {
  const { onlyIf, condition, folder, required, needs, environment } = command;
  return [
    ...[onlyIf ?? [], condition ?? [], folder ?? []],
    ...required.map(({ value }) => value),
    ...[...needs.flat(), ...command.after].flatMap(valuesOfCall),
    ...environment.flatMap((setting) => [setting.value, setting.onlyIf ?? []]),
    ...[...command.status, ...command.sources, ...command.outputs],
    ...[...command.questions, ...command.dotenv, ...command.early.map(use)],
  ];
}

export function valuesOf(command: Command): Value[] {
  return [
    ...earlyValues(command),
    ...command.preconditions.flatMap(({ test, message }) => [test, message]),
    ...command.steps.map(({ text }) => text),
  ];
}

/** Every part that is not text, and those of the variables that `enters` lets in. */
export function partsIn(
  values: readonly Value[],
  enters: (variable: Variable) => boolean = () => true,
): Leaf[] {
  const [found, seen] = [[] as Leaf[], new Set<Variable>()];
  const visit = (value: Value): void => {
    for (const part of value) {
      if (typeof part === 'string') continue;
      found.push(part);
      inside(part).forEach(visit);
      if (part.kind !== 'variable' || seen.has(part.variable)) continue;
      seen.add(part.variable);
      if (enters(part.variable)) visit(part.variable.value);
    }
  };
  values.forEach(visit);
  return found;
}

export const variablesIn = (
  values: readonly Value[],
  enters?: (one: Variable) => boolean,
): Variable[] =>
  partsIn(values, enters).flatMap((part) => (part.kind === 'variable' ? part.variable : []));

export const applies = (values: readonly Value[], operation: string): boolean =>
  partsIn(values).some((part) => part.kind === 'apply' && part.operation === operation);

/** Those of the variables that run a command or may stop the run, each after those that it needs. */
export function withEffects(variables: readonly Variable[]): Variable[] {
  const [found, seen] = [[] as Variable[], new Set<Variable>()];
  const visit = (variable: Variable): void => {
    if (seen.has(variable) || !variables.includes(variable)) return;
    seen.add(variable);
    variablesIn([variable.value]).forEach(visit);
    const own = partsIn([variable.value], (one) => !variables.includes(one) && !one.isFact);
    if (own.some((part) => part.kind === 'apply' && /^(?:output|error)$/.test(part.operation)))
      found.push(variable);
  };
  variables.forEach(visit);
  return found;
}

export const callsIn = (values: readonly Value[]): Call[] =>
  partsIn(values, () => false).flatMap((part) => (part.kind === 'call' ? part.call : []));

export const callTo = (name: string): Call => ({ name: [name], words: [] });

export const callsOf = (command: Command): Call[] => [
  ...command.needs.flat(),
  ...partsIn(valuesOf(command)).flatMap((part) => (part.kind === 'call' ? part.call : [])),
  ...command.after,
];

export const wildcardOf = (name: string): RegExp =>
  new RegExp(`^${name.split('*').map(escapeRegExp).join('(.*)')}$`);

/** Finds what a call may mean, among things with names and aliases. */
export class Directory<T extends { name: string; aliases: readonly string[] }> {
  private readonly byName = new Map<string, T[]>();
  private readonly all: T[] = [];

  constructor(all: readonly T[]) {
    for (const one of all) this.add(one);
    for (const one of all)
      for (const alias of one.aliases) if (!this.byName.has(alias)) this.byName.set(alias, [one]);
  }

  add(one: T): void {
    this.all.push(one);
    this.byName.set(one.name, [...(this.byName.get(one.name) ?? []), one]);
  }

  find(name: Value): T[] {
    const text = literalOf(name);
    const exact = text === undefined ? undefined : this.byName.get(text);
    if (exact) return exact;
    const choices = text === undefined ? choicesOf(name) : undefined;
    if (choices) return [...new Set(choices.flatMap((one) => this.find([one])))];
    const sample = name.map((part) => (typeof part === 'string' ? part : '*')).join('');
    const fits = (one: T): boolean => one.name.includes('*') && wildcardOf(one.name).test(sample);
    if (text !== undefined) return this.all.filter(fits).slice(0, 1);
    const pattern = wildcardOf(sample);
    return this.all.filter((one) => pattern.test(one.name) || fits(one));
  }
}
