// Works out what holds for an expression. Each feature adds its own traits.
import { startsWithAge } from '../checks/awaited.ts';
import { LIBRARY } from '../checks/library.ts';
import type { Model, Use } from '../model/model.ts';
import { phonyTargets } from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import type { Trait } from '../runtime/contract.ts';
import { bareRule, mentionsTarget, type Expression } from '../syntax/expression.ts';
import { bodiesOf, seesTargetVariables } from './inline.ts';

export type Traits = Partial<Record<Trait, boolean>>;

/** Gives an expression's traits, from those that the core has found. */
export type TraitFinder = (expression: Expression, uses: readonly Use[], found: Traits) => Traits;

/** A check of the user's that is always set hides the library's of that name. */
export function libraryTraits(model: Model, name: string): readonly Trait[] {
  const isHidden = model.variables.isAlwaysSet(name) && bodiesOf(model, name).length > 0;
  return isHidden ? [] : (LIBRARY.get(name)?.traits ?? []);
}

export function traitFinder(
  model: Model,
): (expression: Expression, uses: readonly Use[]) => Trait[] {
  const targets = new Set(model.rules.flatMap((rule) => rule.targets));
  const phony = phonyTargets(model);
  const finders = model.features.flatMap((feature) => feature.traits?.(model) ?? []);
  const isOnPhony = ({ site }: Use): boolean =>
    site?.rule.targets.some((name) => phony.has(name)) === true;
  return (expression, uses) => {
    const { negated } = expression;
    const own = libraryTraits(model, expression.name);
    const mayBeCommand = own.includes('waits') && !startsWithAge(expression);
    const isCommand = own.includes('command') && !expression.then && !expression.else;
    const bare = isCommand ? undefined : bareRule(expression);
    const guards =
      own.includes('guards') &&
      !mayBeCommand &&
      bare !== undefined &&
      !negated &&
      !targets.has(bare);
    const marks = wordOf(model, expression)?.marks;
    const holds: Traits = {
      ...Object.fromEntries(
        own.filter((trait) => !/^(?:noglob|whole)$/.test(trait)).map((trait) => [trait, true]),
      ),
      not: negated,
      must: expression.must || (isCommand && negated) || (guards && uses.some(isOnPhony)),
      guards,
      scoped:
        own.includes('scoped') ||
        (!own.includes('remembers') && seesTargetVariables(model, expression)),
      command: isCommand && !negated,
      bare: bare !== undefined,
      marks,
      target: own.includes('target') || mentionsTarget(expression) || marks,
      flows: uses.some((use) => use.site),
    };
    for (const find of finders) Object.assign(holds, find(expression, uses, holds));
    return (Object.keys(holds) as Trait[]).filter((trait) => holds[trait]);
  };
}
