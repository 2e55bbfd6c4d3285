// Writes what the runtime has to know to use the output cache.
import { guarded } from '../../emit/expressions.ts';
import { askable } from '../../emit/faults.ts';
import { targetsText } from '../../emit/phony.ts';
import type { Model } from '../../model/model.ts';
import { isKnown, isPattern, patternOf, UNKNOWN } from '../../model/names.ts';
import { isGroup, rulesByTarget, textOf } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import type { Plan } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, pack, state } from '../../runtime/quoting.ts';
import { call, entry, fact, field } from '../../runtime/spelling.ts';
import { words } from '../../syntax/text.ts';
import { keyOf } from '../tasks/remembering.ts';
import { watchesRecipes } from '../tasks/traits.ts';
import { sureNeeds } from './faults.ts';
import { taskChecksOf } from './targets.ts';

function findCached(model: Model): string[] {
  return usesOfWord(model, 'cache').flatMap(({ site, guard }) => {
    const text = site
      ? `${fact('cached')} += $(if ${call('is-word', 'cache')},${targetsText(site.rule)})`
      : assign(fact('caches-all'), call('is-word', 'cache'));
    return guarded(askable(guard), text);
  });
}

function allOutputs({ expressions }: Plan): string[] {
  return expressions
    .filter(({ traits }) => traits.includes('outputs'))
    .flatMap(({ expression, uses }) =>
      uses.flatMap(({ site, values }) =>
        (site?.rule.targets ?? []).flatMap((name) => {
          const target = isKnown(name) && !isPattern(name) ? name : undefined;
          return expression.args
            .flatMap(({ parts, quoted }) =>
              quoted ? textOf(parts, { values, target }) : words(textOf(parts, { values, target })),
            )
            .filter((path) => !path.startsWith('!'))
            .map((path) => `${pack(target ?? '')}=${pack(path.replaceAll(UNKNOWN, '**'))}`);
        }),
      ),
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
    `define ${fact('find-cached')}`,
    ...findCached(model),
    'endef',
    state('key-kinds', kinds),
    state('all-outputs', new Set(allOutputs(plan))),
    assign(field('caching', 'groups'), groups(model)),
    ...needs,
    runtimeFile('features/cache/run/cache.mk').trimEnd(),
  ];
}
