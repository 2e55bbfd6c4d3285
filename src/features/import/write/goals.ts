// Gives each command its name as a target.
import type { Command, Description } from '../description/types.ts';

/** Make would take these for its own, or for its makefile. */
const SPECIAL = /^(?:[.+-]|(?:GNUm|[Mm])akefile$)/;

export const inRule = (goal: string): string => goal.replaceAll(':', '\\:');

/** Whether its target gets a leading `_` that its name lacks. */
export const getsHidden = ({ isPrivate, name }: Command): boolean =>
  isPrivate && !name.startsWith('_');

export class Goals {
  private readonly goals = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor({ commands, notes }: Description) {
    for (const { name, place, isPrivate, aliases } of commands.toSorted(
      (a, b) => Number(a.isPrivate) - Number(b.isPrivate),
    )) {
      for (const one of [name, ...aliases]) {
        if (this.goals.has(one)) continue;
        const safe = one
          .replace(/[^\p{L}\p{N}_.:/@+*,-]+/gu, '-')
          .replace(SPECIAL, '_$&')
          .replace(/[,]|:$/g, '-');
        let goal = isPrivate && one === name ? safe.replace(/^_?/, '_') : safe;
        // A pattern has one stem, so it spans all the wildcards.
        goal = goal.replace(/\*.*\*|\*/, '%');
        while (this.taken.has(goal)) goal += '_';
        this.taken.add(goal);
        this.goals.set(one, goal);
        if (safe !== one)
          notes.push({ place, text: `'${one}' cannot be a target, so it is '${goal}'` });
      }
    }
  }

  of(name: string): string {
    return this.goals.get(name) ?? name;
  }

  /** The goal for a name that a command's wildcards match. */
  matching(command: Command, name: string): string {
    return this.of(command.name).startsWith('_') ? name.replace(/^_?/, '_') : name;
  }
}
