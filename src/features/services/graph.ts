// Works out who needs a service, and under which goals it stays.
import type { Model, ReadRule, Use } from '../../model/model.ts';
import { isKnown, isPattern, overlap, patternOf, stemOf, withStem } from '../../model/names.ts';
import {
  asPatternRule,
  expressionOf,
  matcherOf,
  namesIn,
  namesOf,
  neededBy,
  phonyTargets,
  remembered,
  rulesByTarget,
} from '../../model/queries.ts';
import { argumentsOfUse, targetsWith, wordOf } from '../../model/words.ts';
import type { Reach } from '../../plan/reach.ts';
import { branchesOf } from '../../syntax/expression.ts';

const wordIn = (model: Model, use: Use): string | undefined =>
  wordOf(model, expressionOf(use))?.name;

export function rulesOf(model: Model, use: Use): string[] {
  const name = expressionOf(use)?.name;
  return (name === 'parallel' || name === 'finally') && wordIn(model, use)
    ? argumentsOfUse(use).map((rule) => rule.replaceAll('\\:', ':'))
    : [];
}

/** What a prerequisite may have make build before its target. */
function namesFor(model: Model, word: string | Use): string[] {
  if (typeof word === 'string') return [word];
  const expression = expressionOf(word);
  if (wordIn(model, word) === 'parallel') return rulesOf(model, word);
  return expression ? namesOf(branchesOf(expression), word) : [];
}

const linesOf = remembered((model) =>
  model.rules
    .filter(({ targets }) => !targets.some((name) => /^\.[A-Z_]+$/.test(name)))
    .map((rule) => ({
      rule,
      names: rule.prerequisites.map((word) => namesFor(model, word).map(patternOf)),
    })),
);

/** Whether a target only stands for its prerequisites. A service counts: it has no end to wait for. */
const groupTest = remembered((model) => {
  const withRecipe = model.rules
    .filter(({ statement }) => statement.recipe.length)
    .flatMap(({ targets }) => targets.map((name) => patternOf(asPatternRule(name))));
  const own = new Set(withRecipe);
  const fitsPattern = matcherOf(withRecipe.filter((name) => isPattern(name) && name !== '%'));
  const phony = phonyTargets(model);
  const services = new Set(targetsWith(model, 'service'));
  return (name: string): boolean =>
    services.has(name) ||
    (!own.has(name) && (phony.has(name) || !(fitsPattern(name) || name.endsWith('.o'))));
});

const leadsTo = (names: readonly string[], wanted: string): boolean =>
  names.some((name) => overlap(name, wanted));

/** The service, and the targets that reach it through no recipe. */
export function keepersOf(model: Model, service: string): string[] {
  const keepers = new Set([service]);
  for (const name of keepers)
    for (const { rule, names } of linesOf(model))
      if (names.some((some) => leadsTo(some, name)))
        for (const target of rule.targets.map(patternOf).filter(groupTest(model)))
          keepers.add(target);
  return [...keepers];
}

/** A pattern rule may need a longer name of its own kind. */
const MAX_STEPS = 8;

const patternRules = remembered((model) =>
  model.rules.filter(
    ({ targets, statement }) =>
      statement.recipe.length &&
      targets.some((name) => isKnown(name) && isPattern(name) && name !== '%'),
  ),
);

const stemIn = ({ targets }: ReadRule, name: string): string | undefined =>
  targets
    .filter(isPattern)
    .map((target) => stemOf(target, name))
    .find(Boolean);

/** What a name needs by the one pattern rule that can make it. A % in the name passes into those. */
function neededByPattern(model: Model, name: string): string[] {
  if (
    rulesByTarget(model)
      .get(name)
      ?.some(({ statement }) => statement.recipe.length)
  )
    return [];
  const [rule, ...others] = patternRules(model).filter((one) => stemIn(one, name));
  if (!rule || others.length) return [];
  return namesIn(rule.prerequisites)
    .filter(isKnown)
    .map((next) => withStem(next, stemIn(rule, name) as string));
}

/** The names, and all that they need. */
function allBehind(model: Model, names: readonly string[]): Set<string> {
  let all = neededBy(model, names);
  for (let steps = 0, size = -1; steps < MAX_STEPS && size < all.size; steps++) {
    size = all.size;
    all = neededBy(
      model,
      [...all].flatMap((name) => [name, ...neededByPattern(model, name)]),
    );
  }
  return all;
}

/** For each rule line that names the service: what stands to its right, which make without -j builds after it. */
function linesRightOf(model: Model, service: string): { rule: ReadRule; names: string[] }[] {
  const keepers = keepersOf(model, service);
  return linesOf(model).flatMap(({ rule, names }) => {
    const at = names.findIndex((some) => keepers.some((keeper) => leadsTo(some, keeper)));
    return at < 0
      ? []
      : { rule, names: [...allBehind(model, names.slice(at + 1).flat())].map(patternOf) };
  });
}

/** All of that. For the line of a pattern rule, also with each stem that the makefiles or the goals give it. */
export function rightOf(model: Model, service: string, goals: readonly string[] = []): string[] {
  const lines = linesRightOf(model, service);
  const named = (): string[] => {
    const names = [...goals, ...model.rules.flatMap((rule) => namesIn(rule.prerequisites))];
    return [
      ...allBehind(
        model,
        names.filter((name) => isKnown(name) && !isPattern(name)),
      ),
    ];
  };
  const withStems = lines
    .filter(({ rule, names }) => rule.targets.some(isPattern) && names.some(isPattern))
    .flatMap(({ rule, names }) =>
      named()
        .flatMap((name) => stemIn(rule, name) ?? [])
        .flatMap((stem) => names.map((name) => withStem(name, stem))),
    );
  return [...new Set([...lines.flatMap(({ names }) => names), ...allBehind(model, withStems)])];
}

/** All that leads to it, and what stands to its right. */
export function usersOf(model: Model, reach: Reach, service: string): string[] {
  return [...new Set([...reach.goalsFor(service), ...rightOf(model, service)])];
}

/** The service, and all that it needs. That cannot wait for it. */
export const behindServices = (model: Model): Set<string> =>
  allBehind(model, targetsWith(model, 'service'));

/** What a member is sure to need, and some rule outside the members needs too. */
export function commonWithOthers(
  model: Model,
  member: string,
  members: readonly string[],
): string[] {
  const isSure = ({ guard, statement, fromTemplate, targetPattern }: ReadRule): boolean =>
    !guard.length &&
    !fromTemplate &&
    !targetPattern &&
    !/\$(?![({]\+)/.test(statement.targets + statement.prerequisites);
  const inside = neededBy(model, members);
  const own = neededBy(model, [member], isSure);
  const outside = linesOf(model).filter(
    ({ rule }) => !rule.targets.every((name) => inside.has(name)),
  );
  const names = outside.flatMap(({ names: all }) => all.flat());
  return [...new Set(names)].filter((name) => own.has(name) && !members.includes(name));
}
