// Writes what the checks that remember need to know about the Makefile.
import { LIBRARY } from '../../checks/library.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import {
  asPatternRule,
  hasPrivateVariables,
  hasRuleFor,
  isGroup,
  matcherOf,
  namesIn,
  namesOf,
  phonyTargets,
  rulesByTarget,
} from '../../model/queries.ts';
import type { Plan, PlannedExpression } from '../../plan/plan.ts';
import type { Field, Trait } from '../../runtime/contract.ts';
import { digest } from '../../runtime/plan-cache.ts';
import { assign, literal, state } from '../../runtime/quoting.ts';
import { call, entry, fact } from '../../runtime/spelling.ts';
import { bareRule, branchesOf, mentionsTarget } from '../../syntax/expression.ts';
import { eagerPatterns } from './eager.ts';
import { putOffPatterns } from './put-off.ts';

export const keyOf = ({ text }: PlannedExpression): string => digest(text).slice(0, 10);

/** A chosen rule with no recipe is done when the phony rules under it have run. */
function workOfGatherers({ model, expressions }: Plan): string[] {
  const rulesOf = rulesByTarget(model);
  const phony = phonyTargets(model);
  const fitsPattern = matcherOf(
    [...rulesOf.keys()].map((name) => patternOf(asPatternRule(name))).filter(isPattern),
  );
  const gathers = (name: string): boolean => {
    const steps = (rulesOf.get(name) ?? []).flatMap(({ statement }) => statement.recipe);
    const mayBeImplicit = !phony.has(name) && (fitsPattern(name) || BUILT_IN_SOURCE.test(name));
    return steps.length ? steps.every(({ text }) => !/[^\s@+-]/.test(text)) : !mayBeImplicit;
  };
  const workOf = (start: string): string[] => {
    const names = new Set([start]);
    for (const name of names)
      for (const rule of gathers(name) ? (rulesOf.get(name) ?? []) : [])
        for (const next of rule.guard.length ? [] : namesIn(rule.prerequisites)) names.add(next);
    return [...names].filter((name) => isKnown(name) && phony.has(name) && !gathers(name));
  };
  const chosen = expressions
    .filter(({ traits }) => traits.includes('remembers') && !traits.includes('task'))
    .flatMap(({ expression, uses }) => [
      bareRule(expression) ?? [],
      ...uses.map((use) => namesOf(branchesOf(expression), use)),
    ]);
  return [...new Set(chosen.flat())]
    .filter((name) => isKnown(name) && gathers(name))
    .map((name) => assign(entry('work', name), literal(workOf(name).join(' ') || '-')));
}

function scopedExports(model: Model): string {
  const names = [...new Set(model.targetAssignments.map(({ assignment }) => assignment.name))]
    .filter((name) => /^\w+$/.test(name) && name !== 'SHELL')
    .join(' ');
  const exported = `$(filter PATH $(${fact('exported')}),${names})`;
  return assign(fact('scoped-exports'), `$(sort ${exported} ${call('from-outside', '', names)})`);
}

export function emitMemoryFacts(plan: Plan): string[] {
  const { model, expressions } = plan;
  const keysWith = (trait: Trait): string[] =>
    expressions.filter(({ traits }) => traits.includes(trait)).map(keyOf);
  const setsIfs =
    model.variables.definitions.has('IFS') ||
    model.targetAssignments.some(({ assignment }) => assignment.name === 'IFS');
  const waits = ({ statement, prerequisites }: ReadRule): boolean =>
    statement.doubleColon || prerequisites.includes('.WAIT');
  return [
    state('keys', keysWith('remembers')),
    state('shared-keys', keysWith('task')),
    state('input-keys', keysWith('inputs')),
    state('sets-ifs', setsIfs),
    state('ordered', hasRuleFor(model, '.NOTPARALLEL') || model.rules.some(waits)),
    state('private', hasPrivateVariables(model)),
    scopedExports(model),
    ...workOfGatherers(plan),
  ];
}

/**
 * Targets that one run of a recipe makes together, each group as one word.
 * They share state, or each would run the recipe again.
 * Not if the check sees something else for each, or if another rule with the same expression may be the one that makes
 * a member.
 */
function groupsOf({ expression, uses }: PlannedExpression): string {
  if (mentionsTarget(expression)) return '';
  const rules = [...new Set(uses.flatMap((use) => use.site?.rule ?? []))];
  const groups = rules
    .filter(isGroup)
    .filter(({ targets }) => targets.every((target) => /^[\w%./+-]+$/.test(target)))
    .filter(
      (rule) =>
        !rules.some(
          (other) =>
            other !== rule &&
            other.targets.some((name) =>
              rule.targets.some((target) => overlap(patternOf(name), target)),
            ),
        ),
    )
    // To a make before 4.3, the & is one more target.
    .map(({ targets }) =>
      targets.every(isPattern)
        ? targets.join(':')
        : `$(if $(filter grouped-target,$(.FEATURES)),${targets.join(':')})`,
    );
  return groups.join(' ');
}

export function memoryFields(plan: Plan, planned: PlannedExpression): [Field, string][] {
  const { model } = plan;
  const { expression, traits, uses } = planned;
  if (!traits.includes('remembers') && !traits.includes('marks')) return [];
  const putOff: [Field, string] = ['put-off', literal(putOffPatterns(plan, planned).join(' '))];
  if (!traits.includes('remembers')) return [putOff];
  const eager = traits.includes('eager') ? eagerPatterns(model, expression, uses) : [];
  return [
    ['key', keyOf(planned)],
    ['measure', LIBRARY.get(expression.name)?.measure ?? ''],
    ['eager', literal(eager.join(' '))],
    ['groups', groupsOf(planned)],
    putOff,
  ];
}
