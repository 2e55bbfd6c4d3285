// Writes what the front door and the hint for a mistyped goal need, and keeps sub-makes quiet.
import { outsideValues } from '../../emit/variables.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { isDependencyFile, patternOf } from '../../model/names.ts';
import {
  allTargets,
  hasComputedIncludes,
  makeablePatterns,
  modulesOf,
} from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import type { Plan } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, state } from '../../runtime/quoting.ts';
import { fact } from '../../runtime/spelling.ts';

const MAX_HINTS = 300;
const SUB_MAKE = /\$[({]MAKE[)}]/;

export function emitGoals(plan: Plan): string[] {
  const { model } = plan;
  const names = allTargets(model).filter((name) => /^\w[\w:-]*$/.test(name));
  const mayGrow =
    hasComputedIncludes(model) ||
    [...model.includes.values()]
      .flat()
      .some((name) => !model.files.has(name) && !isDependencyFile(name));
  const lines = [
    state('hints', names.slice(0, MAX_HINTS)),
    state('goal-patterns', mayGrow ? ['%'] : makeablePatterns(model)),
    assign(fact('renamed'), outsideValues(model, model.namesFrom)),
    runtimeFile('features/commands/run/goals.mk').trimEnd(),
  ];
  const isRunner = usesOfWord(model, 'commands').length > 0 || modulesOf(model).length > 0;
  return isRunner ? lines : ['ifdef MAKEPLUS_CWD', ...lines, 'endif'];
}

export function emitWhere(model: Model): string[] {
  const isNamed = [...model.files.values()].some((bytes) => bytes?.includes('MAKEPLUS_CWD'));
  return isNamed || usesOfWord(model, 'commands').length
    ? [runtimeFile('features/commands/run/where.mk').trimEnd()]
    : [];
}

/** A sub-make says where it is before it reads anything, so the recipe that starts it has to tell it not to. */
export function emitQuietSubMakes(model: Model): string[] {
  if (!usesOfWord(model, 'commands').length) return [];
  const elsewhere = new Set(targetsWith(model, 'dir'));
  const recipeOf = ({ statement }: ReadRule): string =>
    statement.recipe.map(({ text }) => text).join('\n');
  const callers = model.rules.filter((rule) => SUB_MAKE.test(recipeOf(rule)));
  const staying = callers
    .filter(
      (rule) =>
        !/\s(?:-[a-z]*C|--directory|-w\b|--print-directory)|\b(?:cd|pushd)\s/.test(recipeOf(rule)),
    )
    .flatMap(({ targets }) => targets.map(patternOf))
    .filter((name) => !elsewhere.has(name) && !/\s/.test(name));
  return staying.length
    ? [
        state('staying', new Set(staying)),
        runtimeFile('features/commands/run/sub-makes.mk').trimEnd(),
      ]
    : [];
}
