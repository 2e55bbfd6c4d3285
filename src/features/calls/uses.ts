// Finds the calls in a Makefile.
import type { Model, Use } from '../../model/model.ts';
import { expressionOf, modulesOf } from '../../model/queries.ts';
import { argumentsOfUse, usesOfWord, wordOf } from '../../model/words.ts';
import type { Expression } from '../../syntax/expression.ts';

export const isRun = (model: Model, expression: Expression | undefined): boolean =>
  expression?.name === 'run' && wordOf(model, expression) !== undefined;

/** $(+run), the command for a recipe. */
export const isCommand = (model: Model, expression: Expression | undefined): boolean =>
  isRun(model, expression) && !expression?.args.length;

/** Each ${+run(goal,word...)} that make reads. */
export const callsIn = (model: Model): Use[] =>
  usesOfWord(model, 'run').filter((use) => expressionOf(use)?.args.length);

export const goalOf = (use: Use): string => (argumentsOfUse(use)[0] ?? '').replaceAll('\\:', ':');

/** Whether a run of this Makefile may start another make that belongs to it. */
export function makesCalls(model: Model): boolean {
  return (
    model.written.some((one) => isRun(model, expressionOf(one))) || modulesOf(model).length > 0
  );
}
