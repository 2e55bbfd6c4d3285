// Works out which targets are cached.
import { isTaskCheck } from '../../insight/targets.ts';
import type { Model, Use } from '../../model/model.ts';
import { addTo, isPattern, overlap, patternOf } from '../../model/names.ts';
import { expressionOf, remembered } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';

const taskUses = remembered((model) => {
  const uses = new Map<string, Use[]>();
  for (const use of model.uses.filter((one) => one.site && isTaskCheck(model, one)))
    for (const name of use.site?.rule.targets ?? []) addTo(uses, patternOf(name), use);
  return { uses, patterns: [...uses.keys()].filter(isPattern) };
});

/** The names of the checks that make the target a task, from any line that may be about it. */
export function taskChecksOf(model: Model, target: string): string[] {
  const { uses, patterns } = taskUses(model);
  const others = (isPattern(target) ? [...uses.keys()] : patterns).filter((other) =>
    overlap(other, target),
  );
  return [...new Set([target, ...others])]
    .flatMap((name) => uses.get(name) ?? [])
    .flatMap((use) => expressionOf(use)?.name ?? []);
}

export const cachedTargets = remembered((model) => {
  const isForAll = usesOfWord(model, 'cache').some(({ site }) => !site);
  const fits = (name: string): boolean =>
    [/^changed$/, /outputs$/].every((check) =>
      taskChecksOf(model, name).some((one) => check.test(one)),
    );
  return new Set([
    ...targetsWith(model, 'cache'),
    ...(isForAll ? [...taskUses(model).uses.keys()].filter(fits) : []),
  ]);
});
