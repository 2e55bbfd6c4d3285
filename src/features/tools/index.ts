// Pinned tools: verified downloads, first on PATH.
import { readFileSync } from 'node:fs';
import type { Feature } from '../../feature.ts';
import { statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { someHas } from '../../plan/plan.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { emitTools, quickPin, shellSetTooLate } from './emit.ts';
import {
  commandsOfTools,
  isDescribed,
  isUsableVersion,
  pinsOf,
  pinsOfUse,
  unknownToolMend,
  type Pin,
} from './pins.ts';

const isListed = (model: Model): boolean => pinsOf(model).length > 0;

/** Any other name may be in a registry, which is not asked here. */
function wrongPin(model: Model, { name, version }: Pin): Finding | undefined {
  const lock = statOf('makeplus.lock')?.isFile() ? readFileSync('makeplus.lock', 'utf8') : '';
  const mend = unknownToolMend(name);
  if (
    isKnown(name) &&
    !isDescribed(model, name) &&
    !lock.includes(`\n${name} `) &&
    mend.startsWith('Did')
  )
    return error(`Unknown tool '${name}'`, mend);
  return isKnown(version) && !isUsableVersion(model, { name, version })
    ? error(
        `'${version}' is not an exact version`,
        `Write all of it, as in 1.2.3, or set ${name}.versions to the address of a list`,
      )
    : undefined;
}

export const tools: Feature = {
  targets: [
    { rank: 40, name: '+tools', description: 'Install and list the pinned tools', isListed },
    { rank: 41, name: '+lock', description: 'Record their checksums in makeplus.lock', isListed },
    {
      rank: 42,
      name: '+upgrade',
      description: 'Move versions such as 22 or latest on',
      isListed: (model) => pinsOf(model).some(({ version }) => !/^v?\d+\.\d+\./.test(version)),
    },
    { rank: 43, name: '+shell', description: "Open a shell with them, or run cmd='...'", isListed },
  ],
  traits:
    () =>
    ({ args }, _, { pins, command }) => ({
      pins: pins && command && (args.length === 1 || args.length === 2),
    }),
  commands: [
    {
      option: 'resolve',
      takesWords: true,
      run: async ({ options }) => (await import('./resolve/resolve.ts')).resolvePin(options._),
    },
  ],
  suspicions: ({ model }) => shellSetTooLate(model),
  scripts: (plan) => (someHas(plan, 'pins') ? ['shared/hash', 'shared/lock'] : []),
  emit: emitTools,
  shortcut: quickPin,
  programs: commandsOfTools,
  lint: ({ model, everyBranch }) => ({
    ofUse: (use) => pinsOfUse(model, use).map((pin) => wrongPin(everyBranch, pin)),
  }),
};
