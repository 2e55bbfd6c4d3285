// A flag is named after its variable, so one whose variable had to be renamed is spelled in a new way.
import type { Call, Command, Description } from '../description/types.ts';
import { callsIn, callsOf, type Directory } from '../description/uses.ts';
import { withHoles } from '../shell/words.ts';
import type { Names } from './names.ts';
import { asFlag } from './text.ts';

/** Notes each such flag, and stops the commands that call with it. */
export function renameFlags(
  { commands, notes }: Description,
  directory: Directory<Command>,
  names: Names,
): void {
  for (const command of commands)
    for (const { variable, kind } of command.parameters) {
      const [old, now] = [asFlag(variable.name), asFlag(names.of(variable))];
      if (old === now || (kind !== 'flag' && kind !== 'switch')) continue;
      const text = `the flag ${old} of '${command.name}' is now ${now}, as ${variable.name} has another use`;
      notes.push({ place: command.place, text });
      const isGiven = new RegExp(`(?:^|\\s)${old}(?![\\w-])`);
      for (const caller of commands) {
        const reaches = (calls: readonly Call[]): boolean =>
          calls.some(({ name }) => directory.find(name).includes(command));
        const inStep = caller.steps.some(
          (step) => isGiven.test(withHoles(step.text)) && reaches(callsIn([step.text])),
        );
        const inWords = reaches(
          callsOf(caller).filter(({ words }) =>
            words.some(({ key, value }) => !key && isGiven.test(withHoles(value))),
          ),
        );
        if (inStep || inWords)
          caller.fault ??= {
            place: caller.place,
            text: `it gives '${command.name}' the flag ${old}, which is now ${now}`,
          };
      }
    }
}
