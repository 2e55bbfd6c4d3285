// Finds commands that make would pass over without a word.
import { statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { isKnown, isPattern, patternOf } from '../../model/names.ts';
import {
  expressionOf,
  matcherOf,
  namesIn,
  namesOf,
  phonyTargets,
  rulesByTarget,
} from '../../model/queries.ts';
import { targetsWith } from '../../model/words.ts';
import { libraryTraits } from '../../plan/traits.ts';
import { locate, warning, type Diagnostic } from '../../syntax/diagnostic.ts';
import { escapeRegExp } from '../../syntax/text.ts';
import { isPlainWord, patternRecipes } from './phony.ts';

/** A recipe that names its target in one of these ways probably makes that folder. */
const makesFolder = (name: string, recipe: string): boolean =>
  new RegExp(
    `\\$[({]?@|(?:mkdir|touch|venv|clone|cp|ln|mv|-o|-d|-C|--out\\S*)\\b.*\\b${escapeRegExp(name)}\\b`,
  ).test(recipe);

export function hiddenCommands(model: Model): Diagnostic[] {
  const spared = new Set([...phonyTargets(model), ...targetsWith(model, 'file')]);
  const mayBeSpared = matcherOf([...spared].filter((name) => !isKnown(name)).map(patternOf));
  const isDecidedByChecks = (name: string): boolean =>
    model.uses.some(
      (use) =>
        use.site?.rule.targets.includes(name) &&
        libraryTraits(model, expressionOf(use)?.name ?? '').some(
          (trait) => trait === 'remembers' || trait === 'takes',
        ),
    );
  const isFolder = (name: string): boolean =>
    isPlainWord(name) &&
    !spared.has(name) &&
    statOf(name)?.isDirectory() === true &&
    !mayBeSpared(name);
  const rules = model.rules.filter(
    ({ targets, statement }) => statement.recipe.length && targets.some(isFolder),
  );
  if (!rules.length) return [];
  const needed = new Set([
    ...model.rules.flatMap(({ prerequisites }) => namesIn(prerequisites)),
    ...model.uses.flatMap((use) => namesOf(expressionOf(use)?.then, use)),
  ]);
  return rules.flatMap(({ targets, statement, line, prerequisites }) => {
    const recipe = statement.recipe.map(({ text }) => text).join('\n');
    const hasSources = namesIn(prerequisites).some(
      (name) => !spared.has(name) && statOf(name)?.isFile(),
    );
    const isHidden = (name: string): boolean =>
      isFolder(name) &&
      !isDecidedByChecks(name) &&
      !makesFolder(name, recipe) &&
      (statement.description !== undefined || !(hasSources || needed.has(name)));
    return (recipe ? targets.filter(isHidden) : []).map((name) => ({
      ...warning(
        `The folder ${name} hides this command: make takes '${name}' to be up to date`,
        `Write \${+commands} above it, or add: .PHONY: ${name}`,
      ),
      location: locate(line, name),
    }));
  });
}

export function phonyWithPatternRecipe(model: Model): Diagnostic[] {
  const patternFor = patternRecipes(model);
  const gathers = (name: string): boolean =>
    (rulesByTarget(model).get(name) ?? []).some(
      ({ prerequisites }) => namesIn(prerequisites).length,
    );
  if (!model.rules.some(({ targets }) => targets.some(isPattern))) return [];
  return model.rules
    .filter(({ targets }) => targets.includes('.PHONY'))
    .flatMap(({ prerequisites, line }) =>
      namesIn(prerequisites).flatMap((name) => {
        const pattern = isKnown(name) && !isPattern(name) && patternFor(name);
        if (!pattern || gathers(name)) return [];
        const finding = warning(
          `'${name}' is phony, so make never gives it the recipe of ${pattern}`,
          `Take it out of .PHONY, or start that rule with "${name}: ${pattern}:"`,
        );
        return { ...finding, location: locate(line, name) };
      }),
    );
}
