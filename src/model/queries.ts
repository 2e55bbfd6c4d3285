// Questions that several parts ask of a model.
import { dependsOnTarget, type Branch, type Expression, type Part } from '../syntax/expression.ts';
import { fileNames, trim, words } from '../syntax/text.ts';
import type { Model, Module, ReadRule, Use, Written } from './model.ts';
import {
  addTo,
  BUILT_IN_SOURCE,
  isDependencyFile,
  isKnown,
  isPattern,
  isSpecialTarget,
  overlap,
  patternOf,
  UNKNOWN,
} from './names.ts';

export function namesIn(prerequisites: ReadRule['prerequisites']): string[] {
  return prerequisites.filter((word) => typeof word === 'string');
}

export function usesIn(prerequisites: ReadRule['prerequisites']): Use[] {
  return prerequisites.filter((word) => typeof word !== 'string');
}

export function phonyTargets(model: Model): Set<string> {
  const names = new Set<string>();
  for (const { targets, prerequisites } of model.rules)
    if (targets.includes('.PHONY')) for (const name of namesIn(prerequisites)) names.add(name);
  for (const name of model.alsoPhony) names.add(name);
  return names;
}

export function hasRuleFor(model: Model, target: string): boolean {
  return model.rules.some((rule) => rule.targets.includes(target));
}

/** The pattern that an old-style suffix rule makes, or else the target itself. */
export function asPatternRule(target: string): string {
  if (!target.startsWith('.')) return target;
  const [, source, product = ''] = /^(\.[A-Za-z]\w{0,3})(\.\w{1,4})?$/.exec(target) ?? [];
  return source && (product || BUILT_IN_SOURCE.test(source)) ? `%${product}` : target;
}

/** Every target, and what is declared phony, without make's special ones. */
export function allTargets(model: Model): string[] {
  const names = phonyTargets(model);
  for (const rule of model.rules) for (const target of rule.targets) names.add(target);
  return [...names].filter((name) => !isSpecialTarget(name));
}

export function modulesOf(model: Model): Module[] {
  return model.features.flatMap((feature) => feature.modules?.(model) ?? []);
}

/** Patterns for the goals of its modules. */
export function modulePatterns(model: Model): string[] {
  return [...new Set(modulesOf(model).map(({ name }) => patternOf(`${name}:%`)))];
}

/** Patterns for all that a rule might make, a built-in one from a made source included. */
export function makeablePatterns(model: Model): string[] {
  if (model.opaque || model.searchesPaths || hasRuleFor(model, '.DEFAULT')) return ['%'];
  const patterns = allTargets(model).flatMap((target) => {
    if (/^[\w-]+$/.test(target)) return target;
    // A pattern with no slash matches in any folder.
    const pattern = patternOf(asPatternRule(target))
      .replace(/^[^/]*%(?=[^/]*$)/, '%')
      .replace(/[*?[].*/, '%');
    const base = pattern.replace(BUILT_IN_SOURCE, '');
    return base === pattern
      ? [target, pattern].filter(isKnown)
      : [pattern, base, `${base}.o`, `${base}.c`];
  });
  patterns.push(...modulePatterns(model));
  return patterns.includes('%') ? ['%'] : [...new Set([...patterns, '-l%', '%)'])];
}

export function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const names = new Set(patterns);
  const wild = patterns.filter(isPattern);
  return (name) => names.has(name) || wild.some((pattern) => overlap(pattern, name));
}

export function defaultGoal(model: Model): { name: string; certain: boolean } | undefined {
  const chosen = model.variables.piecesOf('.DEFAULT_GOAL').at(-1);
  if (chosen && trim(chosen.text))
    return { name: trim(chosen.text), certain: !chosen.guard.length };
  for (const rule of model.rules) {
    const name = rule.targets.find(
      (target) => !isPattern(target) && (!target.startsWith('.') || target.includes('/')),
    );
    if (name) return { name, certain: !rule.guard.length && !chosen };
  }
  return undefined;
}

export interface Filling {
  /** For a variable that is named after the target, which make looks up only once it has read everything. */
  readonly expand?: Model['expand'];
  readonly values?: ReadonlyMap<string, string>;
  readonly target?: string;
  readonly stem?: string;
}

