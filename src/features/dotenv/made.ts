// Writes what make needs to load a .env file in the run that makes it.
import { isKnown, stemOf } from '../../model/names.ts';
import { defaultGoal, expressionOf } from '../../model/queries.ts';
import { argumentsOfUse } from '../../model/words.ts';
import type { Plan } from '../../plan/plan.ts';
import { Reach } from '../../plan/reach.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, state } from '../../runtime/quoting.ts';
import { entry } from '../../runtime/spelling.ts';
import { dotenvFiles } from './lint.ts';

export function emitMadeFiles({ model }: Plan): string[] {
  const hasRecipe = (name: string): boolean =>
    model.rules.some(
      ({ targets, statement }) =>
        statement.recipe.length &&
        targets.some((one) => one !== '%' && isKnown(one) && stemOf(one, name) !== undefined),
    );
  const made = dotenvFiles(model).filter((name) => /^[\w./+-]+$/.test(name) && hasRecipe(name));
  if (!made.length) return [];
  const reach = new Reach(model);
  const goal = defaultGoal(model);
  const demanded = model.uses
    .filter((use) => !use.site && expressionOf(use)?.name === 'dotenv')
    .flatMap(argumentsOfUse);
  return [
    state('made-files', made),
    state(
      'demanded-files',
      made.filter((name) => demanded.includes(name)),
    ),
    state('usual-goal', [goal?.certain && isKnown(goal.name) ? goal.name : '']),
    ...made.map((name) =>
      assign(entry('goals-for', name), literal(reach.goalsFor(name).join(' '))),
    ),
    runtimeFile('features/dotenv/run/made.mk').trimEnd(),
  ];
}
