// Reads what "make -pn" prints: the commands that it would run, and its files.
import { rejoinNames } from '../model/disk.ts';
import { words } from '../syntax/text.ts';

export interface Entry {
  readonly prerequisites: string[];
  readonly orderOnly: string[];
  isPhony: boolean;
  hasRecipe: boolean;
}

export interface Database {
  readonly commands: string;
  readonly files: ReadonlyMap<string, Entry>;
  readonly makefiles: readonly string[];
  readonly defaultGoal: string;
}

/** Make does not mark the spaces inside a name. */
function namesOf(list: string, isEntry: (name: string) => boolean): string[] {
  const pieces = words(list);
  return pieces.every(isEntry) ? pieces : rejoinNames(list);
}

function filesIn(section: string): Map<string, Entry> {
  const rules = section.split(/\n\n+/).flatMap((block) => {
    // A rule's line comes after its variables, and before make's remarks on it.
    const [, name, list = ''] = /^([^#\t\n].*?)::?(?: (.*))?\n# {2}\S/m.exec(block) ?? [];
    return name ? { name, list, block } : [];
  });
  const files = new Map<string, Entry>();
  for (const { name } of rules)
    files.set(name, { prerequisites: [], orderOnly: [], isPhony: false, hasRecipe: false });
  for (const { name, list, block } of rules) {
    const entry = files.get(name) as Entry;
    const [normal = [], orderOnly = []] = list
      .split(/(?:^| )\| /)
      .map((part) => namesOf(part, (piece) => files.has(piece)));
    for (const prerequisite of normal) entry.prerequisites.push(prerequisite);
    entry.orderOnly.push(...orderOnly);
    entry.isPhony ||= block.includes('\n#  Phony target');
    entry.hasRecipe ||= /^# {2}(?:recipe|commands) to execute.*\n\t\s*[^\s#]/m.test(block);
  }
  return files;
}

export function readDatabase(printed: string): Database {
  const start = Math.max(0, printed.lastIndexOf('\n# Make data base'));
  const text = printed.slice(start);
  const variable = (name: string): string =>
    new RegExp(`^${name} :?= *(.*)`, 'm').exec(text)?.[1] ?? '';
  return {
    commands: printed.slice(0, start).replace(/^#.*/gm, ''),
    files: filesIn(text.slice(text.lastIndexOf('\n# Files\n'))),
    makefiles: rejoinNames(variable('MAKEFILE_LIST')),
    defaultGoal: variable('\\.DEFAULT_GOAL'),
  };
}

/** The goals, and all that they lead to. */
export function reachedFrom({ files }: Database, goals: readonly string[]): Set<string> {
  const reached = new Set(goals);
  for (const name of reached) {
    const { prerequisites = [], orderOnly = [] } = files.get(name) ?? {};
    for (const next of [...prerequisites, ...orderOnly]) reached.add(next);
  }
  return reached;
}
