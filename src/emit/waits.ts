// Has what stands to the right of a wait-for wait for it, under -j too. See runtime/run/waiting.mk.
import { isCertain } from '../model/guards.ts';
import type { Model, ReadRule } from '../model/model.ts';
import { isKnown, isPattern } from '../model/names.ts';
import { expressionOf, matcherOf, namesIn, namesOf, neededBy } from '../model/queries.ts';
import type { Plan } from '../plan/plan.ts';
import { functionArgument } from '../runtime/quoting.ts';
import { call } from '../runtime/spelling.ts';
import { branchesOf } from '../syntax/expression.ts';

const namesAmong = (words: ReadRule['prerequisites']): string[] =>
  words.flatMap((word) => {
    const expression = typeof word === 'string' ? undefined : expressionOf(word);
    return typeof word === 'string'
      ? word
      : expression
        ? namesOf(branchesOf(expression), word)
        : [];
  });

/** Another rule line must neither make a target of a plain file, nor clash with a double colon. */
export function gateable(model: Model): (name: string) => boolean {
  const targetsOf = (isWanted: (rule: ReadRule) => boolean): string[] =>
    model.rules.filter(isWanted).flatMap(({ targets }) => targets.filter(isKnown));
  const hasRecipe = matcherOf(
    targetsOf((rule) => rule.statement.recipe.length > 0 && isCertain(rule.guard)),
  );
  const apart = new Set(targetsOf(({ statement }) => statement.doubleColon));
  return (name) =>
    /^\w[\w./:+-]*$/.test(name) && !isPattern(name) && hasRecipe(name) && !apart.has(name);
}

export function emitGates({ model, expressions }: Plan): string[] {
  const waits = expressions.filter(
    ({ traits }) => traits.includes('waits') && traits.includes('must'),
  );
  if (!waits.length) return [];
  const canHold = gateable(model);
  return waits.flatMap(({ id, uses }) => {
    const held = uses.flatMap((use) => {
      const { prerequisites = [] } = use.site?.rule ?? {};
      const at = prerequisites.indexOf(use);
      const left = neededBy(model, namesIn(prerequisites.slice(0, at)));
      const right = neededBy(model, namesAmong(prerequisites.slice(at + 1)));
      return [...right].filter((name) => !left.has(name) && canHold(name));
    });
    return held.length ? call('hold-back', id, functionArgument([...new Set(held)].join(' '))) : [];
  });
}
