// Follows a goal such as web:build into its module, and finds those who name it from outside.
import { basename, dirname, join } from 'node:path';
import { knownModules, makefileOf, splitGoal } from '../../insight/modules.ts';
import { listTargets } from '../../insight/targets.ts';
import { entriesOf } from '../../model/disk.ts';
import { isKnown, isPattern } from '../../model/names.ts';
import { allTargets } from '../../model/queries.ts';
import { canonical } from './buffers.ts';
import type { Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

const MAX_DEPTH = 8;

/** A target, by the name that one Makefile has for it. */
export interface Goal {
  readonly reading: Reading;
  readonly name: string;
}

/** The path of each module's Makefile, by the module's name. None of them is read for this. */
export function modulesIn(workspace: Workspace, reading: Reading): Map<string, string> {
  return workspace.within(reading, () => {
    const declared = [reading.everyBranch, reading.model].flatMap(knownModules);
    return new Map(
      declared.flatMap((module): [string, string][] => {
        const path = makefileOf(module);
        if (!path) return [];
        // A disk that ignores case has a makefile wherever it has a Makefile.
        const entries = entriesOf(dirname(path));
        const name = entries.includes(basename(path))
          ? basename(path)
          : entries.find((one) => one.toLowerCase() === basename(path).toLowerCase());
        return [[module.name, canonical(join(dirname(path), name ?? basename(path)))]];
      }),
    );
  });
}

/** The Makefile that has the rule, and the target's name there. */
export function homeOf(workspace: Workspace, { reading, name }: Goal): Goal {
  const found = workspace.within(reading, () => splitGoal(reading.everyBranch, name));
  const root = found && modulesIn(workspace, reading).get(found.module.name);
  return root
    ? homeOf(workspace, { reading: workspace.read(root), name: found.goal })
    : { reading, name };
}

/** The same target in each Makefile that has this one as a module, at any remove. */
export function namesOutside(workspace: Workspace, goal: Goal): Goal[] {
  const declaring = workspace
    .around(goal.reading.root)
    .filter((path) => workspace.bytesOf(path)?.includes('+module'));
  const callers = [...new Set(declaring.flatMap((path) => workspace.readingsWith(path)))];
  const declared = callers.map((reading) => ({
    reading,
    modules: [...modulesIn(workspace, reading)],
  }));
  const outside = ({ reading: { root }, name }: Goal, above: readonly string[]): Goal[] =>
    declared
      .filter(({ reading }) => !above.includes(reading.root) && above.length < MAX_DEPTH)
      .flatMap(({ reading, modules }) =>
        modules
          .filter(([, path]) => path === root)
          .map(([module]) => ({ reading, name: `${module}:${name}` })),
      )
      .flatMap((one) => [one, ...outside(one, [...above, one.reading.root])]);
  return outside(goal, [goal.reading.root]);
}

export interface Offer {
  readonly name: string;
  readonly description?: string;
}

/** Its own targets, and those of its modules. */
export function goalsOf(
  workspace: Workspace,
  reading: Reading,
  above: readonly string[] = [],
): Offer[] {
  const own = workspace.within(reading, () => {
    const models = [reading.everyBranch, reading.model];
    const listed = new Map(
      models.flatMap(listTargets).map(({ name, description }) => [name, description]),
    );
    const names = new Set(
      models.flatMap(allTargets).filter((name) => isKnown(name) && !isPattern(name)),
    );
    return [...names].map((name) => ({ name, description: listed.get(name) ?? undefined }));
  });
  const open = [...above, reading.root];
  const further = [...modulesIn(workspace, reading)]
    .filter(([, root]) => !open.includes(root) && open.length < MAX_DEPTH)
    .flatMap(([module, root]) =>
      goalsOf(workspace, workspace.read(root), open).map((one) => ({
        ...one,
        name: `${module}:${one.name}`,
      })),
    );
  return [...own, ...further];
}
