// Under -j, this make may be at work on what a called goal needs. The call then has to wait for that.
import type { Model, Use } from '../../model/model.ts';
import { addTo, isKnown, isSpecialTarget } from '../../model/names.ts';
import { expressionOf, namesIn, neededBy, remembered, rulesByTarget } from '../../model/queries.ts';
import { assign, functionArgument, state } from '../../runtime/quoting.ts';
import { entry, valueOf } from '../../runtime/spelling.ts';
import { branchesOf } from '../../syntax/expression.ts';
import { callsIn, goalOf } from './uses.ts';

const isPlain = (name: string): boolean => /^\w[\w./+-]*$/.test(name);

const parentsOf = remembered((model) => {
  const parents = new Map<string, string[]>();
  for (const { targets, prerequisites } of model.rules)
    for (const name of namesIn(prerequisites))
      for (const target of targets.filter((one) => !isSpecialTarget(one)))
        addTo(parents, name, target);
  return parents;
});

/** The name, and the goals outside `inside` that lead to it by plain prerequisites. */
function goalsAbove(model: Model, name: string, inside: ReadonlySet<string>): string[] {
  const goals = new Set([name]);
  for (const one of goals)
    for (const parent of parentsOf(model).get(one) ?? [])
      if (!inside.has(parent)) goals.add(parent);
  return [...goals].filter(isKnown);
}

function needsNothing(model: Model, goal: string): boolean {
  const rules = rulesByTarget(model).get(goal) ?? [];
  const choosesNothing = (word: string | Use): boolean => {
    const expression = typeof word === 'string' ? undefined : expressionOf(word);
    return expression !== undefined && !branchesOf(expression).length;
  };
  return (
    !model.opaque &&
    rules.some(({ statement }) => statement.recipe.length) &&
    rules.every(({ prerequisites }) => prerequisites.every(choosesNothing))
  );
}

/** For each goal that is called, make text for what it shares with the goals of this make. */
export function emitOrder(model: Model): string[] {
  const called = [...new Set(callsIn(model).map(goalOf))].filter(isPlain);
  const lines = called.map((goal) => {
    const inside = neededBy(model, [goal], ({ guard }) => !guard.length);
    const names = [...inside]
      .filter(isPlain)
      .map((name) => [name, goalsAbove(model, name, inside)] as const);
    const direct = names.flatMap(([name]) => name).join(' ');
    const indirect = names
      .filter(([, goals]) => goals.length > 1)
      .map(
        ([name, goals]) =>
          `$(if $(filter ${functionArgument(goals.join(' '))},${valueOf('own-goals')}),${name})`,
      );
    return assign(
      entry('shared-with', goal),
      [`$(filter ${direct},${valueOf('own-goals')})`, ...indirect].join(' '),
      '=',
    );
  });
  return [
    state(
      'needing-nothing',
      called.filter((goal) => needsNothing(model, goal)),
    ),
    ...lines,
  ];
}
