// Notes where it matters that make does a thing at another time than the source did.
import type { Command, Description, Value } from '../description/types.ts';
import { variablesIn } from '../description/uses.ts';
import { argumentsOf, knownOf } from '../description/values.ts';
import { scan, sketch } from '../shell/words.ts';

const isOwnOutput = (value: Value): boolean =>
  variablesIn([value]).some((one) => one.owner && argumentsOf(one.value, 'output'));

function writesDotenv({ steps }: Command, names: readonly string[]): string | undefined {
  const commands = steps.flatMap(({ text }) => scan(sketch(text)).commands);
  const copies = commands.filter(([program]) => /^(?:cp|mv|ln)$/.test(program?.text ?? ''));
  return names.find((name) =>
    copies.some((words) => words.at(-1)?.text.replace(/["']|^\.\//g, '') === name),
  );
}

export function settleTiming({ commands, dotenv, notes }: Description): void {
  const files = dotenv.flatMap((path) => knownOf(path)?.replace(/\?$/, '') ?? []);
  for (const command of commands) {
    const { name, place } = command;
    if (command.dotenv.some(isOwnOutput))
      notes.push({
        place,
        text: `a command gives the dotenv of '${name}', and make may run it for any goal`,
      });
    const file = writesDotenv(command, files);
    if (file)
      notes.push({
        place,
        text: `'${name}' makes ${file}, which later calls of the same run now load`,
      });
  }
}
