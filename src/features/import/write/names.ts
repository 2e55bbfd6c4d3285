// Gives each variable a name. Make has one set of names, where the other tools have one for each task.
import { addTo } from '../../../model/names.ts';
import type { Command, Description, Parameter, Value, Variable } from '../description/types.ts';
import {
  applies,
  callsOf,
  earlyValues,
  partsIn,
  valuesOf,
  variablesIn,
  type Directory,
} from '../description/uses.ts';
import {
  argumentsOf,
  either,
  keyOf,
  knownOf,
  sole,
  use,
  variableOf,
} from '../description/values.ts';
import { AMBIENT, BUILT_IN, RESERVED, STEERS } from './reserved.ts';

export const asIdentifier = (text: string): string =>
  text
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '')
    .replace(/^(?=\d|$)/, '_');

/** The default, if the variable is the outside one of its own name, or else that. */
export function fallbackOf({ name, value }: Variable): Value | undefined {
  const isOwn = (one: Value = []): boolean => keyOf(one) === keyOf([{ kind: 'outside', name }]);
  if (isOwn(value)) return [];
  const [first, ...rest] = argumentsOf(value, 'or') ?? [];
  if (isOwn(first)) return either(...rest);
  const [asked, otherwise] = argumentsOf(value, 'setOr') ?? [];
  return asked?.[0] === name ? otherwise : undefined;
}

export class Names {
  /** Those that are set for one target only. */
  readonly scoped = new Set<Variable>();
  /** The parameters that take any number of words. */
  readonly lists = new Set<Variable>();
  /** Those that make needs as it reads a rule. */
  readonly early: Set<Variable>;
  private readonly names = new Map<Variable, string>();
  private readonly taken = new Set(RESERVED);
  /** For an outside name, the variables and commands that read it. */
  private readonly readers = new Map<string, (Variable | Command)[]>();
  private readonly users = new Map<Variable, Command[]>();
  private readonly loaded: ReadonlyMap<string, string>;

  constructor(
    { commands, variables, early, dotenv, loaded }: Description,
    private readonly directory: Directory<Command>,
    tests: readonly Value[],
  ) {
    this.loaded = loaded;
    const all = new Set(variablesIn([...[...variables, ...early].map(use), ...dotenv]));
    for (const command of commands) {
      const values = [...valuesOf(command), ...command.parameters.map((one) => use(one.variable))];
      this.noteReader(command, values);
      for (const { variable, kind } of command.parameters)
        if (kind === 'rest') this.lists.add(variable);
      for (const variable of new Set(variablesIn(values))) {
        addTo(this.users, variable, command);
        all.add(variable);
      }
    }
    for (const variable of all) this.noteReader(variable, [variable.value]);
    this.early = new Set(variablesIn([...commands.flatMap(earlyValues), ...tests]));
    const plain = [...all].filter(({ role }) => role === 'plain');
    for (const variable of plain) if (variable.exported) this.give(variable, variable.name);
    this.nameShared(plain.filter(({ owner, exported }) => !owner && !exported));
    this.nameParameters(commands);
    this.nameOwned(plain.filter(({ owner, exported }) => owner && !exported));
    for (const item of all)
      if (item.role === 'item')
        this.names.set(item, this.isFree(item.name) ? item.name : this.fresh(`EACH_${item.name}`));
  }

  of(variable: Variable): string {
    return this.names.get(variable) ?? this.give(variable, this.fresh(variable.name));
  }

  fresh(wanted: string): string {
    let name = wanted;
    for (let number = 2; !this.isFree(name); number++) name = `${wanted}_${number}`;
    this.taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return !this.taken.has(name) && !this.readers.has(name) && !AMBIENT.has(name);
  }

  private hidesLoaded({ name, value }: Variable): boolean {
    return this.loaded.has(name) && this.loaded.get(name) !== knownOf(value);
  }

  private noteReader(reader: Variable | Command, values: readonly Value[]): void {
    for (const part of partsIn(values, () => false)) {
      if (part.kind === 'outside') addTo(this.readers, part.name, reader);
      const [name] = argumentsOf([part], 'setOr')?.[0] ?? [];
      if (typeof name === 'string') addTo(this.readers, name, reader);
    }
  }

  private give(variable: Variable, name: string): string {
    this.names.set(variable, name);
    this.taken.add(name);
    return name;
  }

  private rename(variable: Variable, isUpper = !/[a-z]/.test(variable.name)): void {
    const prefix =
      variable.role === 'parameter'
        ? variable.owner?.replace(/.*:/, '')
        : (variable.owner ?? variable.module);
    const name = asIdentifier(prefix ? `${prefix}_${variable.name}` : `${variable.name}_value`);
    this.give(variable, this.fresh(isUpper ? name.toUpperCase() : name));
  }

