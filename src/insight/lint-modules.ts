// Finds modules that are not there, and goals that a module does not have.
import { statOf } from '../model/disk.ts';
import type { Moment } from '../model/guards.ts';
import type { Model } from '../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern } from '../model/names.ts';
import {
  allTargets,
  expressionOf,
  makeablePatterns,
  matcherOf,
  namesIn,
  namesOf,
} from '../model/queries.ts';
import { targetsWith } from '../model/words.ts';
import { error, locate, warning, type Diagnostic } from '../syntax/diagnostic.ts';
import { branchesOf } from '../syntax/expression.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import {
  atGoal,
  knownModules,
  makefileOf,
  splitGoal,
  topMember,
  type ReadModel,
} from './modules.ts';

/** Each name that the makefiles have make build, with where it first stands. */
function neededNames(model: Model): Map<string, Moment> {
  const inUses = model.uses.flatMap((use) => {
    const expression = expressionOf(use);
    const names = [
      ...(expression ? namesOf(branchesOf(expression), use) : []),
      ...model.features.flatMap((feature) => feature.rulesOf?.(model, use) ?? []),
    ];
    return names.map((name) => [name, use] as const);
  });
  const inRules = model.rules.flatMap((rule) =>
    namesIn(rule.prerequisites).map((name) => [name, rule] as const),
  );
  return new Map<string, Moment>([...inRules, ...inUses].reverse());
}

/** A module builds it as a goal, and a service that is a goal stays until it is stopped. */
function neededServices(model: Model, read: ReadModel): Diagnostic[] {
  const isService = (name: string): boolean | undefined =>
    splitGoal(model, name) &&
    atGoal(topMember(model), name, read, (at, goal) =>
      targetsWith(at.model, 'service').includes(goal),
    );
  const waiting = knownModules(model).length
    ? model.rules.filter((one) => one.statement.recipe.length)
    : [];
  const needed = new Map(
    waiting.flatMap((rule) => namesIn(rule.prerequisites).map((name) => [name, rule] as const)),
  );
  return [...needed]
    .filter(([name]) => isService(name))
    .map(([name, { line }]) => ({
      ...warning(
        `'${name}' is a service of a module, so it stays until it is stopped and this recipe never starts`,
        `Give this Makefile a service of its own, whose recipe is: $(+run) ${name}`,
      ),
      location: locate(line, name.replaceAll(':', '\\:')),
    }));
}

export function moduleFindings(model: Model, read: ReadModel): Diagnostic[] {
  const missing = knownModules(model)
    .filter((module) => isKnown(module.path) && !makefileOf(module))
    .map(({ name, path, use }) => ({
      ...error(
        `The module '${name}' has no Makefile in ${path}`,
        `Give its place: \${+module(${name},path)}`,
      ),
      location: locate(use.line, use.lookup.written),
    }));
  const unknown = [...(knownModules(model).length ? neededNames(model) : [])]
    .filter(([name]) => isKnown(name) && !isPattern(name) && splitGoal(model, name)?.goal)
    .flatMap(
      ([name, { line }]) =>
        atGoal(topMember(model), name, read, ({ model: inner, prefix }, goal) => {
          const isMade = matcherOf(makeablePatterns(inner))(goal) || goal.startsWith('+');
          if (isMade || statOf(goal) || BUILT_IN_SOURCE.test(goal)) return [];
          const meant = nearest(goal, allTargets(inner));
          const mend = didYouMean(
            meant && prefix + meant,
            `add a rule for '${goal}' to that module`,
          );
          return { ...error(`Nothing can make '${name}'`, mend), location: locate(line, goal) };
        }) ?? [],
    );
  return [...missing, ...unknown, ...neededServices(model, read)];
}
