// What the reporter and the supervisor share: each builds the goals of the make above in a make of its own.
import type { Project } from '../model/project.ts';
import type { Ending } from './endings.ts';
import { restoreEnvironment, unpassedOptions } from './invocation.ts';
import { fromProc, hasSignal, type Family } from './processes.ts';
import { interrupt } from './stopping.ts';

/** By then a make has heard a Ctrl-C, if that was for the whole group. */
export const HEARING_MS = 100;

/** Puts the environment back. Gives the command that names the makefiles, and the words that build the goals. */
export function takeOver(
  project: Project,
  goals: readonly string[],
): { make: string[]; words: string[] } {
  const { files, ages } = unpassedOptions(project);
  restoreEnvironment(true);
  const quiet = process.env.MAKELEVEL === '0' ? [] : ['--no-print-directory'];
  return { make: [project.make, ...files], words: [...files, ...ages, ...quiet, '--', ...goals] };
}

/**
 * Sees to it that a make which we have started hears an INT, once. It has missed one for the whole group if it started
 * a moment after that. Make stops catching a signal that it has got, which only /proc shows.
 */
export function passInterrupt({ isMakesAlone }: Ending, work: Family): void {
  if (isMakesAlone) return interrupt(work);
  const isUnaware = (): boolean =>
    hasSignal(fromProc(work.root ?? 0, 'status'), 'SigCgt', 'SIGINT');
  setTimeout(() => isUnaware() && interrupt(work), HEARING_MS).unref();
}
