// Works out which goals can lead make to a target.
import type { Model, ReadRule, Use } from '../model/model.ts';
import {
  addTo,
  BUILT_IN_SOURCE,
  isDependencyFile,
  isKnown,
  isPattern,
  isSpecialTarget,
  overlap,
  patternOf,
  stemOf,
  withStem,
} from '../model/names.ts';
import {
  asPatternRule,
  expressionOf,
  matcherOf,
  namesOf,
  phonyTargets,
  textOf,
} from '../model/queries.ts';
import { bareRule, branchesOf } from '../syntax/expression.ts';

/** Past this many, listing the goals costs more than running the check. */
const MAX_GOALS = 200;
const ANY_GOAL = ['%'];

/** Which goals may lead make to a target. It errs towards "any": the only cost of that is a check run for nothing. */
export class Reach {
  private readonly byName = new Map<string, ReadRule[]>();
  private readonly byPattern = new Map<string, ReadRule[]>();
  private readonly known = new Map<string, readonly string[]>();
  private readonly phony: Set<string>;
  private readonly isMakefile: (name: string) => boolean;
  private readonly hasDependencyFiles: boolean;

  constructor(private readonly model: Model) {
    this.phony = phonyTargets(model);
    const included = [...model.includes.values()].flat();
    this.hasDependencyFiles = included.some(isDependencyFile);
    const makefiles = [
      ...model.files.keys(),
      ...included.map(patternOf).filter((name) => name !== '%'),
    ];
    const matches = matcherOf(makefiles);
    this.isMakefile = (name) =>
      isPattern(name) ? makefiles.some((makefile) => overlap(name, makefile)) : matches(name);
    for (const rule of model.rules) {
      if (rule.targets.every(isSpecialTarget)) continue;
      for (const name of rule.prerequisites.flatMap((word) =>
        typeof word === 'string' ? word.replace(/[*?[].*/, '%') : this.mayChoose(word),
      )) {
        addTo(isKnown(name) && !isPattern(name) ? this.byName : this.byPattern, name, rule);
      }
    }
  }

  goalsFor(target: string): readonly string[] {
    if (this.model.opaque || this.model.variables.definitions.has('.EXTRA_PREREQS'))
      return ANY_GOAL;
    let goals = this.known.get(target);
    if (!goals) this.known.set(target, (goals = this.search(target)));
    return goals;
  }

  /** Its branches, and any word of an inline check, which it may print. */
  private mayChoose(use: Use): string[] {
    const expression = expressionOf(use);
    if (!expression) return [];
    const bodies = this.model.variables.piecesOf(expression.name).map((piece) => piece.text);
    const printed = [...bodies, ...expression.args.map(({ parts }) => textOf(parts, use))].filter(
      () => !bodies.length || /echo|printf|cat/.test(bodies.join()),
    );
    return [
      namesOf(branchesOf(expression), use),
      bareRule(expression) ?? [],
      this.model.features.flatMap((feature) => feature.rulesOf?.(this.model, use) ?? []),
      ...printed.map((text) => text.match(/[\w./+-]+/g) ?? []),
    ].flat();
  }

  private search(target: string): readonly string[] {
    const goals = new Set([target]);
    for (const name of goals) {
      if (name === '%' || goals.size > MAX_GOALS || this.isMakefile(name)) return ANY_GOAL;
      for (const parent of this.parentsOf(name))
        if (goals.add(parent).size > MAX_GOALS) return ANY_GOAL;
    }
    return [...goals];
  }

  private *parentsOf(name: string): Generator<string> {
    const targetsOf = (rule: ReadRule): string[] =>
      rule.targets.map((target) => patternOf(asPatternRule(target)));
    const names = isPattern(name)
      ? [...this.byName.keys()].filter((other) => overlap(name, other))
      : [name];
    for (const other of names)
      for (const rule of this.byName.get(other) ?? []) yield* targetsOf(rule);
    for (const [pattern, rules] of this.byPattern) {
      if (!overlap(patternOf(pattern), name)) continue;
      const stem = isKnown(pattern) && !isPattern(name) ? stemOf(pattern, name) : undefined;
      for (const rule of rules)
        yield* stem === undefined
          ? targetsOf(rule)
          : rule.targets.map((target) => patternOf(withStem(target, stem)));
    }
    if (this.phony.has(name)) return;
    // Built-in and suffix rules, search paths, and dependency files add edges that no rule line shows.
    const base = name.replace(BUILT_IN_SOURCE, '');
    if (base !== name) yield* [base, `${base}.o`, `${base}.c`].filter((parent) => parent !== '%');
    for (const rule of this.suffixRules(name)) yield* targetsOf(rule);
    if (this.model.searchesPaths) yield name.replace(/^[^/%]*\//, '');
    if (this.hasDependencyFiles) yield '%.o';
  }

  private suffixRuleList?: ReadRule[];

  private suffixRules(name: string): ReadRule[] {
    this.suffixRuleList ??= this.model.rules.filter((rule) =>
      rule.targets.some((target) => asPatternRule(target) !== target),
    );
    return this.suffixRuleList.filter((rule) =>
      rule.targets.some((target) => name.endsWith(/^\.\w+/.exec(target)?.[0] ?? '/')),
    );
  }
}
