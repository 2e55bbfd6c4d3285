// Sets V8 up for the helper's work.
import { setFlagsFromString } from 'node:v8';

/** The time goes to the disk and to hashing. Optimising the rest, or collecting often, would take a core from make. */
export function tuneForFewFiles(): void {
  for (const flag of [
    '--always-sparkplug',
    '--no-opt',
    '--no-maglev',
    '--semi-space-growth-factor=16',
  ])
    setFlagsFromString(flag);
}

/** From so many outputs on, make is waiting for the helper's own code. */
export const MANY_FILES = 2000;

export function tuneForManyFiles(): void {
  setFlagsFromString('--opt');
}
