// ${+cache}: restores the outputs of work that has succeeded before, here or on another machine.
import type { Feature, Model } from '../../model/model.ts';
import { usesOfWord, wordOf } from '../../model/words.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { state } from '../../runtime/quoting.ts';
import { NETWORK_NAMES } from '../tools/network-names.ts';
import { emitCache, emitForCallers } from './emit.ts';
import { faults } from './faults.ts';
import { lateShell } from './lint.ts';
import { cachedTargets } from './targets.ts';

const isUsed = (model: Model): boolean => usesOfWord(model, 'cache').length > 0;

export const cache: Feature = {
  words: [
    {
      name: 'cache',
      usage: 'cache[(clean)]',
      stands: 'anywhere',
      takes: [0, 1],
      means:
        'restores the outputs if the same work has succeeded before; clean first removes its earlier files',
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
      async run({ options, project }) {
        const { serveMake } = await import('./helper/command.ts');
        const [records = ''] = options._.splice(0);
        return serveMake(options['cache-helper'], records, project());
      },
    },
    { option: 'cache-report', run: async () => (await import('./report.ts')).report() },
    { option: 'cache-clear', run: async () => (await import('./report.ts')).clear() },
  ],
  faults,
  lint: ({ model }) => ({
    ofUse: (use, expression) =>
      wordOf(model, expression)?.name === 'cache' ? [lateShell(model, use)] : [],
  }),
  emitStart: () => [
    state('cache-network-names', NETWORK_NAMES),
    runtimeFile('features/cache/run/cache-targets.mk').trimEnd(),
  ],
  emit: (plan) => (isUsed(plan.model) ? emitCache(plan) : emitForCallers(plan)),
  silences: (model) => [...cachedTargets(model)],
  notes: (model, uses) =>
    uses.some(({ site }) => site?.rule.targets.every((name) => cachedTargets(model).has(name)))
      ? ['cached']
      : [],
};
