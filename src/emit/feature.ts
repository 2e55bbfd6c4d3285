// What a feature gives the written plan. Each gives nothing for a Makefile that does not use the feature.
import type { Plan, PlannedExpression } from '../plan/plan.ts';
import type { Field } from '../runtime/contract.ts';
import type { PhonyRule } from './phony.ts';

declare module '../model/model.ts' {
  interface Feature {
    /** The rules of the targets that `amend` has made phony. */
    readonly phonyRules?: (model: Model) => PhonyRule[];
    /** Make code that settles the goals, before the + targets are defined. */
    readonly emitStart?: (plan: Plan) => string[];
    readonly emit?: (plan: Plan) => string[];
    /** The library's shared scripts that its make code uses. */
    readonly scripts?: (plan: Plan) => string[];
    /** Targets and patterns whose recipes it may keep make from echoing. */
    readonly silences?: (model: Model) => string[];
    /** Whether the plan holds only for the very text that it was compiled from. */
    readonly copiesRecipes?: (model: Model) => boolean;
    readonly fields?: (plan: Plan, planned: PlannedExpression) => [Field, string][];
    /** Whether its own make code defines the expression, in place of the plan's. */
    readonly defines?: (model: Model, planned: PlannedExpression) => boolean;
    /** Make text that is not empty if it has done all that the expression would. */
    readonly shortcut?: (plan: Plan, planned: PlannedExpression) => string | undefined;
  }
}
