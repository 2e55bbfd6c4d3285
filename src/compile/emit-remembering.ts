// Writes what the checks that remember need to know about recipes.
import { isPattern, overlap, patternOf } from '../model/names.ts';
import { mentionsTarget } from '../syntax/expression.ts';
import type { Plan, PlannedExpression } from './plan.ts';
import { entry, service } from '../runtime/spelling.ts';
import { assign, state } from './quoting.ts';
import type { Sites } from './sites.ts';

/** The fewest lines that the recipe of each remembering target runs, by target or pattern. */
export function recipeLines({ expressions }: Plan, sites: Sites): string[] {
  const lines = new Map<string, { count: number; lenient: boolean }>();
  const lower = (name: string, other: { count: number; lenient: boolean }): void => {
    const known = lines.get(name) ?? other;
    lines.set(name, {
      count: Math.min(known.count, other.count),
      lenient: known.lenient && other.lenient && known.count === other.count,
    });
  };
  for (const { site } of expressions
    .filter(({ traits }) => traits.includes('remembers'))
    .flatMap(({ uses }) => uses)) {
    if (site)
      for (const target of site.rule.targets) lower(patternOf(target), sites.linesOf(site.rule));
  }
  const patterns = [...lines].filter(([name]) => isPattern(name));
  for (const [name] of patterns)
    for (const [other, counted] of patterns) if (overlap(name, other)) lower(name, counted);
  if (!lines.size) return [];
  return [
    state(
      'line-patterns',
      patterns.map(([name]) => name),
    ),
    ...[...lines].map(([name, { count, lenient }]) =>
      assign(
        entry('lines', name),
        `$(if $(value ${service('edited')}),1,${count}${lenient ? '-' : ''})`,
      ),
    ),
  ];
}

/**
 * Targets that one run of a recipe makes together, each group as one word. They share state, or each would run the recipe again.
 * Not if the check sees something else for each, or if another rule with the same expression may be the one that makes a member.
 */
export function groupsOf({ expression, traits, uses }: PlannedExpression): string {
  if (!traits.includes('remembers') || mentionsTarget(expression)) return '';
  const rules = [...new Set(uses.flatMap((use) => use.site?.rule ?? []))];
  const groups = rules
    .filter(
      ({ targets, statement }) =>
        targets.length > 1 && (statement.grouped || targets.every(isPattern)),
    )
    .filter(({ targets }) => targets.every((target) => /^[\w%./+-]+$/.test(target)))
    .filter(
      (rule) =>
        !rules.some(
          (other) =>
            other !== rule &&
            other.targets.some((name) =>
              rule.targets.some((target) => overlap(patternOf(name), target)),
            ),
        ),
    )
    // To a make before 4.3, the & is one more target.
    .map(({ targets }) =>
      targets.every(isPattern)
        ? targets.join(':')
        : `$(if $(filter grouped-target,$(.FEATURES)),${targets.join(':')})`,
    );
  return groups.join(' ');
}
