// Writes the flags of each target, for run/flags.mk.
import type { Model } from '../../model/model.ts';
import { faultOfUse, quotedValues, type GuardedFault } from '../../plan/faults.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, branchText, functionArgument } from '../../runtime/quoting.ts';
import { call, field, valueOf } from '../../runtime/spelling.ts';
import { declaredIn, wrongFlag } from './declared.ts';
import { ownAssignments, takersOf, takingUses, type Taken, type Taker } from './parameters.ts';

/** As arguments.sh reads it: -t/--tag= or --release. */
export function flagWord({ flag }: Taken): string | undefined {
  return (
    flag && `${flag.short ? `-${flag.short}/` : ''}--${flag.long}${flag.takesValue ? '=' : ''}`
  );
}

/** The goals that answer --help. One that declares it has its own use for it. */
export function helpedGoals(takers: readonly Taker[]): string[] {
  return takers
    .filter(({ parameters }) => parameters.some(({ flag }) => flag))
    .filter(({ parameters }) => !parameters.some(({ flag }) => flag?.long === 'help'))
    .map(({ target }) => target);
}

function presetText({ presetParts }: Taken): string {
  const text = branchText([presetParts]).replace('<+target>', '$@').replace('<+stem>', '$*');
  return text && `${valueOf('empty')}${text}${valueOf('empty')}`;
}

export function emitFlags(model: Model): string[] {
  const takers = takersOf(model);
  const lines = takers
    .filter(({ target, original }) => target === original)
    .flatMap(({ target, parameters }, number) =>
      parameters.flatMap((parameter, index) => {
        const { name, flag, presetParts } = parameter;
        if (!flag || (!presetParts.length && ownAssignments(model, name, target).length)) return [];
        const id = `f${number}-${index}`;
        const goals = takers.flatMap((one) => (one.original === target ? one.target : []));
        return [
          assign(field(id, 'preset'), presetText(parameter), '='),
          call(
            'declare-flag',
            id,
            name,
            flag.takesValue ? '' : 'switch',
            functionArgument(target),
            functionArgument(goals.join(' ')),
          ),
        ];
      }),
    );
  return lines.length ? [runtimeFile('features/arguments/run/flags.mk').trimEnd(), ...lines] : [];
}

export function flagFaults(model: Model): GuardedFault[] {
  return takingUses(model).flatMap((use) => {
    const fault = wrongFlag(declaredIn(use));
    return fault ? faultOfUse(use, fault.message, fault.mend) : quotedValues(use);
  });
}
