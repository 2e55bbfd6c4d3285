// Finds the commands that have to stop before they start: those that lead to one that cannot be translated.
import type { Command, Description } from '../description/types.ts';
import { callsOf, earlyValues, partsIn, type Directory } from '../description/uses.ts';
import { literalOf, use } from '../description/values.ts';

function findCircles(commands: readonly Command[], directory: Directory<Command>): void {
  const done = new Set<Command>();
  const visit = (command: Command, path: readonly Command[]): void => {
    if (path.includes(command)) {
      const circle = [...path.slice(path.indexOf(command)), command].map(({ name }) => name);
      command.fault ??= { place: command.place, text: `it needs itself: ${circle.join(' -> ')}` };
    } else if (!done.has(command)) {
      const needs = command.needs
        .flat()
        .filter(({ name }) => literalOf(name) && !command.name.includes('*'));
      for (const callee of needs.flatMap(({ name }) => directory.find(name)))
        visit(callee, [...path, command]);
      done.add(command);
    }
  };
  for (const command of commands) visit(command, []);
}

/** A pattern has one stem, so `tag:*` and `tag:*:*` would be one target. */
function findClashes(commands: readonly Command[]): void {
  const patterns = commands.filter(({ name }) => name.includes('*'));
  const spanned = ({ name }: Command): string => name.replace(/\*.*\*/, '*');
  for (const command of patterns) {
    const other = patterns.find(
      (one) => one.name !== command.name && spanned(one) === spanned(command),
    );
    if (other)
      command.fault ??= {
        place: command.place,
        text: `make cannot tell its name from '${other.name}'`,
      };
  }
}

export function spreadStops(
  { commands, variables, faults, notes }: Description,
  directory: Directory<Command>,
): void {
  findClashes(commands);
  findCircles(commands, directory);
  // Make would start itself as it reads, and that make would too.
  const exported = variables.filter((one) => one.exported).map(use);
  for (const command of commands)
    if (
      partsIn([...earlyValues({ ...command, early: [] }), ...exported]).some(
        (part) => part.kind === 'call' && part.call.isCaptured,
      )
    )
      command.fault ??= {
        place: command.place,
        text: "its folder, environment or needs come from another task's output",
      };
  const called = new Map(
    commands.map((command) => [
      command,
      callsOf(command).flatMap(({ name }) => literalOf(name) ?? []),
    ]),
  );
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const command of commands.filter(({ fault }) => !fault))
      for (const name of called.get(command) ?? []) {
        const found = directory.find([name]);
        const fault = found.find((callee) => callee.fault)?.fault;
        if (name.startsWith('+') || (found.length && !fault)) continue;
        // The source fails there too, unless the name is in a file that could not be read.
        if (!fault && !faults.length) {
          if (!command.isPrivate || command.original.length)
            notes.push({
              place: command.place,
              text: `'${command.name}' calls '${name}', which does not exist, and fails there as it did`,
            });
          continue;
        }
        const reason = fault
          ? `which stops at ${fault.place.file}:${fault.place.line}`
          : 'which does not exist';
        command.fault ??= { place: command.place, text: `it needs '${name}', ${reason}` };
        isSettled = false;
      }
  }
  for (const command of commands.filter(({ fault }) => fault)) {
    // The writer's own commands have no text of their own to show.
    const owner = commands.find(({ place }) => place === command.place);
    if (owner && owner !== command && owner.fault?.text.startsWith(`it needs '${command.name}'`))
      owner.fault = command.fault;
    for (const list of [
      command.needs,
      command.steps,
      command.parameters,
      command.early,
      command.required,
      command.preconditions,
      command.status,
      command.sources,
      command.outputs,
      command.questions,
      command.environment,
      command.dotenv,
      command.tools,
      command.programs,
      command.after,
    ])
      list.length = 0;
    command.condition = command.folder = undefined;
  }
}
