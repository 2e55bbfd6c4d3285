// +audit: finds the inputs, outputs and order that a Makefile does not declare.
import type { Feature } from '../../model/model.ts';
import { runtimeFile } from '../../runtime/files.ts';

export const audit: Feature = {
  words: [
    {
      name: 'audit-ignore',
      usage: 'audit-ignore(path...)',
      stands: 'anywhere',
      takes: [1, Infinity],
      means: 'has +audit accept what it finds about those paths',
    },
  ],
  targets: [
    {
      rank: 32,
      name: '+audit',
      description: 'Build the other goals anew, and find what their rules leave out',
    },
  ],
  commands: [
    {
      option: 'audit',
      readsOwnWords: true,
      async run({ project, options }) {
        const words = options._.splice(0);
        return (await import('./command.ts')).auditWords(project(), words);
      },
    },
    {
      option: 'audit-goals',
      takesValue: true,
      takesWords: true,
      async run({ project, options }) {
        // The words are make's, with any that look like settings.
        const goals = options._.splice(0);
        return (await import('./command.ts')).auditGoals(project(), goals);
      },
    },
  ],
  emitStart: () => [runtimeFile('features/audit/run/audit.mk').trimEnd()],
};
