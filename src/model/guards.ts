// When make reads something: the conditions that must hold, and the moment.
import type { Line } from '../syntax/lines.ts';
import type { Test } from '../syntax/statements.ts';

/** One branch of a conditional: the tests before it failed, and its own, the last, held unless it is the `else`. */
export interface Condition {
  readonly tests: readonly Test[];
  readonly isElse: boolean;
  readonly time: number;
}

/** What must hold for make to read something. A condition with no tests cannot be put into words. */
export type Guard = readonly Condition[];

/** Where in the reading something happens. Time counts statements. */
export interface Moment {
  readonly line: Line;
  readonly guard: Guard;
  readonly time: number;
}

export function isCertain(guard: Guard): boolean {
  return guard.every((condition) => condition.tests.length > 0);
}

/** Whether what was read under `earlier` has surely been read when `now` holds. */
export function implies(now: Guard, earlier: Guard): boolean {
  return earlier.every((condition, index) => now[index] === condition);
}
