// Finds the targets that have ${+cache}, and can never be restored.
import type { Model, ReadRule, Use } from '../../model/model.ts';
import { isKnown, patternOf } from '../../model/names.ts';
import {
  expressionOf,
  namesIn,
  namesOf,
  phonyTargets,
  remembered,
  rulesByTarget,
  usesIn,
} from '../../model/queries.ts';
import { argumentsOfUse, targetsWith, usesOfWord } from '../../model/words.ts';
import { faultOfUse, type GuardedFault } from '../../plan/faults.ts';
import { branchesOf, SKIP } from '../../syntax/expression.ts';
import { taskChecksOf } from './targets.ts';

export const phonyOf = remembered(phonyTargets);
const servicesOf = remembered((model) => new Set(targetsWith(model, 'service')));

const normalOf = ({ prerequisites, orderOnlyFrom }: ReadRule): ReadRule['prerequisites'] =>
  prerequisites.slice(0, orderOnlyFrom);
const rulesFor = (model: Model, name: string): ReadRule[] => rulesByTarget(model).get(name) ?? [];
const hasRecipe = (rules: readonly ReadRule[]): boolean =>
  rules.some(({ statement }) => statement.recipe.length);

/** What a target is sure to need, with each group and service replaced by what that needs. */
export function sureNeeds(model: Model, target: string): string[] {
  const isPassage = (name: string): boolean =>
    servicesOf(model).has(name) ||
    (phonyOf(model).has(name) &&
      !hasRecipe(rulesFor(model, name)) &&
      rulesFor(model, name).some((rule) => normalOf(rule).length));
  const names = new Set([target]);
  for (const name of names)
    for (const rule of name === target || isPassage(name) ? rulesFor(model, name) : [])
      for (const next of rule.guard.length ? [] : namesIn(normalOf(rule))) names.add(next);
  return [...names].filter(
    (name) => name !== target && name !== '.WAIT' && isKnown(name) && !isPassage(name),
  );
}

function alwaysRuns(model: Model, name: string): boolean {
  const rules = rulesFor(model, name);
  const maySkip = rules
    .flatMap((rule) => usesIn(rule.prerequisites))
    .some((use) => {
      const expression = expressionOf(use);
      return expression && namesOf(branchesOf(expression)).includes(SKIP);
    });
  const isForce = name === 'FORCE' && !hasRecipe(rules);
  return (phonyOf(model).has(name) || isForce) && !maySkip && !taskChecksOf(model, name).length;
}

function obstacle(model: Model, { site }: Use, target: string): [string, string] | undefined {
  const checks = taskChecksOf(model, patternOf(target));
  const forcing = sureNeeds(model, target).find((name) => alwaysRuns(model, name));
  if (servicesOf(model).has(target)) return ['it is a service', 'Cache the task that builds it'];
  if (!checks.includes('changed'))
    return ['it has no changed to say what its inputs are', 'Add ${+changed(path...)}'];
  if (checks.includes('every'))
    return ['every has it run again with the same inputs', 'Remove one of the two'];
  if (site?.rule.statement.doubleColon)
    return ['it has double-colon rules', 'Give each recipe a target of its own'];
  if (forcing)
    return [
      `it needs '${forcing}', and so always runs`,
      `Give '${forcing}' a changed too, or put it after a |`,
    ];
  return undefined;
}

export function faults(model: Model): GuardedFault[] {
  return usesOfWord(model, 'cache').flatMap((use) =>
    argumentsOfUse(use).some((one) => one !== 'clean')
      ? faultOfUse(use, 'cache takes only the word clean', 'Write ${+cache} or ${+cache(clean)}')
      : (use.site?.rule.targets ?? [])
          .flatMap((target) => {
            const [why, mend = ''] = obstacle(model, use, target) ?? [];
            return why
              ? faultOfUse(use, `'${patternOf(target)}' cannot be cached: ${why}`, mend)
              : [];
          })
          .slice(0, 1),
  );
}
