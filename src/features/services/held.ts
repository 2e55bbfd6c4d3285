// Under -j, what stands to the right of a service has to wait for it. Some of those names only the run can know.
import { gateable } from '../../emit/waits.ts';
import type { Model } from '../../model/model.ts';
import { isPattern } from '../../model/names.ts';
import { readThisRun, type Project } from '../../model/project.ts';
import { targetsWith } from '../../model/words.ts';
import { behindServices, rightOf } from './graph.ts';

/** One variable of the environment holds no more. */
const MAX_BYTES = 120_000;

/** Those that can be held back, for the goals if they are known. */
export function heldFor(model: Model, service: string, goals: readonly string[] = []): string[] {
  const [canHold, needed] = [gateable(model), behindServices(model)];
  return rightOf(model, service, goals).filter((name) => !needed.has(name) && canHold(name));
}

/** Whether a stem, a $(wildcard) or a $(shell) gives some of the names. */
export const holdsLate = (model: Model): boolean =>
  targetsWith(model, 'service').some((service) => rightOf(model, service).some(isPattern));

/** For the second make: words of the form service|name. */
export function heldInRun(project: Project, goals: readonly string[]): string {
  let room = MAX_BYTES;
  try {
    const { model } = readThisRun(project);
    return targetsWith(model, 'service')
      .flatMap((service) => heldFor(model, service, goals).map((name) => `${service}|${name}`))
      .filter((word) => (room -= word.length + 1) > 0)
      .join(' ');
  } catch {
    // That make will say what is wrong.
    return '';
  }
}
