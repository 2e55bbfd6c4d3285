// Writes what the hook on a recipe's shell has to know of the user's own shells.
import { isCertain } from '../model/guards.ts';
import type { Model } from '../model/model.ts';
import { isKnown, patternOf } from '../model/names.ts';
import { hasPrivateVariables } from '../model/queries.ts';
import { someHas, type Plan } from '../plan/plan.ts';
import { runtimeFile } from '../runtime/files.ts';
import { assign, state } from '../runtime/quoting.ts';
import { entry, fact, service } from '../runtime/spelling.ts';
import { guarded } from './expressions.ts';

/** Whether some target may have a shell, or any variable, that the others cannot see. */
export function hasOwnShells(model: Model): boolean {
  return (
    model.opaque ||
    hasPrivateVariables(model) ||
    model.targetAssignments.some(({ assignment }) => /SHELL|\$/.test(assignment.name))
  );
}

/** Repeats each target's own SHELL and .SHELLFLAGS under another name, which is inherited in the same way. */
function repeatedShells({ targetAssignments }: Model): string[] {
  const lines = ['SHELL', '.SHELLFLAGS'].flatMap((name) => {
    const all = targetAssignments.filter(({ assignment }) => assignment.name === name);
    const canRepeat = all.every(
      ({ assignment, targets, guard }) =>
        /^:*=$/.test(assignment.operator) &&
        isCertain(guard) &&
        isKnown(assignment.value) &&
        !assignment.value.includes('SHELL') &&
        targets.every((target) => /^[\w%./+-]+$/.test(target)),
    );
    if (!canRepeat || !all.length) return [];
    const repeats = all.flatMap(
      ({ assignment: { modifiers, operator, value }, targets, guard }) => {
        const variable = `${modifiers.includes('private') ? 'private ' : ''}${entry('repeated', name)}`;
        const text = value.replaceAll('#', '\\#');
        return guarded(guard, `${targets.join(' ')}: ${variable} ${operator} ${text}`);
      },
    );
    return [
      `ifeq ($(filter command,$(origin ${name}))$(value ${service('edited')}),)`,
      ...repeats,
      'endif',
    ];
  });
  return lines.length ? [`define ${fact('shells')}`, ...lines, 'endef'] : [];
}

export function emitShellHook(plan: Plan): string[] {
  const { model, sites } = plan;
  const isUsed = (['remembers', 'skips', 'marks', 'pins'] as const).some((one) =>
    someHas(plan, one),
  );
  if (!sites || !isUsed) return [];
  const setters = model.targetAssignments
    .filter(({ assignment }) => /^(?:SHELL|\.SHELLFLAGS)$/.test(assignment.name))
    .flatMap(({ targets }) => targets.filter(isKnown).map(patternOf));
  return [
    assign(fact('has-own-shells'), hasOwnShells(model) ? 'yes' : `$(value ${service('edited')})`),
    state('shell-setters', new Set(setters)),
    ...repeatedShells(model),
    ...['events', 'shell'].map((name) => runtimeFile(`runtime/run/${name}.mk`).trimEnd()),
  ];
}
