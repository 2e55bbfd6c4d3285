// Says in +help when a task runs.
import { isTaskCheck } from '../../insight/targets.ts';
import type { Model, Use } from '../../model/model.ts';
import { expressionOf, hasRuleFor, namesOf } from '../../model/queries.ts';
import { printCheck, SKIP, type Branch, type Expression } from '../../syntax/expression.ts';

/** When a target's recipe is skipped, in a few words. */
export function skippingOf(model: Model, uses: readonly Use[]): string[] {
  const skips = (branch?: Branch): boolean =>
    namesOf(branch).includes(SKIP) && !hasRuleFor(model, SKIP);
  const checksOf = (some: readonly Use[]): Expression[] =>
    some.flatMap((use) => expressionOf(use) ?? []);
  const reasons = checksOf(uses.filter((use) => isTaskCheck(model, use))).map(printCheck);
  return [
    ...(reasons.length ? [`runs on ${[...new Set(reasons)].join(', ')}`] : []),
    ...checksOf(uses).flatMap((one) => [
      ...(skips(one.then) ? [`skipped if ${printCheck(one)}`] : []),
      ...(skips(one.else) ? [`skipped unless ${printCheck(one)}`] : []),
    ]),
  ];
}
