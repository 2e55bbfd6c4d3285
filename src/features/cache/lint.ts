// Finds the cached files that a command's new output would not remake.
import type { Model, Use } from '../../model/model.ts';
import { remembered } from '../../model/queries.ts';
import { RecipeVariables } from '../../plan/recipe-variables.ts';
import { warning, type Finding } from '../../syntax/diagnostic.ts';
import { phonyOf } from './faults.ts';

const variablesOf = remembered((model) => new RecipeVariables(model));

/** Make decides whether a file is remade before it expands the recipe. One that writes to $@ is taken for a file's. */
export function lateShell(model: Model, { site }: Use): Finding | undefined {
  const text = site?.rule.statement.recipe.map((step) => step.text).join('\n') ?? '';
  if (!/(?:>|-o) *["']?\$@["']?(?!\S)/.test(text)) return undefined;
  if (site?.rule.targets.some((name) => phonyOf(model).has(name))) return undefined;
  return variablesOf(model).qualitiesOf(text).has('shell')
    ? warning(
        'a file is not remade when a $(shell) in its recipe prints something else',
        'Assign that to a variable with :=, and use the variable',
      )
    : undefined;
}
