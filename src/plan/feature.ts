// What a feature gives the planning.
import type { GuardedFault, Suspicion } from './faults.ts';
import type { Plan } from './plan.ts';
import type { PlusTarget } from './specials.ts';
import type { TraitFinder } from './traits.ts';

declare module '../model/model.ts' {
  interface Feature {
    readonly targets?: readonly PlusTarget[];
    /** Mistakes in the use of its words, which stop make. */
    readonly faults?: (model: Model) => GuardedFault[];
    readonly traits?: (model: Model) => TraitFinder;
    /** Faults that count only if make confirms them. */
    readonly suspicions?: (plan: Plan) => Suspicion[];
  }
}
