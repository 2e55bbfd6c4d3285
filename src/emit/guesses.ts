// Lists what make has to confirm about templates, since the model only guesses at their text.
import { isCertain, type Moment } from '../model/guards.ts';
import type { Model } from '../model/model.ts';
import { addTo } from '../model/names.ts';
import type { Suspicion } from '../plan/faults.ts';
import { isSettled, type Plan, type PlannedExpression } from '../plan/plan.ts';
import { call } from '../runtime/spelling.ts';
import { locate, type Diagnostic } from '../syntax/diagnostic.ts';
import { tallyOf } from './expressions.ts';
import { buildsExpressions } from './variables.ts';

const faultAt = ({ line }: Moment, message: string, mend: string): Diagnostic => ({
  severity: 'error',
  message,
  mend,
  location: locate(line),
});

export function guessedExpressions({ model, expressions }: Plan): Set<PlannedExpression> {
  const built = buildsExpressions(model) ? expressions : [];
  return new Set(built.filter(({ uses }) => uses.some((use) => use.inTemplate)));
}

/** Make has to expand an expression once for each use under conditions that held. */
function missed(model: Model, planned: PlannedExpression, id: string): Suspicion[] {
  const byGuard = new Map<unknown, Moment[]>();
  for (const use of planned.uses)
    if (isCertain(use.guard) && isSettled(model, use.guard)) addTo(byGuard, use.guard.at(-1), use);
  return [...byGuard].flatMap(([condition, [first, ...more]]) => {
    if (!first) return [];
    const unconditional = condition ? (byGuard.get(undefined)?.length ?? 0) : 0;
    const expected = 1 + more.length + unconditional;
    return {
      guard: first.guard,
      test: `$(if $(word ${expected},$(value ${tallyOf(id)})),,missed)`,
      fault: faultAt(
        first,
        `MakePlus took this template to give \${${planned.text}}, but make built something else, so that check is lost`,
        'Write the expression with %name for what varies: a foreach variable will do',
      ),
    };
  });
}

export function suspicionsOf(plan: Plan): Suspicion[] {
  const { model, expressions } = plan;
  const guessed = guessedExpressions(plan);
  const unread = new Map(model.unread.map((one) => [one.text, one]));
  return [
    ...expressions.flatMap((planned) =>
      guessed.has(planned) ? missed(model, planned, planned.id) : [],
    ),
    ...[...unread.values()].map((one) => ({
      guard: [],
      test: one.text.startsWith('$(value')
        ? call('shows-expression', one.text)
        : `$(if $(filter 3.% 4.0% 4.1,$(MAKE_VERSION)),,${call('shows-expression', one.text)})`,
      fault: faultAt(
        one,
        'This $(eval) reads an expression from text that is known only when make runs',
        'Put that text in a file, and include it',
      ),
    })),
  ];
}
