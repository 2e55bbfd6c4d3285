// Writes the errors that a plan raises when make reaches them.
import type { Guard } from '../model/guards.ts';
import { isKnown } from '../model/names.ts';
import type { Suspicion } from '../plan/faults.ts';
import type { Plan } from '../plan/plan.ts';
import { assign, literal } from '../runtime/quoting.ts';
import { fact, scratch, valueOf } from '../runtime/spelling.ts';
import { render } from '../syntax/diagnostic.ts';
import { guarded } from './expressions.ts';

const messageOf = (index: number): string => scratch(`fault-${index}`);
const stop = (index: number): string =>
  `$(if ${valueOf('inspecting')},,$(error $(${messageOf(index)})))`;

/** The conditions that make can be asked about. */
export function askable(guard: Guard): Guard {
  return guard.filter(({ tests }) => tests.length && tests.every(({ text }) => isKnown(text)));
}

/** An error in a conditional counts only if make took that branch, which can be asked once it has read everything. */
export function emitFaults(
  { malformed, impossible }: Plan,
  suspicions: readonly Suspicion[],
): string[] {
  const lines = [...malformed].flatMap(([variable, fault], index) => [
    assign(messageOf(index), literal(render(fault).replace(/^.*?: error: /, ''))),
    assign(variable, stop(index), '?='),
  ]);
  const late: string[] = [];
  impossible.forEach(({ fault, guard }, offset) => {
    const index = malformed.size + offset;
    lines.push(assign(messageOf(index), valueOf('newline') + literal(render(fault))));
    (askable(guard).length ? late : lines).push(...guarded(askable(guard), stop(index)));
  });
  suspicions.forEach(({ fault, guard, test }, offset) => {
    const index = malformed.size + impossible.length + offset;
    lines.push(assign(messageOf(index), valueOf('newline') + literal(render(fault))));
    late.push(...guarded(guard, `$(if ${test},${stop(index)})`));
  });
  return late.length ? [...lines, `define ${fact('late-faults')}`, ...late, 'endef'] : lines;
}
