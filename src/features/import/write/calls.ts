// Settles what each call takes along: its words, its environment, and what counts as done.
import type { Command, Setting, Value, Variable } from '../description/types.ts';
import { applies, callsIn, callsOf, valuesOf } from '../description/uses.ts';
import { argumentsOf, join, literalOf, variableOf } from '../description/values.ts';
import { sketch, withHoles } from '../shell/words.ts';
import type { Graph } from './graph.ts';

/** The source dropped the words for a command that takes none. Make would take them for goals. */
export function dropStrayWords(graph: Graph, command: Command): void {
  for (const call of callsOf(command)) {
    const callees = graph.calleesOf(call);
    if (callees.length && callees.every(({ parameters }) => !parameters.length))
      Object.assign(call, { words: call.words.filter(({ key }) => key !== undefined) });
  }
}

export function markLines(graph: Graph, command: Command): void {
  for (const call of callsOf(command))
    call.words.forEach(({ key, value }, index) => {
      for (const { parameters } of sketch(value).includes('\n') ? graph.calleesOf(call) : []) {
        const parameter = key ? parameters.find((one) => one.key === key) : parameters[index];
        if (parameter?.isPasted) parameter.variable.hasLines = true;
      }
    });
}

/** A new run of the other tool worked its values out again. */
export function markFreshValues(graph: Graph, startsWithValues: boolean): void {
  for (const call of graph.commands.flatMap(callsOf))
    if (call.isFresh && literalOf(call.name) !== '+help')
      call.forgets =
        startsWithValues || [...graph.below(call)].some((one) => applies(valuesOf(one), 'output'));
}

/** Of a name that the shell works out, the plain text says which commands it may be. */
export function asPattern(name: Value): Value {
  const [written] = argumentsOf(name, 'verbatim') ?? [];
  const [start = ''] = /^[\w:-]*/.exec(withHoles(written ?? []).replace(/^"/, '')) ?? [];
  return join(start, name);
}

/** The parameter, if the setting only exports that under its own name. */
function argumentIn({ name, value }: Setting): Variable | undefined {
  const variable = variableOf(value);
  return variable?.role === 'parameter' && variable.name === name ? variable : undefined;
}

/** A new run of the other tool inherited the parameters that were exported. */
export function markExports(graph: Graph, command: Command): void {
  const exported = command.environment.flatMap((setting) => argumentIn(setting) ?? []);
  for (const call of exported.length ? callsOf(command).filter(({ isFresh }) => isFresh) : []) {
    // In make, the environment would take the place of a default.
    const optional = [...graph.below({ ...call, name: asPattern(call.name) })].flatMap(
      ({ parameters }) => parameters.filter(({ isRequired }) => !isRequired),
    );
    call.exports = exported.filter(
      ({ name }) => !optional.some(({ variable }) => variable.name === name),
    );
  }
}

/** A call in a recipe would inherit the recipe's own environment. */
export function markApart({ environment, dotenv, steps }: Command): void {
  if (!dotenv.length && environment.every((one) => one.name === 'PATH' || argumentIn(one))) return;
  for (const call of callsIn(steps.map(({ text }) => text)))
    call.isApart = !call.isFresh && !call.inherits;
}

/** The goals of one run of the other tool shared what they need. */
export function markShared(graph: Graph): void {
  const isOnce = ({ runsOnce, parameters }: Command): boolean =>
    runsOnce && parameters.every(({ isAppended, isShared }) => isAppended ?? isShared);
  for (const call of graph.commands.flatMap(callsOf)) {
    const earlier = (call.follows ?? [])
      .filter(({ name }) => literalOf(name))
      .flatMap((one) => [...graph.below(one)]);
    if (!earlier.length || !literalOf(call.name)) continue;
    const [own] = graph.calleesOf(call);
    call.done = [...graph.below(call)]
      .filter(
        (one) => isOnce(one) && earlier.includes(one) && (one !== own || !one.parameters.length),
      )
      .map(({ name }) => name);
  }
}

/** What runs once does so again in a new run of the other tool. */
export function markNewRuns(graph: Graph): void {
  const { guarded, commands } = graph;
  for (const call of guarded.size ? commands.flatMap(callsOf) : [])
    if ((call.isFresh || call.isAnew) && [...graph.below(call)].some((one) => guarded.has(one)))
      call.forgets = true;
}
