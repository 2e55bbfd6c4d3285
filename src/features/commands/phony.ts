// Decides which targets ${+commands} makes phony.
import type { PhonyRule } from '../../emit/phony.ts';
import type { Model } from '../../model/model.ts';
import { isKnown, isPattern, stemOf } from '../../model/names.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';

export const isPlainWord = (name: string): boolean => isKnown(name) && !/[/.%]|^\+/.test(name);

/** For a target with no recipe of its own, the pattern that would give it one. Make tries none for a phony target. */
export function patternRecipes(model: Model): (name: string) => string | undefined {
  const withRecipe = model.rules
    .filter(({ statement }) => statement.recipe.length)
    .flatMap(({ targets }) => targets);
  const own = new Set(withRecipe);
  const patterns = withRecipe.filter((name) => isPattern(name) && name !== '%');
  return (name) => (own.has(name) ? undefined : patterns.find((pattern) => stemOf(pattern, name)));
}

export function commandRules(model: Model): PhonyRule[] {
  const starts = usesOfWord(model, 'commands');
  if (!starts.length) return [];
  const patternFor = patternRecipes(model);
  const exceptions = new Set([
    ...targetsWith(model, 'file'),
    ...model.files.keys(),
    ...[...model.includes.values()].flat(),
    ...model.rules
      .flatMap(({ targets }) => targets)
      .filter((name) => isPlainWord(name) && patternFor(name)),
  ]);
  const files = new Set(usesOfWord(model, 'file').map(({ site }) => site?.rule));
  return model.rules.flatMap((rule) => {
    const start = starts.find(
      ({ line, time }) => line.source.name === rule.line.source.name && time < rule.time,
    );
    const mayBePlain = rule.statement.targets.includes('$') || rule.targets.some(isPlainWord);
    if (!start || !mayBePlain || files.has(rule)) return [];
    const guard = [
      ...start.guard.filter((condition) => !rule.guard.includes(condition)),
      ...rule.guard,
    ];
    return { rule: { ...rule, guard }, word: 'commands', exceptions };
  });
}

export function commandNames(model: Model): string[] {
  return commandRules(model).flatMap(({ rule, exceptions }) =>
    rule.targets.filter((name) => isPlainWord(name) && !exceptions?.has(name)),
  );
}
