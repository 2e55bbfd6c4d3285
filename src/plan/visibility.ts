// Works out which recipes can see their prerequisites' names.
import type { Model, ReadRule } from '../model/model.ts';
import { addTo, isKnown, isPattern, overlap, patternOf, UNKNOWN } from '../model/names.ts';
import { asPatternRule, namesIn } from '../model/queries.ts';
import { allReferences, functionCall, replaceReferences } from '../syntax/references.ts';
import { trim } from '../syntax/text.ts';

/** What a recipe can see: every prerequisite, those that do not start with `+`, the first, or the order-only ones. */
export type Sight = 'all' | 'plain' | 'first' | 'order';

const AUTOMATIC: Readonly<Record<string, Sight>> = {
  '^': 'all',
  '+': 'all',
  '?': 'all',
  '<': 'first',
  '|': 'order',
};
const WITHOUT_PLUS_WORDS =
  /\$[({]filter-out\s[^,$]*(?<=\s)\+%(?:\s[^,$]*)?,\s*\$(?:[\^+?]|\([\^+?]\))\s*[)}]/g;

/** Which recipes can see their prerequisites' names, directly or through any variable. */
export class Visibility {
  private readonly values = new Map<string, string[]>();
  private readonly byVariable = new Map<string, Set<Sight>>();
  private readonly byRecipe = new Map<string, Set<Sight>>();
  private readonly computedNames: string[];
  private readonly everywhere: string;

  constructor(private readonly model: Model) {
    for (const [name, definitions] of model.variables.definitions)
      for (const { assignment } of definitions) addTo(this.values, name, assignment.value);
    for (const { assignment } of model.targetAssignments)
      addTo(
        this.values,
        patternOf(replaceReferences(assignment.name, () => UNKNOWN)),
        assignment.value,
      );
    this.computedNames = [...this.values.keys()].filter(
      (name) => !isKnown(name) || isPattern(name),
    );
    // An exported variable is expanded for every recipe.
    this.everywhere = [...model.exported]
      .filter(isKnown)
      .map((name) => `$(${name})`)
      .join('');
  }

  of(rule: ReadRule): ReadonlySet<Sight> {
    const text = rule.statement.recipe.map((step) => step.text).join('\n') + this.everywhere;
    let sights = this.byRecipe.get(text);
    if (!sights) this.byRecipe.set(text, (sights = this.inText(text)));
    return sights;
  }

  /** Whether the recipe can see a prerequisite that another rule line adds. */
  seesOtherLines(rule: ReadRule): boolean {
    const sights = this.of(rule);
    const hasOwnFirst =
      namesIn(rule.prerequisites.slice(0, rule.orderOnlyFrom)).some(isKnown) ||
      rule.targets.some((target) => asPatternRule(target) !== target);
    return (
      sights.has('all') ||
      sights.has('plain') ||
      sights.has('order') ||
      (sights.has('first') && !hasOwnFirst)
    );
  }

  /** What a recipe sees and does not pick from. */
  passedOnBy(recipe: string): ReadonlySet<Sight> {
    const withoutPicks = (text: string): string =>
      replaceReferences(text, (reference) =>
        /^(?:filter|filter-out|wildcard|realpath|word|words|if)$/.test(
          functionCall(reference)?.name ?? '',
        )
          ? ''
          : text.slice(reference.start, reference.end),
      );
    const sights = new Set<Sight>();
    const names = new Set(this.scan(withoutPicks(recipe), sights));
    for (const name of names)
      for (const value of this.values.get(name) ?? [])
        for (const next of this.scan(withoutPicks(value), sights)) names.add(next);
    return sights;
  }

  anySees(sight: Sight): boolean {
    return this.model.rules.some((rule) => this.of(rule).has(sight));
  }

  private scan(text: string, sights: Set<Sight>): string[] {
    const rest = text.replace(WITHOUT_PLUS_WORDS, () => (sights.add('plain'), ''));
    return allReferences(rest).flatMap((reference) => {
      const call = functionCall(reference);
      if (call && call.name !== 'call' && call.name !== 'value') return [];
      const name = replaceReferences(
        call ? trim(call.args[0] ?? '') : reference.body,
        () => UNKNOWN,
      ).replace(/:.*=.*/s, '');
      const sight = /^.[DF]?$/.test(name) ? AUTOMATIC[name.charAt(0)] : undefined;
      if (sight) sights.add(sight);
      if (sight || (name.length === 1 && '$@*%'.includes(name))) return [];
      const candidates = isKnown(name) ? this.computedNames : [...this.values.keys()];
      return [name, ...candidates.filter((other) => overlap(patternOf(name), patternOf(other)))];
    });
  }

  private inText(text: string): Set<Sight> {
    const sights = new Set<Sight>();
    for (const name of this.scan(text, sights))
      for (const sight of this.inVariable(name)) sights.add(sight);
    return sights;
  }

  private inVariable(start: string): Set<Sight> {
    let sights = this.byVariable.get(start);
    if (sights) return sights;
    sights = new Set();
    const names = new Set([start]);
    for (const name of names) {
      const known = this.byVariable.get(name);
      for (const sight of known ?? []) sights.add(sight);
      if (!known)
        for (const value of this.values.get(name) ?? [])
          for (const next of this.scan(value, sights)) names.add(next);
    }
    this.byVariable.set(start, sights);
    return sights;
  }
}
