// What a feature gives the core. features/index.ts lists them all, and the core imports none.
import type { ParsedArgs } from 'minimist';
import type { PhonyRule } from './emit/phony.ts';
import { CheckFinder } from './insight/lint-checks.ts';
import type { Model, Parameter, Use } from './model/model.ts';
import type { Project } from './model/project.ts';
import type { Word } from './model/words.ts';
import type { GuardedFault, Suspicion } from './plan/faults.ts';
import type { Plan, PlannedExpression } from './plan/plan.ts';
import type { Field, Trait } from './runtime/contract.ts';
import type { Diagnostic, Finding } from './syntax/diagnostic.ts';
import type { Expression } from './syntax/expression.ts';

/** A goal such as `+tools`. Make code gives it a recipe, in the table "recipe". */
export interface PlusTarget {
  readonly name: string;
  readonly description: string;
  /** Where +help lists it: the lowest comes first. */
  readonly rank: number;
  /** Whether +help and completion offer it. Without this, they always do. */
  readonly isListed?: (model: Model) => boolean;
}

export type Traits = Partial<Record<Trait, boolean>>;

/** Gives an expression's traits, from those that the core has found. */
export type TraitFinder = (expression: Expression, uses: readonly Use[], found: Traits) => Traits;

export interface LintContext {
  /** The model of the run at hand, and the one that has every branch. */
  readonly model: Model;
  readonly everyBranch: Model;
  readonly finder: CheckFinder;
}

export interface Linter {
  readonly ofUse?: (use: Use, expression: Expression) => (Finding | undefined)[];
  readonly ofAll?: () => Diagnostic[];
}

export interface Invocation {
  readonly options: ParsedArgs;
  readonly project: () => Project;
}

/** An option of make+ that does something. It gives what to print. */
export interface Command {
  readonly option: string;
  readonly takesValue?: boolean;
  /** Other words may follow it. */
  readonly takesWords?: boolean;
  readonly run: (invocation: Invocation) => string | Promise<string>;
}

/** Its checks and its make code need no entry: the build finds them in its folder. */
export interface Feature {
  readonly words?: readonly Word[];
  /** Code in sh that the launcher runs on its arguments, before it hands them to the engine. */
  readonly launcher?: (engineOptions: readonly string[]) => string;
  readonly targets?: readonly PlusTarget[];
  readonly commands?: readonly Command[];

  // Planning.
  /** Adds to a model what its words imply. */
  readonly amend?: (model: Model) => void;
  /** The rules of the targets that `amend` has made phony. */
  readonly phonyRules?: (model: Model) => PhonyRule[];
  /** Mistakes in the use of its words, which stop make. */
  readonly faults?: (model: Model) => GuardedFault[];
  readonly traits?: (model: Model) => TraitFinder;
  /** Faults that count only if make confirms them. */
  readonly suspicions?: (plan: Plan) => Suspicion[];

  // Writing the plan. Each gives nothing for a Makefile that does not use the feature.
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
  /** Make text that is not empty if it has done all that the expression would. */
  readonly shortcut?: (plan: Plan, planned: PlannedExpression) => string | undefined;

  // Explaining.
  readonly lint?: (context: LintContext) => Linter;
  /** The variables that it sets, and the commands that it puts on PATH. */
  readonly variables?: (model: Model) => string[];
  readonly programs?: (model: Model) => string[];
  /** The words that may follow a goal. */
  readonly parameters?: (model: Model, target: string) => Parameter[];
  /** The rules that a use of one of its words has make build. */
  readonly rulesOf?: (model: Model, use: Use) => string[];
  /** For +help, what there is to say of a target with these uses. */
  readonly notes?: (model: Model, uses: readonly Use[]) => string[];
}
