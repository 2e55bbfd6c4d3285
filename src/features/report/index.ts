// +report: what ran, what failed, and where the time went.
import { isRecursive } from '../../emit/walk.ts';
import type { Feature, Model } from '../../model/model.ts';
import { hasComputedIncludes } from '../../model/queries.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { state } from '../../runtime/quoting.ts';
import { watchesRecipes } from '../tasks/traits.ts';

const neverRecurses = (model: Model): boolean =>
  !model.opaque && !hasComputedIncludes(model) && !model.rules.some(isRecursive);

export const report: Feature = {
  targets: [
    {
      rank: 12,
      name: '+report',
      description: 'Build the other goals, with a summary, times and logs',
    },
  ],
  commands: [
    {
      option: 'report',
      readsOwnWords: true,
      async run({ project, options }) {
        const { reportOnWords } = await import('./command.ts');
        const words = options._.splice(0);
        return reportOnWords(words, project().features);
      },
    },
    {
      option: 'report-for',
      takesValue: true,
      takesWords: true,
      async run({ project, options }) {
        const { reportForMake } = await import('./command.ts');
        const goals = options._.splice(0);
        return reportForMake(project(), goals, options['report-for']);
      },
    },
  ],
  emitStart: ({ model }) => [
    state('never-recurses', neverRecurses(model)),
    runtimeFile('features/report/run/goal.mk').trimEnd(),
  ],
  emit: (plan) =>
    plan.sites && watchesRecipes(plan)
      ? [runtimeFile('features/report/run/verdicts.mk').trimEnd()]
      : [],
};
