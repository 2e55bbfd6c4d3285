// Writes what the runtime has to know to use the output cache.
import { guarded } from '../../emit/expressions.ts';
import { askable } from '../../emit/faults.ts';
import { targetsText } from '../../emit/phony.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { isKnown, isPattern, patternOf } from '../../model/names.ts';
import { isGroup, rulesByTarget } from '../../model/queries.ts';
import { argumentsOfUse, targetsWith, usesOfWord } from '../../model/words.ts';
import { someHas, type Plan } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, state } from '../../runtime/quoting.ts';
import { call, entry, fact, field, valueOf } from '../../runtime/spelling.ts';
import { keyOf } from '../tasks/remembering.ts';
import { watchesRecipes } from '../tasks/traits.ts';
import { sureNeeds } from './faults.ts';
import { cachedTargets, taskChecksOf } from './targets.ts';

function findCached(model: Model): string[] {
  const isWord = call('is-word', 'cache');
  return usesOfWord(model, 'cache').flatMap((use) => {
    const cleans = argumentsOfUse(use).length > 0;
    const lines = use.site
      ? (cleans ? (['cached', 'cleaned'] as const) : (['cached'] as const)).map(
          (name) => `${fact(name)} += $(if ${isWord},${targetsText(use.site?.rule as ReadRule)})`,
        )
      : (cleans ? (['caches-all', 'cleans-all'] as const) : (['caches-all'] as const)).map((name) =>
          assign(fact(name), isWord),
        );
    return guarded(askable(use.guard), lines.join('\n'));
  });
}

/** Even a dry run expands recipes, and so would write what they write with $(file). */
function mayGuess(model: Model): boolean {
  const texts = [...model.files.values()].map(String);
  const targets = [...cachedTargets(model)];
  return (
    (targets.length > 1 || targets.some(isPattern)) &&
    !texts.some((text) => /\$[({](?:file\s+>|guile\s)/.test(text))
  );
}

/** In the form of the field "groups". */
function groups({ rules }: Model): string {
  const all = rules.filter(isGroup).map(({ targets }) => {
    const group = literal(targets.filter(isKnown).join(':'));
    return targets.every(isPattern)
      ? group
      : `$(if $(filter grouped-target,$(.FEATURES)),${group})`;
  });
  return all.join(' ');
}

export function emitCache(plan: Plan): string[] {
  const { model, expressions } = plan;
  if (!watchesRecipes(plan)) return [];
  const kinds = expressions
    .filter(({ traits }) => traits.includes('remembers'))
    .map((one) => `${keyOf(one)}=${one.expression.name}`);
  const mayMakeNoFile = (name: string): boolean =>
    /^[\w:-]+$/.test(name) && rulesByTarget(model).has(name) && !taskChecksOf(model, name).length;
  const needs = targetsWith(model, 'cache').flatMap((target) => {
    const names = sureNeeds(model, target).filter(mayMakeNoFile);
    return names.length ? assign(entry('sure-needs', patternOf(target)), names.join(' ')) : [];
  });
  return [
    state('cached', []),
    state('caches-all', false),
    state('cleaned', []),
    state('cleans-all', false),
    `define ${fact('find-cached')}`,
    ...findCached(model),
    'endef',
    state('key-kinds', kinds),
    state('may-guess', mayGuess(model)),
    assign(field('caching', 'groups'), groups(model)),
    ...needs,
    runtimeFile('features/cache/run/cache.mk').trimEnd(),
  ];
}

/** A Makefile with no cache of its own may be a module of one that has, and so be asked for the keys of its tasks. */
export function emitForCallers(plan: Plan): string[] {
  return someHas(plan, 'task')
    ? [`ifneq (${valueOf('owes-keys')},)`, ...emitCache(plan), 'endif']
    : [];
}
