// ${+cache}: restores the outputs of work that has succeeded before, here or on another machine.
import type { Feature } from '../../feature.ts';
import type { Model } from '../../model/model.ts';
import { usesOfWord } from '../../model/words.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { emitCache } from './emit.ts';
import { faults } from './faults.ts';
import { cachedTargets } from './targets.ts';

const isUsed = (model: Model): boolean => usesOfWord(model, 'cache').length > 0;

export const cache: Feature = {
  words: [
    {
      name: 'cache',
      usage: 'cache',
      stands: 'anywhere',
      takes: [0, 0],
      means: 'restores the outputs if the same work has succeeded before',
    },
  ],
  targets: [
    { rank: 61, name: '+cache', description: 'Show the output cache', isListed: isUsed },
    {
      rank: 62,
      name: '+cache-clear',
      description: 'Empty the local output cache',
      isListed: isUsed,
    },
  ],
  commands: [
    {
      option: 'cache-helper',
      takesValue: true,
      takesWords: true,
      run: async ({ options }) =>
        (await import('./helper/command.ts')).serveMake(
          options['cache-helper'],
          options._[0] ?? '',
        ),
    },
    { option: 'cache-report', run: async () => (await import('./report.ts')).report() },
    { option: 'cache-clear', run: async () => (await import('./report.ts')).clear() },
  ],
  faults,
  emitStart: () => [runtimeFile('features/cache/run/cache-targets.mk').trimEnd()],
  emit: (plan) => (isUsed(plan.model) ? emitCache(plan) : []),
  silences: (model) => [...cachedTargets(model)],
  notes: (model, uses) =>
    uses.some(({ site }) => site?.rule.targets.every((name) => cachedTargets(model).has(name)))
      ? ['cached']
      : [],
};
