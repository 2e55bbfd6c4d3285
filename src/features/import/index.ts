// make+ --import: a Taskfile, a justfile or mise's tasks as a Makefile.
import type { Feature } from '../../model/model.ts';

export const importFeature: Feature = {
  commands: [
    {
      option: 'import',
      takesWords: true,
      run: async ({ options }) =>
        (await import('./command.ts')).importTasks(options._, options.output),
    },
  ],
};
