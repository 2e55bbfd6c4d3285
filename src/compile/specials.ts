// The + targets, and which of them a Makefile uses.
import type { Model } from '../model/model.ts';
import { overlap } from '../model/names.ts';
import { defaultGoal, makeablePatterns, namesIn } from '../model/queries.ts';

export const SPECIAL_TARGETS: ReadonlyMap<string, string> = new Map([
  ['+help', 'List the targets'],
  ['+why', 'Build the other goals, and explain each check'],
  ['+watch', 'Build the other goals whenever their inputs change'],
  ['+lint', 'Report mistakes in expressions'],
  ['+graph', 'Draw what a goal depends on'],
  ['+tools', 'Install and list the pinned tools'],
  ['+lock', 'Record their checksums in makeplus.lock'],
  ['+shell', "Open a shell with them, or run cmd='...'"],
  ['+forget', 'Clear what checks remember'],
  ['+local', 'Bundle MakePlus into this project'],
  ['+makeplus-update', "Update this project's copy of MakePlus"],
  ['+makeplus', 'Print the version of MakePlus'],
]);

/** Of no use to a Makefile that pins no tool. */
export const TOOL_TARGETS = ['+tools', '+lock', '+shell'];

export interface Specials {
  /** Those that the Makefile has no rule of its own for. */
  readonly available: string[];
  /** Those that it names as prerequisites. */
  readonly used: string[];
  /** Targets that are only another name for one, as in `help: +help`. */
  readonly aliases: string[];
  readonly defaultAlias: string;
}

export function specialsOf(model: Model, bareRules: ReadonlySet<string>): Specials {
  const targets = new Set(model.rules.flatMap((rule) => rule.targets));
  const available = [...SPECIAL_TARGETS.keys()].filter(
    (name) => !targets.has(name) && !bareRules.has(name),
  );
  const isSpecial = (word: unknown): boolean =>
    available.includes(word as string) && word !== '+why';
  const users = model.rules.filter(
    (rule) => rule.prerequisites.some(isSpecial) && !rule.targets.includes('.PHONY'),
  );
  const doingMore = new Set(
    model.rules
      .filter((rule) => rule.statement.recipe.length || !rule.prerequisites.every(isSpecial))
      .flatMap((rule) => rule.targets),
  );
  const aliases = users.flatMap((rule) => rule.targets).filter((name) => !doingMore.has(name));
  const goal = defaultGoal(model);
  const used = [...users.flatMap((rule) => namesIn(rule.prerequisites)), goal?.name ?? ''].filter(
    isSpecial,
  );
  return {
    available,
    used,
    aliases,
    defaultAlias:
      goal?.certain && (aliases.includes(goal.name) || isSpecial(goal.name)) ? goal.name : '',
  };
}

/** Patterns for the goals with a + that are no slips. */
export function plusTargets(model: Model, bareRules: ReadonlySet<string>): string[] {
  const own = makeablePatterns(model).filter((pattern) => overlap(pattern, '+%'));
  return [...own, ...bareRules];
}
