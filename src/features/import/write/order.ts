// Settles what is a prerequisite and what a line of a recipe. It prefers the plain prerequisite.
import type { Call, Command, Step } from '../description/types.ts';
import { applies, callTo, valuesOf, variablesIn } from '../description/uses.ts';
import { calling, literalOf, valuesOfCall } from '../description/values.ts';
import { isBourne } from '../shell/shapes.ts';
import { usesPositions, withHoles } from '../shell/words.ts';
import {
  dropStrayWords,
  markApart,
  markExports,
  markFreshValues,
  markLines,
  markNewRuns,
  markShared,
} from './calls.ts';
import { callOf, isGuarded, mayRest, surroundingsOf, type Graph } from './graph.ts';
import { Repeats } from './repeats.ts';

function settleNeeds(graph: Graph, command: Command): void {
  // A rule line would work these words out before anything has run.
  const isLate = (call: Call): boolean =>
    (command.runsOnce ? ['error'] : ['error', 'output', 'shell']).some((one) =>
      applies(valuesOfCall(call), one),
    );
  // Only a line can give each command that a name may mean its own words.
  const isOpen = (call: Call): boolean =>
    call.words.length > 0 && new Set(graph.calleesOf(call).map(({ name }) => name)).size > 1;
  // The members of a group have no terminal to read from.
  const asks = (call: Call): boolean =>
    [...graph.below(call)].some(
      ({ questions, isInteractive }) => questions.length || isInteractive,
    );
  if (command.needs.some((stage) => stage.length > 1 && stage.some(asks)))
    graph.ungrouped.add(command);
  command.needs = command.needs
    .flatMap((stage) =>
      stage.length > 1 && stage.some(asks) ? stage.map((call) => [call]) : [stage],
    )
    .map((stage) =>
      stage.map((call) =>
        call.settings || graph.isMissing(call) || isLate(call) || isOpen(call)
          ? graph.inLine(command, call)
          : call,
      ),
    );
}

/** A cleanup has a make of its own, which must not build again what the command needed. */
function cleanup(graph: Graph, owner: Command, call: Call): Call {
  const [callee] = graph.calleesOf(call);
  if (!callee || graph.isCalled(call)) return graph.helper(owner, call, { needs: [[call]] });
  const done = graph.below(callTo(owner.name));
  const isDone = (need: Call): boolean => graph.calleesOf(need).some((one) => done.has(one));
  if (!callee.needs.flat().some(isDone)) return call;
  const needs = callee.needs
    .map((stage) => stage.filter((need) => !isDone(need)))
    .filter((stage) => stage.length);
  return graph.helper(owner, call, {
    ...callee,
    needs,
    steps: [...callee.steps],
    aliases: [],
    description: '',
    comments: [],
  });
}

function asGroup(graph: Graph, command: Command, step: Step): Step {
  const { together = [] } = step;
  if (together.length < 2) return step;
  const group = graph.helper(command, callTo('group'), {
    needs: [[...together]],
    failsFast: command.failsFast,
  });
  const done = [...new Set(together.flatMap((call) => call.done ?? []))];
  return { text: calling({ ...group, isAnew: true, inherits: true, done }) };
}

/** A line takes any words, where a rule needs a variable for each. But only rules share what runs once. */
function asMember(graph: Graph, owner: Command, call: Call): Call {
  const isLine =
    call.words.some(({ value }) => literalOf(value) === undefined) &&
    ![...graph.below(call)].some(({ runsOnce }) => runsOnce);
  return isLine ? graph.inLine(owner, call) : graph.helper(owner, call, { needs: [[call]] });
}

/** A script gets its command's words, which in the source it did not. A command of its own has none. */
function hasStrayWords({ parameters, readsWords, steps }: Command): boolean {
  const [start = '', ...lines] = withHoles(steps[0]?.text ?? []).split('\n');
  const looks = !isBourne(start.slice(2).trim().split(/\s+/)) || usesPositions(lines.join('\n'));
  return parameters.length > 0 && !readsWords && looks;
}

