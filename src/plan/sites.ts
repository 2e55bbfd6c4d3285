// Decides where a stand-in can take the place of a check.
import type { Model, ReadRule, Site, Use } from '../model/model.ts';
import { isKnown, isPattern, overlap, patternOf } from '../model/names.ts';
import { asPatternRule, hasRuleFor, namesIn, phonyTargets } from '../model/queries.ts';
import { SITE_KINDS, type SiteKind } from '../runtime/contract.ts';
import { literal } from '../runtime/quoting.ts';
import { locate } from '../syntax/diagnostic.ts';
import { replaceReferences } from '../syntax/references.ts';
import { words } from '../syntax/text.ts';
import { Reach } from './reach.ts';
import { Visibility } from './visibility.ts';

export interface PlannedSite {
  readonly kind: SiteKind;
  readonly at: string;
  readonly goals: readonly string[];
}

interface Needs {
  /** All that the check can stand for starts with a +. */
  readonly onlyPlusWords: boolean;
  /** It cannot run in a stand-in. */
  readonly needsTargetItself: boolean;
}

const stronger = (one: SiteKind, other: SiteKind): SiteKind =>
  SITE_KINDS.indexOf(one) > SITE_KINDS.indexOf(other) ? one : other;

function merge(one: PlannedSite, other: PlannedSite): PlannedSite {
  return {
    kind: stronger(one.kind, other.kind),
    at: one.at,
    goals: [...new Set([...one.goals, ...other.goals])],
  };
}

export function placeOf({ line, lookup }: Pick<Use, 'line' | 'lookup'>): string {
  const location = locate(line, lookup.written);
  return `${location.file}:${location.line}`;
}

/**
 * Make 4.3 adds a global .EXTRA_PREREQS to the stand-ins' pattern rule too, so on these targets one would need itself.
 */
function extraPrerequisites(model: Model): Set<string> {
  const isSet = model.variables.definitions.has('.EXTRA_PREREQS');
  const names = new Set(isSet ? words(model.expand('$(.EXTRA_PREREQS)')) : []);
  for (const name of names)
    for (const rule of model.rules.filter(({ targets }) => targets.includes(name)))
      for (const next of namesIn(rule.prerequisites)) names.add(next);
  return names;
}

function hasSureRecipe(rule: ReadRule): boolean {
  return rule.statement.recipe.some((step) => !step.conditions.length);
}

/** Decides, for each target of each rule with checks, whether a stand-in can take the check's place. */
export class Sites {
  readonly visibility: Visibility;
  readonly reach: Reach;
  private readonly withoutImplicitRule: Set<string>;
  private readonly mentioned: Set<string>;
  private readonly extras: Set<string>;
  private readonly orderIsSeen: boolean;
  private readonly oneShell: boolean;

  constructor(private readonly model: Model) {
    this.visibility = new Visibility(model);
    this.reach = new Reach(model);
    const withRecipe = model.rules
      .filter((rule) => hasSureRecipe(rule) && !rule.guard.length)
      .flatMap((rule) => rule.targets);
    this.withoutImplicitRule = new Set([...phonyTargets(model), ...withRecipe]);
    this.mentioned = new Set(
      model.rules.flatMap((rule) => [...rule.targets, ...namesIn(rule.prerequisites)]),
    );
    this.extras = extraPrerequisites(model);
    this.orderIsSeen = this.visibility.anySees('order');
    this.oneShell = hasRuleFor(model, '.ONESHELL');
  }

  /** By target or pattern. The last, `%`, is for a name that was not foreseen. */
  plan(
    uses: readonly Use[],
    { onlyPlusWords, needsTargetItself }: Needs,
  ): Map<string, PlannedSite> {
    const sites = new Map<string, PlannedSite>();
    let strongest: PlannedSite | undefined;
    for (const use of uses) {
      const { site } = use;
      const at = placeOf(use);
      for (const target of site?.rule.targets ?? []) {
        const kind =
          site && !needsTargetItself ? this.kindOf(site, target, onlyPlusWords) : 'exact';
        const name = patternOf(target.replace(/[*?[].*/, '%'));
        // Make looks at a pattern rule only for a file that it needs.
        const planned = {
          kind,
          at,
          goals: kind === 'later' ? [] : isPattern(target) ? ['%'] : this.reach.goalsFor(name),
        };
        const earlier = sites.get(name);
        sites.set(name, earlier ? merge(earlier, planned) : planned);
        strongest = {
          kind: stronger(kind, strongest?.kind ?? kind),
          at: strongest?.at ?? at,
          goals: ['%'],
        };
      }
    }
    const patterns = [...sites].filter(([name]) => isPattern(name));
    for (const [name, site] of sites) {
      sites.set(
        name,
        patterns.reduce(
          (merged, [pattern, other]) => (overlap(pattern, name) ? merge(merged, other) : merged),
          site,
        ),
      );
    }
    return sites.set(
      '%',
      strongest ?? { kind: 'exact', at: uses[0] ? placeOf(uses[0]) : '', goals: ['%'] },
    );
  }

  private kindOf(
    { rule, orderOnly, mayBeFirst }: Site,
    target: string,
    onlyPlusWords: boolean,
  ): SiteKind {
    if (this.extras.has(target)) return 'exact';
    if (orderOnly && !this.orderIsSeen) return 'later';
    const sights = this.visibility.of(rule);
    const seen = orderOnly
      ? sights.has('order')
      : sights.has('all') ||
        (sights.has('plain') && !onlyPlusWords) ||
        (sights.has('first') && mayBeFirst);
    if (seen) return 'exact';
    if (hasSureRecipe(rule)) return 'later';
    if (this.withoutImplicitRule.has(target)) return 'if-explicit';
    return ['.o', '.c', '.cc', '.cpp'].some((suffix) => this.mentioned.has(target + suffix))
      ? 'exact'
      : 'if-any';
  }

  mayGetImplicitRule(target: string): boolean {
    return !this.withoutImplicitRule.has(target);
  }

  /** Make text for the targets whose recipes see what other lines add: of explicit rules, or of implicit ones. */
  seeing(implicit: boolean): string {
    const texts = this.model.rules
      .filter((rule) => rule.statement.recipe.length && this.visibility.seesOtherLines(rule))
      .flatMap((rule) => {
        const targets = rule.targets.map(asPatternRule);
        if (targets.some(isPattern) !== implicit) return [];
        // Make knows the names better, if it can still work them out.
        const text = rule.statement.targets;
        const askMake =
          !rule.fromTemplate &&
          text.includes('$') &&
          isKnown(text) &&
          this.model.variables.isStable(text, rule.time);
        return askMake ? text : targets.map((target) => literal(patternOf(target)));
      });
    return [...new Set(texts)].join(' ');
  }

  /** How many of the recipe's lines are sure to run; with a `-` if that is all of them, and the last may fail. */
  linesOf(rule: ReadRule): { count: number; lenient: boolean } {
    const { recipe } = rule.statement;
    const sure = recipe.filter(
      (step) =>
        !step.conditions.length &&
        /[^\s@+\-\ue000-\ue002\d]/.test(replaceReferences(step.text, () => '')),
    );
    const last = this.oneShell
      ? recipe[0]
      : sure.length === recipe.length
        ? recipe.at(-1)
        : undefined;
    return {
      count: this.oneShell ? 1 : Math.max(1, sure.length),
      lenient: /^[\s@+]*-/.test(last?.text ?? ''),
    };
  }
}
