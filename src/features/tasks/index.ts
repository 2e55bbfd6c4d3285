// Checks that remember, and tasks: targets whose recipes are skipped while nothing has changed.
import type { Feature } from '../../feature.ts';
import { someHas } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { directShortcut, emitDirect } from './direct.ts';
import { emitGroups } from './groups.ts';
import { RememberingLinter } from './lint.ts';
import { skippingOf } from './notes.ts';
import { emitRecipes } from './recipes.ts';
import { emitMemoryFacts, memoryFields } from './remembering.ts';
import { emitTaskFacts } from './skipping.ts';
import { taskTraits, watchesRecipes } from './traits.ts';

export const tasks: Feature = {
  words: [
    {
      name: 'ignore-var',
      usage: 'ignore-var(NAME...)',
      stands: 'anywhere',
      takes: [1, Infinity],
      means: 'keeps the variables from making a task run',
    },
  ],
  traits: taskTraits,
  scripts: (plan) =>
    watchesRecipes(plan)
      ? [
          'shared/hash',
          'shared/named-stamps',
          ...(someHas(plan, 'inputs') || someHas(plan, 'outputs') ? ['shared/survey'] : []),
        ]
      : [],
  emit: (plan) =>
    plan.sites && watchesRecipes(plan)
      ? [
          ...emitMemoryFacts(plan),
          ...emitTaskFacts(plan),
          ...emitGroups(plan),
          ...emitRecipes(plan, plan.sites),
          runtimeFile('features/tasks/run/remember.mk').trimEnd(),
          ...emitDirect(plan),
        ]
      : [],
  shortcut: directShortcut,
  fields: memoryFields,
  notes: skippingOf,
  lint({ model, finder }) {
    const linter = new RememberingLinter(model);
    return {
      ofUse: (use, expression) =>
        finder.inLibrary(expression.name)?.traits.includes('remembers')
          ? linter.findings(use, expression)
          : [],
    };
  },
};