/** An argument or a rule's name, with what is known put in. */
export function textOf(parts: readonly Part[], filling: Filling = {}): string {
  return parts.map((part) => partText(part, filling) ?? UNKNOWN).join('');
}

function partText(part: Part, { values, target, stem, expand }: Filling): string | undefined {
  if (part.kind === 'text') return part.text;
  if (part.kind !== 'variable') return part.kind === 'target' ? target : stem;
  if (!dependsOnTarget(part)) return values?.get(part.name);
  const name = part.name
    .replaceAll('%*', () => stem ?? UNKNOWN)
    .replaceAll('%@', () => target ?? UNKNOWN);
  return isKnown(name) && !/[$()]/.test(name) ? expand?.(`$(${name})`) : undefined;
}

/** The expression with what depends on its target put in, as far as that is known. */
export function filledIn(expression: Expression, filling: Filling): Expression {
  const fill = (part: Part): Part => {
    const text =
      dependsOnTarget(part) || part.kind === 'target' || part.kind === 'stem'
        ? partText(part, filling)
        : undefined;
    return text && isKnown(text) ? { kind: 'text', text } : part;
  };
  return {
    ...expression,
    args: expression.args.map((one) => ({ ...one, parts: one.parts.map(fill) })),
  };
}

export function namesOf(branch: Branch = [], filling: Filling = {}): string[] {
  const names: string[] = [];
  for (const parts of branch)
    for (const name of fileNames(textOf(parts, filling))) names.push(name);
  return names;
}

export function expressionOf({ lookup }: Use | Written): Expression | undefined {
  return lookup.kind === 'expression' ? lookup.expression : undefined;
}

/** The expressions in the text, less references to the user's own `+name` variables. */
export function writtenExpressions(model: Model): Written[] {
  const names = [
    ...model.variables.definitions.keys(),
    ...model.targetAssignments.map(({ assignment }) => assignment.name),
  ];
  const own = names.filter((name) => name.startsWith('+')).map(patternOf);
  if (!own.length) return [...model.written];
  return model.written.filter(({ lookup }) => {
    const name = patternOf(
      lookup.written
        .slice(2, -1)
        .replace(/:.*=.*/s, '')
        .replace(/\$.*/s, UNKNOWN),
    );
    return !own.some((pattern) => overlap(pattern, name));
  });
}

export function hasPrivateVariables({ targetAssignments }: Model): boolean {
  return targetAssignments.some(({ assignment }) => assignment.modifiers.includes('private'));
}

/** Whether one run of its recipe makes several targets. */
export function isGroup({ targets, statement }: ReadRule): boolean {
  return targets.length > 1 && (statement.grouped || targets.every(isPattern));
}

export function hasComputedIncludes({ includes }: Model): boolean {
  return [...includes.values()].flat().some((name) => !isKnown(name) && !isDependencyFile(name));
}

/** The paths that an expression takes in, as far as they are known. */
export function pathsOf(use: Use, { args }: Expression): string[] {
  return args.flatMap(({ quoted, parts }) => {
    const text = textOf(parts, use);
    return quoted ? [text] : words(text);
  });
}

/** A question that is worked out once for each model. */
export function remembered<Answer>(find: (model: Model) => Answer): (model: Model) => Answer {
  const known = new WeakMap<Model, Answer>();
  return (model) => {
    if (!known.has(model)) known.set(model, find(model));
    return known.get(model) as Answer;
  };
}

export const rulesByTarget = remembered((model) => {
  const rules = new Map<string, ReadRule[]>();
  for (const rule of model.rules) for (const name of rule.targets) addTo(rules, name, rule);
  return rules;
});

/** The names, and all that explicit rules say they need. `follows` picks the rules that count. */
export function neededBy(
  model: Model,
  names: readonly string[],
  follows: (rule: ReadRule) => boolean = () => true,
): Set<string> {
  const needed = new Set(names);
  for (const name of needed)
    for (const rule of (rulesByTarget(model).get(name) ?? []).filter(follows))
      for (const next of namesIn(rule.prerequisites)) needed.add(next);
  return needed;
}

export const lazyNames = remembered(
  (model) => new Set(model.features.flatMap((feature) => feature.lazyNames?.(model) ?? [])),
);
