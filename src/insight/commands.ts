// What help says of each command: its usage, aliases, guards and needs.
import type { Model, Use } from '../model/model.ts';
import { addTo, isKnown, isPattern } from '../model/names.ts';
import {
  defaultGoal,
  expressionOf,
  modulesOf,
  phonyTargets,
  rulesByTarget,
} from '../model/queries.ts';
import { usesOfWord } from '../model/words.ts';
import { branchesOf, printExpression } from '../syntax/expression.ts';
import { readable } from '../syntax/text.ts';
import { argumentsOf, printParameter, requirementOf, type ListedTarget } from './targets.ts';

/** Whether its help is a command runner's: a line for each command, and none for those that start with _. */
export const isRunner = (model: Model): boolean =>
  usesOfWord(model, 'commands').length > 0 || modulesOf(model).length > 0;

export const isHidden = (name: string): boolean => /(?:^|:)_/.test(name);

export function usageOf(model: Model, name: string, prefix = ''): string {
  return [prefix + name, ...argumentsOf(model, name).map(printParameter)].join(' ');
}

/** The command that each alias stands for. An alias has no recipe or description, and needs that one alone. */
export function originalsOf(model: Model, all: readonly ListedTarget[]): Map<string, string> {
  const phony = phonyTargets(model);
  const needs = new Map<string, string>();
  for (const { name, description } of all) {
    const rules = rulesByTarget(model).get(name) ?? [];
    const [only, ...more] = new Set(rules.flatMap(({ prerequisites }) => prerequisites));
    const isAlias =
      !description &&
      !more.length &&
      name !== defaultGoal(model)?.name &&
      !rules.some(({ statement }) => statement.recipe.length);
    if (isAlias && typeof only === 'string' && phony.has(only) && !isHidden(only))
      needs.set(name, only);
  }
  const lastOf = (name: string, steps: number): string =>
    needs.has(name) && steps ? lastOf(needs.get(name) ?? '', steps - 1) : name;
  const originals = [...needs.keys()].map((name) => [name, lastOf(name, needs.size)] as const);
  return new Map(originals.filter(([, original]) => !needs.has(original)));
}

export function aliasesOf(originals: ReadonlyMap<string, string>): Map<string, string[]> {
  const aliases = new Map<string, string[]>();
  for (const [alias, original] of originals) addTo(aliases, original, alias);
  return aliases;
}

export const requirementsOf = (uses: readonly Use[]): string[] => [
  ...new Set(uses.flatMap((use) => requirementOf(use) ?? [])),
];

export const notesOf = (model: Model, uses: readonly Use[]): string[] =>
  model.features.flatMap((feature) => feature.notes?.(model, uses) ?? []);

/** What make may build first: names, calls, and the checks that choose. */
export function needsOf(model: Model, name: string): string[] {
  const needs = (rulesByTarget(model).get(name) ?? [])
    .flatMap(({ prerequisites }) => prerequisites)
    .flatMap((word) => {
      if (typeof word === 'string') return isKnown(word) && !isPattern(word) ? word : [];
      const expression = expressionOf(word);
      const builds =
        expression &&
        (branchesOf(expression).length ||
          model.features.some((feature) => feature.rulesOf?.(model, word).length));
      return builds ? printExpression(expression).slice(1) : [];
    });
  return [...new Set(needs)].map(readable);
}