  /** Whether the variables, which want one name, would hide it from nobody. */
  private mayHave(name: string, group: readonly Variable[]): boolean {
    if (this.taken.has(name) || !/^[A-Za-z_][\w.-]*$/.test(name)) return false;
    const defaults = group.filter((variable) => fallbackOf(variable) !== undefined);
    if (defaults.length < group.length)
      return this.isFree(name) && !group.some((one) => this.hidesLoaded(one));
    return (this.readers.get(name) ?? []).every((one) => defaults.includes(one as Variable));
  }

  private nameShared(variables: readonly Variable[]): void {
    for (const variable of variables.toSorted((a, b) => Number(!!a.module) - Number(!!b.module)))
      if (this.mayHave(variable.name, [variable])) this.give(variable, variable.name);
      else this.rename(variable);
  }

  private nameParameters(commands: readonly Command[]): void {
    const kept = new Map<string, Parameter>();
    const others: Parameter[] = [];
    for (const command of commands)
      for (const parameter of command.parameters) {
        const { variable, isPasted } = parameter;
        const { name } = variable;
        const clashes = kept.has(name) && !kept.get(name)?.isPasted !== !isPasted;
        if (clashes || !this.mayKeep(command, parameter)) others.push(parameter);
        else {
          kept.set(name, parameter);
          this.names.set(variable, name);
        }
      }
    for (const name of kept.keys()) this.taken.add(name);
    for (const { variable, kind } of others)
      if (!this.names.has(variable))
        this.rename(variable, /named|flag|switch/.test(kind) || undefined);
  }

  private mayKeep(
    command: Command,
    { variable, key, kind, isShared, isAppended }: Parameter,
  ): boolean {
    const { name } = variable;
    if (isShared) return true;
    // Its prerequisites would take its words for their own.
    if (isAppended && command.needs.length + command.after.length) return false;
    const isFlag = kind === 'named' && command.parameters.some((one) => one.kind === 'rest');
    if (!(isFlag ? /^[A-Z][A-Z\d_]*$/ : /^[A-Za-z_]\w*$/).test(name)) return false;
    if ([RESERVED, AMBIENT, BUILT_IN].some((names) => names.has(name))) return false;
    if (kind === 'named' && STEERS.has(name)) return false;
    const lower = variableOf(variable.value);
    const standsIn =
      sole(variable.value)?.kind === 'outside' || (lower && this.names.get(lower) === name);
    if (this.taken.has(name) && (!standsIn || lower?.exported)) return false;
    if (!standsIn && !fallbackOf(variable) && this.hidesLoaded(variable)) return false;
    const seen = new Set<Command>();
    const readsOther = (one: Command, given: readonly Variable[]): boolean => {
      const reads = partsIn(valuesOf(one), (inner) => !given.includes(inner)).some((part) =>
        part.kind === 'outside'
          ? part.name === name
          : part.kind === 'variable' &&
            part.variable.role === 'plain' &&
            this.names.get(part.variable) === name,
      );
      if (reads || seen.has(one)) return reads;
      seen.add(one);
      return callsOf(one).some((call) =>
        this.directory.find(call.name).some((callee) => {
          const isGiven = kind !== 'named' || call.words.some((word) => word.key === key);
          return readsOther(
            callee,
            isGiven
              ? callee.parameters
                  .filter((other) => other.key === key)
                  .map((other) => other.variable)
              : [],
          );
        }),
      );
    };
    return !readsOther(command, [variable]);
  }

  private nameOwned(variables: readonly Variable[]): void {
    const groups = new Map<string, Variable[]>();
    for (const variable of variables) addTo(groups, variable.name, variable);
    for (const [name, group] of groups) {
      const areEqual = new Set(group.map(({ value }) => keyOf(value))).size === 1;
      const mayHave = this.mayHave(name, group);
      for (const variable of group)
        if (mayHave && areEqual) this.give(variable, name);
        else if (mayHave && this.mayBeScoped(variable)) {
          this.give(variable, name);
          this.scoped.add(variable);
        } else this.rename(variable);
    }
  }

  /** Prerequisites inherit a target's variables, and a rule line cannot see them. */
  private mayBeScoped(variable: Variable): boolean {
    const [user, second] = this.users.get(variable) ?? [];
    if (!user || second || user.needs.length || user.preconditions.length) return false;
    const namesakes = variablesIn(valuesOf(user)).filter(({ name }) => name === variable.name);
    const isOneLine = !/\\n/.test(keyOf(variable.value));
    const isLate = !this.early.has(variable) && !applies([variable.value], 'output');
    return isLate && isOneLine && !BUILT_IN.has(variable.name) && new Set(namesakes).size === 1;
  }
}
