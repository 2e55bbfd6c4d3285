// Writes what the runtime needs to tell a goal's arguments from other goals.
import type { Model, Parameter, ReadRule, Use } from '../../model/model.ts';
import {
  addTo,
  isKnown,
  isPattern,
  isSpecialTarget,
  overlap,
  patternOf,
} from '../../model/names.ts';
import { allTargets, asPatternRule, hasRuleFor, namesIn, remembered } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import { loadsForTargets } from '../../plan/inline.ts';
import { rulesWith, type Plan } from '../../plan/plan.ts';
import { placeOf } from '../../plan/sites.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, pack, shellWord, state } from '../../runtime/quoting.ts';
import { entry, fact } from '../../runtime/spelling.ts';
import { isOptional, parametersOf, takingUses } from './parameters.ts';
import { pastingOf } from './pasting.ts';

export interface Taker {
  readonly target: string;
  readonly uses: readonly Use[];
  readonly parameters: readonly Parameter[];
}

/** The targets and patterns that take arguments, the most exact first. */
export const takersOf = remembered(findTakers);

function findTakers(model: Model): Taker[] {
  const byTarget = new Map<string, Use[]>();
  for (const use of takingUses(model))
    for (const target of use.site?.rule.targets ?? []) addTo(byTarget, patternOf(target), use);
  // An alias has no recipe, and needs one target.
  const rulesOf = (name: string): ReadRule[] =>
    model.rules.filter(({ targets }) => targets.includes(name));
  const originals = new Map<string, string>();
  for (const [name, uses] of byTarget)
    for (const { targets, prerequisites } of model.rules)
      for (const alias of prerequisites.length === 1 && prerequisites[0] === name ? targets : []) {
        const isAlias =
          isKnown(alias) && !isPattern(alias) && !isSpecialTarget(alias) && !byTarget.has(alias);
        if (
          !isAlias ||
          rulesOf(alias).some(
            (rule) =>
              rule.statement.recipe.length || rule.prerequisites.some((one) => one !== name),
          )
        )
          continue;
        byTarget.set(alias, uses);
        originals.set(alias, originals.get(name) ?? name);
      }
  const vagueness = ({ target }: Taker): number => (isPattern(target) ? 1 / target.length : 0);
  return [...byTarget]
    .map(([target, uses]) => ({
      target,
      uses,
      parameters: parametersOf(model, originals.get(target) ?? target, uses),
    }))
    .filter(({ target, parameters }) => parameters.length && !/\s/.test(target))
    .sort((one, other) => vagueness(one) - vagueness(other));
}

/** Whether a variable that is empty after the reading may yet have a value when make comes to the target. */
function isJudgedLate(model: Model, { target, uses }: Taker): boolean {
  return (
    target === '%' ||
    !uses.some(({ site }) => site?.rule.targets.some((name) => patternOf(name) === target)) ||
    uses.some(({ guard }) => guard.length) ||
    loadsForTargets(model) ||
    [...model.includes.values()].flat().some((name) => hasRuleFor(model, name))
  );
}

function echoesNothing({ rules }: Model, target: string): boolean {
  return rules
    .filter(({ targets }) => targets.includes(target))
    .every(({ statement }) => statement.recipe.every(({ text }) => /^[\s+-]*@/.test(text)));
}

/** In the form that arguments.sh reads. */
function usageOf(model: Model, taker: Taker): string {
  const { target, uses, parameters } = taker;
  const required = isJudgedLate(model, taker) ? '*' : '';
  const names = parameters.map(
    ({ name, isRest, hasDefault }) => name + (isRest ? '...' : hasDefault ? '?' : required),
  );
  const at = uses[0] ? pack(placeOf(uses[0])) : '-';
  return [target, at, echoesNothing(model, target) ? 'quiet' : 'loud', ...names].join(' ');
}

/** Make text for the targets whose names come from variables, which may have other values in this run. */
function computedTargets({ rules, variables }: Model): string {
  const texts = rules
    .filter(({ statement: { targets }, fromTemplate, time }) => {
      const isComputed = !fromTemplate && targets.includes('$') && isKnown(targets);
      return isComputed && variables.isStable(targets, time);
    })
    .map(({ statement }) => statement.targets);
  return [...new Set(texts)].join(' ');
}

function optionalNames(model: Model, names: Iterable<string>): string[] {
  return [...names].filter((name) => isOptional(model, name));
}

export function emitArguments(plan: Plan): string[] {
  const { model } = plan;
  const takers = takersOf(model);
  if (!takers.length) return [];
  const patterns = allTargets(model).map((name) => patternOf(asPatternRule(name)));
  const named = new Set(patterns.filter((name) => !isPattern(name)));
  const parameters = new Set(takers.flatMap((one) => one.parameters.map(({ name }) => name)));
  // Names that only make can work out are targets. A pattern that make may come to by itself has to keep its rule.
  const written = new Set(allTargets(model).filter(isKnown).map(asPatternRule));
  const sources = model.rules
    .filter((rule) => !rule.targets.some(isSpecialTarget))
    .flatMap((rule) => namesIn(rule.prerequisites).map(patternOf))
    .filter(isPattern);
  const isNeeded = (name: string): boolean =>
    !written.has(name) ||
    takers.some(({ target }) => target === name) ||
    sources.some((one) => overlap(one, name));
  const remembering = new Set(rulesWith(plan, 'remembers').flatMap(({ targets }) => targets));
  const hideable = takers
    .map(({ target }) => target)
    .filter(
      (name) =>
        /^[\w-]+$/.test(name) &&
        !remembering.has(name) &&
        !targetsWith(model, 'file').includes(name),
    );
  const mentioned = model.rules
    .filter((rule) => !rule.targets.some(isSpecialTarget))
    .flatMap((rule) => namesIn(rule.prerequisites))
    .filter((name) => isKnown(name) && !isPattern(name) && !named.has(name));
  return [
    state(
      'takers',
      takers.map(({ target }) => target),
    ),
    state(
      'usages',
      takers.map((taker) => shellWord(usageOf(model, taker))),
    ),
    state('parameters', parameters),
    state('named', named),
    state(
      'fitting',
      new Set(patterns.filter((name) => isPattern(name) && name !== '%' && isNeeded(name))),
    ),
    state('ruled', new Set(patterns.filter((name) => isPattern(name) && name !== '%'))),
    state('optional', optionalNames(model, parameters)),
    state('hideable', hideable),
    state('quotes-all', usesOfWord(model, 'commands').length > 0),
    ...[...parameters].flatMap((name) => {
      const { byTarget, early } = pastingOf(model, name);
      return [
        assign(entry('pasted-in', name), literal(byTarget.join(' '))),
        assign(entry('pasted-early', name), early),
      ];
    }),
    state('mentioned', new Set(mentioned)),
    assign(fact('computed'), computedTargets(model), '='),
    state('own-default', hasRuleFor(model, '.DEFAULT')),
    runtimeFile('features/arguments/run/arguments.mk').trimEnd(),
  ];
}
