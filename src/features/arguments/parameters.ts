// The arguments that targets take, as their `args` say.
import type { Model, Parameter, ReadRule, TargetAssignment, Use } from '../../model/model.ts';
import {
  addTo,
  isKnown,
  isPattern,
  isSpecialTarget,
  overlap,
  patternOf,
} from '../../model/names.ts';
import { expressionOf, remembered, rulesByTarget, textOf } from '../../model/queries.ts';
import { libraryTraits } from '../../plan/traits.ts';
import { printParts, type Part } from '../../syntax/expression.ts';
import type { Assignment } from '../../syntax/statements.ts';
import { declaredIn, wrongFlag, wrongName, type Declared } from './declared.ts';

export interface Taken extends Parameter {
  /** It may stay empty, after a `NAME ?=`. */
  readonly mayBeEmpty: boolean;
  /** A flag's default, as it is written. */
  readonly presetParts: readonly Part[];
}

export interface Taker {
  readonly target: string;
  /** The target that it is an alias of, or else itself. */
  readonly original: string;
  readonly uses: readonly Use[];
  readonly parameters: readonly Taken[];
}

const assignmentsByName = remembered(({ targetAssignments }) => {
  const all = new Map<string, TargetAssignment[]>();
  for (const one of targetAssignments) addTo(all, one.assignment.name, one);
  return all;
});

/** The target's own assignments to a variable. Those of another command are nothing to it. */
export function ownAssignments(model: Model, name: string, target: string): Assignment[] {
  return (assignmentsByName(model).get(name) ?? [])
    .filter(({ targets }) => targets.some((one) => overlap(patternOf(one), target)))
    .map(({ assignment }) => assignment);
}

export const allowsEmpty = ({ operator, value }: Assignment): boolean =>
  operator === '?=' && !value.trim();

/** The value, or else the text that make gets it from. */
function shown(value: string, written: string): string | undefined {
  return (isKnown(value) ? value : written).trim() || undefined;
}

function taken(model: Model, target: string, use: Use, declared: Declared): Taken {
  const { name, isRest, flag, preset } = declared;
  const own = ownAssignments(model, name, target);
  const general = (model.variables.definitions.get(name) ?? []).map(({ assignment }) => assignment);
  const mayBeEmpty = [...general, ...own].some(allowsEmpty);
  const pieces = model.variables.piecesOf(name);
  const hasValue = pieces.some(({ text }) => text.trim()) || own.some(({ value }) => value.trim());
  return {
    name,
    isRest,
    flag,
    mayBeEmpty,
    presetParts: preset,
    hasDefault: flag !== undefined || hasValue || mayBeEmpty,
    get preset() {
      if (preset.length) return shown(textOf(preset, use), printParts(preset));
      const last = own.findLast(
        (one, at) => one.operator !== '?=' || (!general.length && !(at && allowsEmpty(one))),
      );
      // The text, since the environment's value may be a secret.
      const text = last?.value ?? general.map(({ value }) => value).findLast(Boolean) ?? '';
      return shown(text, '');
    },
  };
}

/** What a target takes, from the uses of `args` in its rules: flags, names, and then the rest. */
function parametersOf(model: Model, target: string, uses: readonly Use[]): Taken[] {
  const all = uses.flatMap((use) => {
    const list = declaredIn(use);
    const isSound = list.every(({ word }) => isKnown(word)) && !wrongName(list) && !wrongFlag(list);
    return isSound ? list.map((one) => [one.word, taken(model, target, use, one)] as const) : [];
  });
  const rank = ({ flag, isRest }: Taken): number => (flag ? 0 : isRest ? 2 : 1);
  return [...new Map(all).values()].sort((one, other) => rank(one) - rank(other));
}

export function takingUses(model: Model): Use[] {
  return model.uses.filter((use) =>
    libraryTraits(model, expressionOf(use)?.name ?? '').includes('takes'),
  );
}

/** The targets and patterns that take arguments, the most exact first. */
export const takersOf = remembered((model): Taker[] => {
  const byTarget = new Map<string, Use[]>();
  for (const use of takingUses(model))
    for (const target of use.site?.rule.targets ?? []) addTo(byTarget, patternOf(target), use);
  const needingOnly = new Map<unknown, ReadRule[]>();
  for (const rule of model.rules)
    if (rule.prerequisites.length === 1) addTo(needingOnly, rule.prerequisites[0], rule);
  // An alias has no recipe, and needs one target.
  const isAliasOf = (alias: string, name: string): boolean =>
    isKnown(alias) &&
    !isPattern(alias) &&
    !isSpecialTarget(alias) &&
    (rulesByTarget(model).get(alias) ?? []).every(
      (rule) => !rule.statement.recipe.length && rule.prerequisites.every((one) => one === name),
    );
  const originals = new Map<string, string>();
  for (const [name, uses] of byTarget)
    for (const alias of (needingOnly.get(name) ?? []).flatMap(({ targets }) => targets)) {
      if (byTarget.has(alias) || !isAliasOf(alias, name)) continue;
      byTarget.set(alias, uses);
      originals.set(alias, originals.get(name) ?? name);
    }
  const vagueness = ({ target }: Taker): number => (isPattern(target) ? 1 / target.length : 0);
  return [...byTarget]
    .map(([target, uses]) => {
      const original = originals.get(target) ?? target;
      return { target, original, uses, parameters: parametersOf(model, original, uses) };
    })
    .filter(({ target, parameters }) => parameters.length && !/\s/.test(target))
    .sort((one, other) => vagueness(one) - vagueness(other));
});

const takersByName = remembered(
  (model) => new Map(takersOf(model).map((one) => [one.target, one])),
);

/** The taker that a goal is, by its name or by a pattern. */
export function takerFor(model: Model, goal: string): Taker | undefined {
  if (takersByName(model).has(goal) || rulesByTarget(model).has(goal))
    return takersByName(model).get(goal);
  return takersOf(model).find(({ target }) => isPattern(target) && overlap(target, goal));
}
