// Writes what the runtime has to know of the recipes that it watches.
import type { Model, ReadRule } from '../../model/model.ts';
import { addTo, isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import {
  asPatternRule,
  hasRuleFor,
  namesIn,
  neededBy,
  rulesByTarget,
} from '../../model/queries.ts';
import { usesOfWord, withAwaited, wordOf } from '../../model/words.ts';
import { markFields } from './marks.ts';
import { rulesWith, type Plan } from '../../plan/plan.ts';
import { RecipeVariables } from '../../plan/recipe-variables.ts';
import type { Sites } from '../../plan/sites.ts';
import type { Field } from '../../runtime/contract.ts';
import { digest } from '../../runtime/plan-cache.ts';
import { assign, literal, state } from '../../runtime/quoting.ts';
import { call, entry, field } from '../../runtime/spelling.ts';
import { looksLikeExpression } from '../../syntax/lookup.ts';
import { replaceReferences } from '../../syntax/references.ts';
import type { Test } from '../../syntax/statements.ts';
import { takersOf, type Taker } from '../arguments/emit.ts';
import { Counting } from './counted.ts';
import { assignedNames } from './environment.ts';

/** What make's built-in rules use. */
const BUILT_IN = 'CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS LOADLIBES ASFLAGS TARGET_ARCH';

const hasRecipe = (rule: ReadRule): boolean => rule.statement.recipe.length > 0;
const references = (names: Iterable<string>): string =>
  [...names].map((name) => `$(${name})`).join(' ');
const testText = ({ keyword, text }: Test): string =>
  keyword.endsWith('def') ? `${keyword} $(${text})` : `${keyword} ${text}`;

/** For each watched target or pattern, the rules whose recipe it may get; `undefined` stands for make's own. */
function candidatesByTarget(
  model: Model,
  watched: ReadRule[],
): Map<string, (ReadRule | undefined)[]> {
  const explicit = new Map<string, ReadRule[]>();
  const implicit: [string, ReadRule][] = [];
  for (const rule of model.rules.filter(hasRecipe))
    for (const name of rule.targets.map((target) => patternOf(asPatternRule(target))))
      if (isPattern(name)) implicit.push([name, rule]);
      else addTo(explicit, name, rule);
  const own = new Map<string, ReadRule[]>();
  for (const rule of watched)
    for (const target of rule.targets) addTo(own, patternOf(target), rule);
  const patterns = [...own].filter(([name]) => isPattern(name));
  const fitting = (name: string): ReadRule[] =>
    implicit.flatMap(([pattern, rule]) => (overlap(pattern, name) ? rule : []));
  const candidatesFor = (name: string): (ReadRule | undefined)[] => {
    if (!isPattern(name)) return explicit.get(name) ?? [...fitting(name), undefined];
    const rivals = patterns.flatMap(([other, rules]) => (overlap(name, other) ? rules : []));
    if (rivals.every(hasRecipe)) return rivals;
    const named = [...explicit].flatMap(([other, rules]) => (overlap(name, other) ? rules : []));
    return [...named, ...fitting(name), undefined];
  };
  return new Map([...own.keys()].map((name) => [name, [...new Set(candidatesFor(name))]]));
}

interface Surroundings {
  readonly ignored: readonly string[];
  /** The target's rules that have checks. */
  readonly lines: readonly ReadRule[];
  /** The expressions that may find the version of a command for it. */
  readonly guards: readonly string[];
}

/** The require-command on a line of its own, on the rules, or on what those need. */
function guardsFinder({ model, expressions }: Plan): (rules: readonly ReadRule[]) => string[] {
  const all = expressions.filter(
    ({ expression }) => expression.name === 'require-command' && expression.args.length > 1,
  );
  return (rules) => {
    if (!all.length) return [];
    const names = rules.flatMap(({ targets, prerequisites }) => [
      ...targets,
      ...namesIn(prerequisites),
    ]);
    const below = [...neededBy(model, names)].flatMap(
      (name) => rulesByTarget(model).get(name) ?? [],
    );
    const near = new Set([...rules, ...below]);
    return all
      .filter(({ uses }) => uses.some(({ site }) => !site || near.has(site.rule)))
      .map(({ id }) => id);
  };
}

class Describer {
  private readonly isCaching: boolean;
  private readonly variables: RecipeVariables;
  private readonly exported: string;
  /** The variables that make may export besides. */
  private readonly others: string;

  constructor(
    model: Model,
    private readonly counting: Counting,
    private readonly sites: Sites,
    private readonly checks: ReadonlySet<string>,
    private readonly takers: readonly Taker[],
  ) {
    this.isCaching = usesOfWord(model, 'cache').length > 0;
    this.variables = new RecipeVariables(model);
    this.others = model.exportsAll ? references(assignedNames(model)) : '';
    const mayStay = model.exportLines.flatMap((line) =>
      line.guard.length ? line.wereExported : [],
    );
    this.exported = references(
      [...new Set([...model.exported, ...mayStay])].filter(
        (name) => isKnown(name) && !checks.has(name),
      ),
    );
  }

  /** The fields of a recipe, as make code. */
  describe(
    candidates: readonly (ReadRule | undefined)[],
    { ignored, lines: own, guards }: Surroundings,
  ): [Field, string][] {
    const rules = candidates.filter((rule) => rule !== undefined);
    const text = candidates.map((rule) => this.allText(rule)).join('\n');
    const whole = `${text}\n${this.exported}`;
    const { reads, mentions, computes } = this.variables.usesIn(whole, ignored);
    const masked = this.mask(reads, ignored);
    const reaches = [...rules, ...own].flatMap((rule) => [...this.counting.usedBy(rule)]);
    const callsShell = (name: string): boolean =>
      this.variables.qualitiesOf(`$(${name})`).has('shell');
    const qualities = this.variables.qualitiesOf(text + this.exported);
    const isSure = candidates.length === 1 && !qualities.has('eval');
    const lines = rules.map((rule) => this.sites.linesOf(rule));
    const least = candidates.includes(undefined) ? 1 : Math.min(...lines.map(({ count }) => count));
    const steps = rules.flatMap(({ statement }) =>
      statement.recipe.map(
        (step) =>
          `<+${isSure && !step.conditions.length ? 'sure' : 'maybe'}>${this.variables.harmless(step.text)} `,
      ),
    );
    const flag = (holds: boolean): string => (holds ? 'yes' : '');
    return [
      ['digest', digest(text).slice(0, 24)],
      ['reads', [...reads].sort().join(' ')],
      [
        'mentions',
        [...mentions]
          .filter((name) => !this.checks.has(name))
          .sort()
          .join(' '),
      ],
      ['ignored', ignored.join(' ').replaceAll('*', '%')],
      ['guards', guards.join(' ')],
      ...markFields(own, ignored),
      ['masked', masked],
      [
        'reaches',
        [...new Set(reaches)].filter((name) => /^\w+$/.test(name) && !reads.has(name)).join(' '),
      ],
      [
        'owners',
        qualities.has('shell') ? literal(this.counting.owners(whole + this.others, ignored)) : '',
      ],
      [
        'exported-calls',
        [...mentions]
          .filter((name) => this.exported.includes(`$(${name})`) && callsShell(name))
          .join(' '),
      ],
      ['whole-digest', this.isCaching ? digest(text) : ''],
      ['least', String(least)],
      ['lenient', flag(candidates.length === 1 && lines[0]?.lenient === true)],
      ['inert', flag(!qualities.has('shell'))],
      ['several', flag(rules.filter(({ statement }) => statement.doubleColon).length > 1)],
      ['computes', [...computes].join(' ')],
      ['steps', steps.join('\n')],
    ];
  }

  /** Takes the variables that hold an ignored one out of `reads`, and gives make text for their stamps. */
  private mask(reads: Set<string>, ignored: readonly string[]): string {
    const isSteady = (name: string): boolean =>
      !this.variables.qualitiesOf(`$(${name})`).has('effect');
    return [...reads]
      .map((name) => {
        const value = ignored.length ? this.counting.masked(name, ignored, isSteady) : '';
        if (value) reads.delete(name);
        return value && call('if-set', name, value);
      })
      .join('');
  }

  /** The recipe, and all else that decides what it runs. */
  private allText(rule: ReadRule | undefined): string {
    if (!rule) return references(BUILT_IN.split(' '));
    const { statement, guard, shapedBy } = rule;
    const prerequisites = replaceReferences(statement.prerequisites, (reference) =>
      looksLikeExpression(reference)
        ? ''
        : statement.prerequisites.slice(reference.start, reference.end),
    );
    return [
      ...guard.flatMap(({ tests }) => tests.map(testText)),
      ...statement.recipe.flatMap((step) => [...step.conditions.map(testText), step.text]),
      this.sites.visibility.of(rule).size ? prerequisites.replace(/\s+/g, ' ').trim() : '',
      references([...shapedBy].filter((name) => !this.checks.has(name))),
      ...this.takers
        .filter(({ target }) => rule.targets.some((one) => overlap(patternOf(one), target)))
        .map(({ parameters }) => references(parameters.map(({ name }) => name))),
    ].join('\n');
  }
}

interface Recipes {
  /** Make code that describes them. */
  readonly lines: readonly string[];
  /** Whether expanding the recipe of a watched target or pattern starts no shell. */
  readonly isInert: (target: string) => boolean;
}

function describeRecipes(plan: Plan, sites: Sites): Recipes {
  const { model, expressions } = plan;
  const guardsOf = guardsFinder(plan);
  const inert = new Set<string>();
  const watched = rulesWith(plan, 'remembers', 'skips', 'marks');
  const byTarget = candidatesByTarget(model, watched);
  const counting = new Counting(model);
  const linesOf = new Map<string, ReadRule[]>();
  for (const rule of watched)
    for (const target of rule.targets) addTo(linesOf, patternOf(target), rule);
  const checks = new Set(
    expressions
      .flatMap(({ expression }) => withAwaited(model, expression))
      .filter((one) => !wordOf(model, one))
      .map(({ name }) => name),
  );
  const describer = new Describer(model, counting, sites, checks, takersOf(model));
  const numbers = new Map(model.rules.map((rule, index) => [rule as ReadRule | undefined, index]));
  const ids = new Map<string, string>();
  const lines: string[] = [];
  const idOf = (target: string, candidates: (ReadRule | undefined)[]): string => {
    const ignored = counting.ignoredBy(
      target,
      candidates.filter((rule) => rule !== undefined),
    );
    const own = linesOf.get(target) ?? [];
    const key = [...[...candidates, ...own].map((rule) => numbers.get(rule)), ...ignored].join();
    const known = ids.get(key);
    if (known) return known;
    const id = `r${ids.size + 1}`;
    ids.set(key, id);
    const guards = guardsOf([...own, ...candidates.filter((rule) => rule !== undefined)]);
    const fields = describer
      .describe(candidates, { ignored, lines: own, guards })
      .filter(([, value]) => value);
    if (fields.some(([name]) => name === 'inert')) inert.add(id);
    for (const [name, value] of fields)
      lines.push(
        name === 'steps' || name === 'computes' || name === 'masked'
          ? `define ${field(id, name)}\n${value}\nendef`
          : assign(field(id, name), value),
      );
    return id;
  };
  const idsByTarget = new Map([...byTarget].map(([name, some]) => [name, idOf(name, some)]));
  return {
    lines: [
      state('recipe-patterns', [...byTarget.keys()].filter(isPattern)),
      state('spoken-for', counting.spokenFor()),
      state('one-shell', hasRuleFor(model, '.ONESHELL')),
      ...lines,
      ...[...idsByTarget].map(([name, id]) => assign(entry('recipe-id', name), id)),
    ],
    isInert: (target) => inert.has(idsByTarget.get(target) ?? ''),
  };
}

const known = new WeakMap<Plan, Recipes>();

export function recipesOf(plan: Plan): Recipes {
  const none = { lines: [], isInert: () => false };
  if (!known.has(plan)) known.set(plan, plan.sites ? describeRecipes(plan, plan.sites) : none);
  return known.get(plan) as Recipes;
}
