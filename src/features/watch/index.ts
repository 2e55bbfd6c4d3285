// +watch: builds again whenever an input changes.
import type { Feature } from '../../model/model.ts';
import { runtimeFile } from '../../runtime/files.ts';

export const watch: Feature = {
  targets: [
    { rank: 20, name: '+watch', description: 'Build the other goals whenever their inputs change' },
  ],
  commands: [
    {
      option: 'watch',
      takesValue: true,
      takesWords: true,
      async run({ project, options }) {
        const { keepBuilding } = await import('./command.ts');
        // The words are make's, with any that look like settings.
        const goals = options._.splice(0);
        await keepBuilding(project(), goals);
        return '';
      },
    },
  ],
  emitStart: () => [runtimeFile('features/watch/run/watch.mk').trimEnd()],
};
