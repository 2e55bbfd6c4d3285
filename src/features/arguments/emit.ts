// Writes what the runtime needs to tell a goal's arguments from other goals.
import type { Model } from '../../model/model.ts';
import { isKnown, isPattern, isSpecialTarget, overlap, patternOf } from '../../model/names.ts';
import {
  allTargets,
  asPatternRule,
  hasRuleFor,
  modulePatterns,
  namesIn,
  rulesByTarget,
} from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import { loadsForTargets } from '../../plan/inline.ts';
import { rulesWith, type Plan } from '../../plan/plan.ts';
import { placeOf } from '../../plan/sites.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, pack, shellWord, state } from '../../runtime/quoting.ts';
import { entry, fact } from '../../runtime/spelling.ts';
import { emitFlags, flagWord, helpedGoals } from './flags.ts';
import { moduleAliases, ownGoals } from './passed.ts';
import { allowsEmpty, takersOf, type Taker } from './parameters.ts';
import { pastingOf } from './pasting.ts';

export { takersOf, type Taker };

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

function echoesNothing(model: Model, target: string): boolean {
  return (rulesByTarget(model).get(target) ?? []).every(({ statement }) =>
    statement.recipe.every(({ text }) => /^[\s+-]*@/.test(text)),
  );
}

/** In the form that arguments.sh reads. */
function usageOf(model: Model, taker: Taker): string {
  const { target, uses, parameters } = taker;
  const required = isJudgedLate(model, taker) ? '*' : '';
  const names = parameters.map(
    (one) => flagWord(one) ?? one.name + (one.isRest ? '...' : one.hasDefault ? '?' : required),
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

/** NAME for every target, and NAME=pattern for one that has a `NAME ?=` of its own. */
function optionalNames({ variables }: Model, takers: readonly Taker[]): Set<string> {
  const isGeneral = (name: string): boolean =>
    variables.definitions.get(name)?.some(({ assignment }) => allowsEmpty(assignment)) === true;
  return new Set(
    takers.flatMap(({ target, parameters }) =>
      parameters
        .filter(({ mayBeEmpty }) => mayBeEmpty)
        .map(({ name }) => (isGeneral(name) ? name : `${name}=${target.replace("'", '%')}`)),
    ),
  );
}

/** Make 3.81 cannot undefine a variable, so that a later `?=` would set it. */
function restDefaults({ variables }: Model, takers: readonly Taker[]): string[] {
  const rests = takers.flatMap(({ target, parameters }) =>
    parameters.filter(({ isRest }) => isRest).map((one) => ({ target, one })),
  );
  const hasDefault = ({ one }: (typeof rests)[number]): boolean =>
    one.hasDefault || variables.definitions.has(one.name);
  return rests
    .filter(hasDefault)
    .map(({ target, one }) =>
      assign(entry('rest-default', `${one.name}-${target}`), literal(one.preset ?? '')),
    );
}

export function emitArguments(plan: Plan): string[] {
  const { model } = plan;
  const takers = takersOf(model);
  const modules = modulePatterns(model);
  if (!takers.length && !modules.length) return [];
  const patterns = allTargets(model).map((name) => patternOf(asPatternRule(name)));
  const named = new Set(patterns.filter((name) => !isPattern(name)));
  const parameters = new Set(takers.flatMap((one) => one.parameters.map(({ name }) => name)));
  const defaulted = [...parameters].filter((name) =>
    model.targetAssignments.some(
      ({ assignment }) => assignment.name === name && assignment.operator === '?=',
    ),
  );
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
    state('defaulted', defaulted),
    state(
      'defaulted-exports',
      defaulted.filter((name) => model.exported.has(name)),
    ),
    state('named', named),
    state(
      'fitting',
      new Set(patterns.filter((name) => isPattern(name) && name !== '%' && isNeeded(name))),
    ),
    state('ruled', new Set(patterns.filter((name) => isPattern(name) && name !== '%'))),
    state('optional', optionalNames(model, takers)),
    state('module-patterns', modules),
    state('module-aliases', moduleAliases(model)),
    state('other-goals', takers.some(({ target }) => target === '%') ? named : ownGoals(model)),
    state('helped', helpedGoals(takers)),
    state(
      'has-flags',
      takers.some((one) => one.parameters.some(({ flag }) => flag)),
    ),
    ...restDefaults(model, takers),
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
    ...emitFlags(model),
  ];
}