/** Makes prerequisites of the calls that a recipe starts with. */
function liftFirstCalls(graph: Graph, command: Command): void {
  // The source works a value out before the calls, and make only as it starts the recipe.
  if (
    isGuarded(command) ||
    applies(
      command.steps.map(({ text }) => text),
      'output',
    )
  )
    return;
  const stays = (step: Step): boolean => {
    const call = callOf(step);
    if (
      !call ||
      step.comments?.length ||
      graph.isMissing(call) ||
      applies(valuesOfCall(call), 'stem')
    )
      return true;
    return (
      (graph.isCalled(call) && !graph.calleesOf(call).some(({ runsOnce }) => runsOnce)) ||
      graph.below(call).has(command)
    );
  };
  graph.lift(command, [...command.steps, { text: [] }].findIndex(stays));
}

/** A call among order-only needs comes after the task's checks. So then the work gets a command of its own. */
function judgeLast(graph: Graph, command: Command): void {
  const { sources, outputs, status, questions, steps, isScript, needs } = command;
  const isEarly = needs.some(
    (stage) => status.length || (stage.length === 1 && stage.some((call) => graph.isCalled(call))),
  );
  if (!sources.length || !isEarly) return;
  const work = { sources, outputs, status, questions, steps, isScript };
  needs.push([graph.helper(command, callTo('work'), { ...surroundingsOf(command), ...work })]);
  Object.assign(command, {
    sources: [],
    outputs: [],
    status: [],
    questions: [],
    steps: [],
    isScript: false,
  });
}

/** A recipe that comes at once, and reads them all, works them out in time by itself. */
function dropNeedlessEarly(command: Command): void {
  const read = variablesIn(valuesOf({ ...command, early: [] }));
  const isLater = command.needs.length > 0 || isGuarded({ ...command, preconditions: [] });
  command.early = command.early.filter(
    (one) => (isLater || !read.includes(one)) && !applies([one.value], 'stem'),
  );
}

/** A cleanup would also run after a failure of what its command needs, which in the source it did not. */
function armLate(graph: Graph, command: Command): void {
  const { after, steps, isScript, needs } = command;
  if (!after.length || !needs.length || isGuarded(command)) return;
  needs.push([
    graph.helper(command, callTo('work'), { ...surroundingsOf(command), after, steps, isScript }),
  ]);
  Object.assign(command, { after: [], steps: [], isScript: false });
}

/** `startsWithValues` is whether each run works some out first. */
export function arrange(graph: Graph, startsWithValues: boolean): void {
  const commands = [...graph.commands];
  markFreshValues(graph, startsWithValues);
  markShared(graph);
  for (const command of commands) {
    markLines(graph, command);
    dropStrayWords(graph, command);
    markExports(graph, command);
    settleNeeds(graph, command);
    // Preconditions hold also when the recipe rests.
    if (mayRest(command) || command.questions.length) graph.splitOff(command, 0);
    command.after = command.after.map((call) => cleanup(graph, command, call));
    command.steps = command.steps.map((step) => asGroup(graph, command, step));
    // A script is a whole recipe, and make expands a whole recipe before its first line.
    if (command.isScript)
      graph.splitOff(command, Number(command.steps.length > 1 || hasStrayWords(command)));
    const nextLate = (): number =>
      command.steps.findIndex((step, index) => index && step.looksAround);
    for (let at = nextLate(); at > 0; at = nextLate()) graph.splitOff(command, at);
    liftFirstCalls(graph, command);
  }
  for (const command of commands) if (command.twins) graph.guard(command);
  const repeats = new Repeats(graph);
  for (const root of commands) repeats.mend(root);
  for (const command of commands) judgeLast(graph, command);
  for (const command of commands) armLate(graph, command);
  for (const command of graph.commands.filter(
    ({ sources, status }) => sources.length && status.length,
  )) {
    const status = command.status.splice(0);
    command.forcedBy = graph.helper(command, callTo('status'), {
      ...surroundingsOf(command),
      status,
      steps: [{ text: [':'], isQuiet: true }],
    });
  }
  // What is left with no recipe needs no place to run it.
  for (const command of graph.commands.filter(
    ({ steps, preconditions }) => !steps.length && !preconditions.length,
  ))
    if (!mayRest(command) && !command.condition)
      Object.assign(command, { folder: undefined, environment: [], dotenv: [] });
  graph.commands.forEach(markApart);
  graph.commands.forEach(dropNeedlessEarly);
  markNewRuns(graph);
  // The members of a group are plain targets.
  for (const command of [...graph.commands])
    command.needs = command.needs.map((stage) =>
      stage.map((call) =>
        stage.length > 1 && graph.isCalled(call) ? asMember(graph, command, call) : call,
      ),
    );
}
