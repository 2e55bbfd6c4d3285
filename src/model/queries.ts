// Questions that several parts ask of a model.
import { dependsOnTarget, type Branch, type Expression, type Part } from '../syntax/expression.ts';
import { fileNames, trim, words } from '../syntax/text.ts';
import type { Model, ReadRule, Use, Written } from './model.ts';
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
  const declared = model.rules.filter((rule) => rule.targets.includes('.PHONY'));
  return new Set([...declared.flatMap((rule) => namesIn(rule.prerequisites)), ...model.alsoPhony]);
}

export function hasRuleFor(model: Model, target: string): boolean {
  return model.rules.some((rule) => rule.targets.includes(target));
}

/** The pattern that an old-style suffix rule makes, or else the target itself. */
export function asPatternRule(target: string): string {
  const [, source, product = ''] = /^(\.[A-Za-z]\w{0,3})(\.\w{1,4})?$/.exec(target) ?? [];
  return source && (product || BUILT_IN_SOURCE.test(source)) ? `%${product}` : target;
}

/** Every target, and what is declared phony, without make's special ones. */
export function allTargets(model: Model): string[] {
  const names = phonyTargets(model);
  for (const rule of model.rules) for (const target of rule.targets) names.add(target);
  return [...names].filter((name) => !isSpecialTarget(name));
}

/** Patterns for all that a rule might make, a built-in one from a made source included. */
export function makeablePatterns(model: Model): string[] {
  if (model.opaque || model.searchesPaths || hasRuleFor(model, '.DEFAULT')) return ['%'];
  const patterns = allTargets(model).flatMap((target) => {
    // A pattern with no slash matches in any folder.
    const pattern = patternOf(asPatternRule(target))
      .replace(/^[^/]*%(?=[^/]*$)/, '%')
      .replace(/[*?[].*/, '%');
    const base = pattern.replace(BUILT_IN_SOURCE, '');
    return base === pattern
      ? [target, pattern].filter(isKnown)
      : [pattern, base, `${base}.o`, `${base}.c`];
  });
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
  readonly values?: ReadonlyMap<string, string>;
  readonly target?: string;
  readonly stem?: string;
}

/** An argument or a rule's name, with what is known put in. */
export function textOf(parts: readonly Part[], { values, target, stem }: Filling = {}): string {
  return parts
    .map(
      (part) =>
        (part.kind === 'text'
          ? part.text
          : part.kind === 'variable'
            ? dependsOnTarget(part)
              ? undefined
              : values?.get(part.name)
            : part.kind === 'target'
              ? target
              : stem) ?? UNKNOWN,
    )
    .join('');
}

export function namesOf(branch: Branch = [], filling: Filling = {}): string[] {
  return branch.flatMap((parts) => fileNames(textOf(parts, filling)));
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
