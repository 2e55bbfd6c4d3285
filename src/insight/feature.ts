// What a feature gives +help, +lint and +graph.
import type { Model, Use } from '../model/model.ts';
import type { Diagnostic, Finding } from '../syntax/diagnostic.ts';
import type { Expression } from '../syntax/expression.ts';
import type { CheckFinder } from './lint-checks.ts';

export interface LintContext {
  /** The model of the run at hand, and the one that has every branch. */
  readonly model: Model;
  readonly everyBranch: Model;
  readonly finder: CheckFinder;
  /** No process may be started, as in an editor. */
  readonly runsNothing: boolean;
}

export interface Linter {
  readonly ofUse?: (use: Use, expression: Expression) => (Finding | undefined)[];
  readonly ofAll?: () => Diagnostic[];
}

declare module '../model/model.ts' {
  interface Feature {
    readonly lint?: (context: LintContext) => Linter;
    /** The variables that it sets, and the commands that it puts on PATH. */
    readonly variables?: (model: Model) => string[];
    readonly programs?: (model: Model) => string[];
    /** For +help, what there is to say of a target with these uses. */
    readonly notes?: (model: Model, uses: readonly Use[]) => string[];
  }
}
