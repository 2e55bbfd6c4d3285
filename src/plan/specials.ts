// The + targets, and which of them a Makefile uses.
import type { Model } from '../model/model.ts';
import { overlap } from '../model/names.ts';
import { defaultGoal, hasRuleFor, makeablePatterns, namesIn } from '../model/queries.ts';

/** A goal such as `+tools`. Make code gives it a recipe, in the table "recipe". */
export interface PlusTarget {
  readonly name: string;
  readonly description: string;
  /** Where +help lists it: the lowest comes first. */
  readonly rank: number;
  /** Whether +help and completion offer it. Without this, they always do. */
  readonly isListed?: (model: Model) => boolean;
}

const CORE_TARGETS: readonly PlusTarget[] = [
  { rank: 10, name: '+help', description: 'List the targets' },
  { rank: 11, name: '+why', description: 'Build the other goals, and explain each check' },
  { rank: 30, name: '+lint', description: 'Report mistakes in expressions' },
  { rank: 31, name: '+graph', description: 'Draw what a goal depends on' },
  { rank: 60, name: '+forget', description: 'Clear what checks remember' },
  { rank: 90, name: '+makeplus', description: 'Print the version of MakePlus' },
];

function allPlusTargets({ features }: Model): PlusTarget[] {
  return [...CORE_TARGETS, ...features.flatMap((feature) => feature.targets ?? [])].sort(
    (one, other) => one.rank - other.rank,
  );
}

/** Those that are of use to this Makefile, and that it has no rule of its own for. */
export function listedPlusTargets(model: Model): PlusTarget[] {
  return allPlusTargets(model).filter(
    ({ name, isListed }) => !hasRuleFor(model, name) && (isListed?.(model) ?? true),
  );
}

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
  const available = allPlusTargets(model)
    .map(({ name }) => name)
    .filter((name) => !targets.has(name) && !bareRules.has(name));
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
