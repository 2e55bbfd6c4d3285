// Decides which expressions remember, make a task, or skip a recipe.
import { LIBRARY } from '../../checks/library.ts';
import type { TraitFinder } from '../../plan/traits.ts';
import type { Model, Use } from '../../model/model.ts';
import { hasPrivateVariables, isGroup } from '../../model/queries.ts';
import { someHas, type Plan } from '../../plan/plan.ts';
import { bareRule, branchesOf, literalOf, mentionsTarget, SKIP } from '../../syntax/expression.ts';
import { eagerPatterns, followsExpression, isUniform } from './eager.ts';

function isApart({ site }: Use): boolean {
  return site !== undefined && (site.rule.statement.doubleColon || isGroup(site.rule));
}

export function taskTraits(model: Model): TraitFinder {
  const targets = new Set(model.rules.flatMap((rule) => rule.targets));
  const isPrivate = hasPrivateVariables(model);
  return (expression, uses, { remembers, outputs, target }) => {
    const skips =
      !targets.has(SKIP) && branchesOf(expression).some((parts) => literalOf(parts) === SKIP);
    if (!remembers) return { skips, target: target || skips };
    const bare = bareRule(expression);
    const hasOwnRule = bare !== undefined && targets.has(bare);
    const task =
      bare !== undefined &&
      !expression.negated &&
      !hasOwnRule &&
      !uses.every((use) => use.site?.orderOnly);
    const enlists = !task || outputs || isPrivate || uses.some(isApart);
    const measure = LIBRARY.get(expression.name)?.measure ?? '';
    return {
      skips,
      task,
      enlists,
      quick: true,
      recipe: !hasOwnRule || uses.some((use) => use.site?.rule.statement.recipe.length),
      chooser:
        !task &&
        !mentionsTarget(expression) &&
        !outputs &&
        /^(?:files|variables|command)$/.test(measure),
      varies: expression.args.some(({ parts }) => literalOf(parts) === undefined),
      joins: task && uses.every((use) => followsExpression(model, use)),
      uniform: task && isUniform(model, expression),
      eager: !enlists && eagerPatterns(model, expression, uses).length > 0,
    };
  };
}

/** Whether any recipe may have to be watched or skipped. */
export function watchesRecipes(plan: Plan): boolean {
  return (
    plan.sites !== undefined &&
    (['remembers', 'skips', 'marks'] as const).some((trait) => someHas(plan, trait))
  );
}
