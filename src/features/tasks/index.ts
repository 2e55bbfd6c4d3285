// Checks that remember, and tasks: targets whose recipes are skipped while nothing has changed.
import type { Feature } from '../../model/model.ts';
import { someHas } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { emitEnvironment, emitOnlyEnv, onlyEnvShortcut } from './environment.ts';
import { emitGroups } from './groups.ts';
import { hiddenInputs } from './lint-hidden.ts';
import { RememberingLinter } from './lint.ts';
import { skippingOf } from './notes.ts';
import { emitPutOff, putOffShortcut } from './put-off.ts';
import { recipesOf } from './recipes.ts';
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
    {
      name: 'only-env',
      usage: 'only-env[(NAME...)]',
      stands: 'anywhere',
      takes: [0, Infinity],
      marks: true,
      means: 'has the recipe inherit only those variables, and what any program needs',
    },
  ],
  traits: taskTraits,
  scripts: (plan) =>
    watchesRecipes(plan)
      ? [
          'shared/hash',
          ...(someHas(plan, 'inputs') || someHas(plan, 'outputs') ? ['shared/survey'] : []),
        ]
      : [],
  emit: (plan) =>
    plan.sites && watchesRecipes(plan)
      ? [
          ...emitMemoryFacts(plan),
          ...emitTaskFacts(plan),
          ...emitGroups(plan),
          ...emitEnvironment(plan),
          ...recipesOf(plan).lines,
          ...emitPutOff(plan),
          runtimeFile('features/tasks/run/tasks.mk').trimEnd(),
          ...emitOnlyEnv(plan),
        ]
      : [],
  shortcut: (plan, planned) => onlyEnvShortcut(plan, planned) ?? putOffShortcut(plan, planned),
  fields: memoryFields,
  notes: skippingOf,
  lint({ model, finder, runsNothing }) {
    const linter = new RememberingLinter(model);
    return {
      ofUse: (use, expression) =>
        finder.inLibrary(expression.name)?.traits.includes('remembers')
          ? [
              ...linter.findings(use, expression),
              ...(expression.name === 'changed' && !runsNothing ? hiddenInputs(model, use) : []),
            ]
          : [],
    };
  },
};
