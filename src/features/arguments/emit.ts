// Writes what the runtime needs to tell a goal's arguments from other goals.
import type { Model, Parameter, Use } from '../../model/model.ts';
import { addTo, isKnown, isPattern, isSpecialTarget, patternOf } from '../../model/names.ts';
import { allTargets, asPatternRule, hasRuleFor, namesIn } from '../../model/queries.ts';
import { loadsForTargets } from '../../plan/inline.ts';
import type { Plan } from '../../plan/plan.ts';
import { placeOf } from '../../plan/sites.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, pack, shellWord, state } from '../../runtime/quoting.ts';
import { fact } from '../../runtime/spelling.ts';
import { parametersOf } from './parameters.ts';

export interface Taker {
  readonly target: string;
  readonly uses: readonly Use[];
  readonly parameters: readonly Parameter[];
}

/** The targets and patterns that take arguments, the most exact first. */
export function takersOf({ model, expressions }: Plan): Taker[] {
  const byTarget = new Map<string, Use[]>();
  for (const { uses } of expressions.filter(({ traits }) => traits.includes('takes')))
    for (const use of uses)
      for (const target of use.site?.rule.targets ?? []) addTo(byTarget, patternOf(target), use);
  const vagueness = ({ target }: Taker): number => (isPattern(target) ? 1 / target.length : 0);
  return [...byTarget]
    .map(([target, uses]) => ({ target, uses, parameters: parametersOf(model, target, uses) }))
    .filter(({ target, parameters }) => parameters.length && !/\s/.test(target))
    .sort((one, other) => vagueness(one) - vagueness(other));
}

/** Whether a variable that is empty after the reading may yet have a value when make comes to the target. */
function isJudgedLate(model: Model, { target, uses }: Taker): boolean {
  return (
    target === '%' ||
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

export function emitArguments(plan: Plan): string[] {
  const { model } = plan;
  const takers = takersOf(plan);
  if (!takers.length) return [];
  const targets = allTargets(model).map((name) => patternOf(asPatternRule(name)));
  const named = new Set(targets.filter((name) => !isPattern(name)));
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
    state('parameters', new Set(takers.flatMap((one) => one.parameters.map(({ name }) => name)))),
    state('named', named),
    state('fitting', new Set(targets.filter((name) => isPattern(name) && name !== '%'))),
    state('mentioned', new Set(mentioned)),
    assign(fact('computed'), computedTargets(model), '='),
    state('own-default', hasRuleFor(model, '.DEFAULT')),
    runtimeFile('features/arguments/run/arguments.mk').trimEnd(),
  ];
}
