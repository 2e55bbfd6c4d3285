// Tells the goals whose words are passed on to a module from the Makefile's own.
import type { Model } from '../../model/model.ts';
import { patternOf } from '../../model/names.ts';
import { matcherOf, modulePatterns, rulesByTarget } from '../../model/queries.ts';

/** The goals with a colon that are no module's. A rule with no recipe only adds to what a module's goal needs. */
export function ownGoals(model: Model): Set<string> {
  const modules = modulePatterns(model);
  const isOfModule = matcherOf(modules.filter((pattern) => pattern.endsWith(':%')));
  const names = (modules.length ? model.rules : []).flatMap(({ targets, statement }) =>
    targets.filter((name) => name.includes(':') && (statement.recipe.length || !isOfModule(name))),
  );
  return new Set(names.map(patternOf).filter((name) => name.includes(':')));
}

/** alias=goal for each target that has no recipe, and needs one goal of a module. */
export function moduleAliases(model: Model): string[] {
  const modules = modulePatterns(model);
  const isOfModule = matcherOf(modules);
  const isOwn = matcherOf([...ownGoals(model)]);
  return [...(modules.length ? rulesByTarget(model) : [])].flatMap(([alias, rules]) => {
    const [goal, ...more] = new Set(rules.flatMap(({ prerequisites }) => prerequisites));
    const isAlias =
      /^\w[\w-]*$/.test(alias) &&
      !more.length &&
      rules.every(({ statement, guard }) => !statement.recipe.length && !guard.length);
    if (!isAlias || typeof goal !== 'string' || !/^[\w.-]+:[\w:.-]+$/.test(goal)) return [];
    return isOfModule(goal) && !isOwn(goal) ? `${alias}=${goal}` : [];
  });
}
