// Calls: ${+run(goal,word...)} among prerequisites, and $(+run) goal word... in a recipe.
import type { Feature } from '../../model/model.ts';
import { expressionOf } from '../../model/queries.ts';
import { usesOfWord } from '../../model/words.ts';
import type { Plan } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, state } from '../../runtime/quoting.ts';
import { call } from '../../runtime/spelling.ts';
import { callFaults } from './faults.ts';
import { CallLinter } from './lint.ts';
import { emitOrder } from './order.ts';
import { goalOf, isCommand, isRun, makesCalls } from './uses.ts';

const runtime = (name: string): string => runtimeFile(`features/calls/run/${name}.mk`).trimEnd();

function emitCalls({ model, expressions }: Plan): string[] {
  if (!makesCalls(model)) return [runtime('called')];
  const runs = expressions.filter(({ expression }) => isRun(model, expression));
  const commands = runs.filter(({ expression }) => isCommand(model, expression));
  return [
    runtime('called'),
    runtime('run'),
    state('wants-keys', usesOfWord(model, 'cache').length > 0),
    runtime('calls'),
    ...(runs.length > commands.length ? [runtime('prerequisites'), ...emitOrder(model)] : []),
    ...commands.flatMap(({ text }) => [
      `ifneq (${call('is-word', 'run')},)`,
      assign(text, call('run-command', 'now'), '='),
      'endif',
    ]),
  ];
}

export const calls: Feature = {
  words: [
    {
      name: 'run',
      usage: 'run[(goal,word...)]',
      stands: 'anywhere',
      takes: [0, Infinity],
      marks: true,
      means: 'builds the goal with those words; in a recipe, $(+run) goal word... does',
    },
  ],
  traits: (model) => (expression) =>
    isCommand(model, expression) ? { marks: false, target: false } : {},
  faults: callFaults,
  emit: emitCalls,
  shortcut: ({ model }, { id, expression }) =>
    isRun(model, expression) && expression.args.length ? call('offer-call', id) : undefined,
  rulesOf: (model, use) => (isRun(model, expressionOf(use)) ? [goalOf(use)].filter(Boolean) : []),
  lint: ({ model }) => new CallLinter(model),
};
