// Notes what a command does that has another outcome under make.
import type { Command, Description, Step, Value } from '../description/types.ts';
import { callsOf, variablesIn, type Directory } from '../description/uses.ts';
import { argumentsOf, knownOf } from '../description/values.ts';
import { scan, sketch } from '../shell/words.ts';
import { asPattern } from './calls.ts';
import { getsHidden } from './goals.ts';

const isOwnOutput = (value: Value): boolean =>
  variablesIn([value]).some((one) => one.owner && argumentsOf(one.value, 'output'));

function writesDotenv({ steps }: Command, names: readonly string[]): string | undefined {
  const commands = steps.flatMap(({ text }) => scan(sketch(text)).commands);
  const copies = commands.filter(
    (words) =>
      /^(?:cp|mv|ln|tee)$/.test(words[0]?.text ?? '') || /^>>?$/.test(words.at(-2)?.text ?? ''),
  );
  return names.find((name) =>
    copies.some((words) => words.at(-1)?.text.replace(/["']|^\.\//g, '') === name),
  );
}

const WITH_MAKEFILE = [
  /^(?:rm|mv|cp) (?:.* )?(?:\.\/)?Makefile(?: |$)/,
  /^\.\/configure\b|^cmake (?!.*-[BS]|--build)(?:.* )?\.$/,
  /^make(?: |$)(?!(?:.* )?-[Cf])/,
];

/** Whether it removes, writes or builds with a Makefile in the project's own folder. */
function touchesMakefile({ steps, folder }: Command): boolean {
  const touches = ({ text }: Step): boolean => {
    const lines = scan(sketch(text)).commands.map((words) =>
      words.map((one) => one.text).join(' '),
    );
    return (
      !lines.some((line) => /^(?:cd|pushd) /.test(line)) &&
      lines.some((line) => WITH_MAKEFILE.some((pattern) => pattern.test(line)))
    );
  };
  return !folder?.length && steps.some(touches);
}

/** Whether a name that the shell works out may be that of a private command, and of another too. */
function mayMissPrivate(command: Command, directory: Directory<Command>): boolean {
  return callsOf(command).some(({ name }) => {
    const meant = argumentsOf(name, 'verbatim') ? directory.find(asPattern(name)) : [];
    return new Set(meant.map(getsHidden)).size > 1;
  });
}

export function noteCautions(
  { commands, dotenv, notes }: Description,
  directory: Directory<Command>,
): void {
  const files = dotenv.flatMap((path) => knownOf(path)?.replace(/\?$/, '') ?? []);
  for (const command of commands) {
    const { name, place } = command;
    if (command.dotenv.some(isOwnOutput))
      notes.push({
        place,
        text: `a command gives the dotenv of '${name}', and make may run it for any goal`,
      });
    if (touchesMakefile(command))
      notes.push({
        place,
        text: `'${name}' uses a Makefile in this folder. Keep the two apart, with --output`,
      });
    if (mayMissPrivate(command, directory))
      notes.push({
        place,
        text: `'${name}' works out a task's name. A private one now starts with _`,
      });
    const file = writesDotenv(command, files);
    if (file)
      notes.push({
        place,
        text: `'${name}' makes ${file}, which later calls of the same run now load`,
      });
  }
}
