// Reads what "make -pn" prints: the commands that it would run, and its files.
import { rejoinNames } from '../model/disk.ts';
import { words } from '../syntax/text.ts';

export interface Entry {
  readonly prerequisites: string[];
  readonly orderOnly: string[];
  isPhony: boolean;
  hasRecipe: boolean;
  isDoubleColon?: boolean;
  isIntermediate?: boolean;
  /** It has a stem, as a pattern gave it its rule. */
  isImplicit?: boolean;
  /** The dry run has come to its recipe. */
  wasExpanded?: boolean;
  /** Where that recipe starts, unless it is one of make's own. */
  recipeAt?: { readonly file: string; readonly line: number };
  /** The other targets that one run of it makes. */
  alsoMakes?: string[];
}

export interface Database {
  readonly commands: string;
  readonly files: ReadonlyMap<string, Entry>;
  readonly makefiles: readonly string[];
  /** Other files that were read with them, such as mise.toml. */
  readonly settings: readonly string[];
  readonly goals: readonly string[];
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
    entry.isDoubleColon ||= block.includes(`${name}::`);
    entry.isIntermediate ||= block.includes('\n#  File is an intermediate');
    entry.isImplicit ||= /^# {2}Implicit.* stem: .(?!'$)/m.test(block);
    entry.wasExpanded ||= block.includes('# automatic\n');
    const [, file, line] = /^# {2}\w+ to execute \(from .(.*)', line (\d+)/m.exec(block) ?? [];
    if (file) entry.recipeAt ??= { file, line: Number(line) };
    entry.alsoMakes = words(/^# {2}Also makes:(.*)/m.exec(block)?.[1] ?? '');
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
    settings: words(variable('\\.\\+settings')),
    goals: words(variable('MAKECMDGOALS')),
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
