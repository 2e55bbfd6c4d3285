// Bundled copies: a plan in the project, so that its clones need only make and Bash.
import type { Feature } from '../../model/model.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { bundleLocally } from './local.ts';
import { update } from './update.ts';

export const bundled: Feature = {
  targets: [
    { rank: 70, name: '+local', description: 'Bundle MakePlus into this project' },
    { rank: 71, name: '+makeplus-update', description: "Update this project's copy of MakePlus" },
  ],
  commands: [
    {
      option: 'local',
      run: ({ project, options }) => bundleLocally(project(), options.binary ?? undefined),
    },
    { option: 'update', run: ({ project }) => update(project()) },
  ],
  emitStart: () => [runtimeFile('features/bundled/run/targets.mk').trimEnd()],
};
