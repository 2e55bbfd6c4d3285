// Modules: another Makefile's commands, as name:goal.
import type { Feature, Model, Use } from '../../model/model.ts';
import { isKnown, isPattern } from '../../model/names.ts';
import {
  expressionOf,
  matcherOf,
  modulePatterns,
  namesIn,
  rulesByTarget,
} from '../../model/queries.ts';
import { wordOf } from '../../model/words.ts';
import type { Plan, PlannedExpression } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, branchText, state } from '../../runtime/quoting.ts';
import { call, entry } from '../../runtime/spelling.ts';
import { declaredModules, moduleFaults } from './declared.ts';

/** One that is written plainly, outside any conditional. Its line need not do anything, unless it is used. */
function isFixed(model: Model, { expression, uses, text }: PlannedExpression): boolean {
  return (
    wordOf(model, expression)?.name === 'module' &&
    uses.length > 0 &&
    uses.every((use) => !use.guard.length && !use.throughVariable && !use.inTemplate) &&
    /^\+module\(\w[\w.@+-]*(?:,[\w.@+/-]+)?\)$/.test(text)
  );
}

function mayNameMore(model: Model): boolean {
  const isOpen = (word: string | Use): boolean =>
    typeof word === 'string'
      ? !isKnown(word) || (isPattern(word) && /:|^%$/.test(word))
      : /[?|]/.test(word.lookup.written) || !wordOf(model, expressionOf(word));
  return (
    model.opaque ||
    model.namesFrom.size > 0 ||
    model.includes.size > 0 ||
    model.rules.some(({ prerequisites }) => prerequisites.some(isOpen))
  );
}

/** What each target stands for that has no recipe, and needs only goals of modules. */
function emitGroups(model: Model, isOfModule: (name: string) => boolean): string[] {
  return [...rulesByTarget(model)].flatMap(([name, rules]) => {
    const needs = rules.flatMap(({ prerequisites }) => prerequisites);
    const isPlain = rules.every(
      ({ statement, guard }) =>
        !statement.recipe.length &&
        !guard.length &&
        !/[$|]/.test(statement.targets + statement.prerequisites),
    );
    const members = namesIn(needs).filter(
      (one) => /^[\w.-]+:[\w:./-]+$/.test(one) && isOfModule(one),
    );
    const isGroup =
      /^\w[\w-]*$/.test(name) && isPlain && needs.length && members.length === needs.length;
    return isGroup ? assign(entry('modules-behind', name), members.join(' ')) : [];
  });
}

function emitModules({ model, expressions }: Plan): string[] {
  if (!declaredModules(model).length) return [];
  const isOfModule = matcherOf(modulePatterns(model));
  const named = [
    ...model.rules.flatMap(({ targets, prerequisites }) => [...targets, ...namesIn(prerequisites)]),
    ...model.uses.flatMap((use) =>
      model.features.flatMap((one) => one.rulesOf?.(model, use) ?? []),
    ),
  ].filter((name) => /^[^\s:]+:\S+$/.test(name) && isKnown(name) && !isPattern(name));
  const fixed = expressions
    .filter((one) => isFixed(model, one))
    .map(({ text }) => {
      const [name = '', path = name] = text.slice('+module('.length, -1).split(',');
      return { name, path, text };
    });
  return [
    state('module-needs', new Set(named.filter(isOfModule))),
    state(
      'fixed-modules',
      fixed.map(({ name, path }) => `${name}=${path}`),
    ),
    state(
      'fixed-lines',
      fixed.map(({ name, text }) => `${name}:${text}`),
    ),
    ...emitGroups(model, isOfModule),
    state('may-name-more', mayNameMore(model)),
    state(
      'warns-undefined',
      [...model.files.values()].some((bytes) => bytes?.includes('--warn')),
    ),
    runtimeFile('features/modules/run/modules.mk').trimEnd(),
  ];
}

export const modules: Feature = {
  words: [
    {
      name: 'module',
      usage: 'module(name[,path])',
      stands: 'line',
      takes: [1, 2],
      means: "offers another Makefile's commands as name:goal",
    },
  ],
  modules: declaredModules,
  faults: moduleFaults,
  emit: emitModules,
  defines: isFixed,
  shortcut({ model }, { expression }) {
    if (wordOf(model, expression)?.name !== 'module') return undefined;
    const [name = '', path = ''] = expression.args.map(({ parts }) => branchText([parts]));
    return call('add-module', name, path);
  },
};
