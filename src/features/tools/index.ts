// Pinned tools: verified downloads, first on PATH.
import type { Feature, Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { someHas } from '../../plan/plan.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { emitTools, quickPin, shellSetTooLate } from './emit.ts';
import { LOOK_ALIKES, MEANINGS } from './names.ts';
import {
  commandsOfTools,
  isDescribed,
  isUsableVersion,
  lockedEntries,
  pinsOf,
  pinsOfUse,
  unknownToolMend,
  usesOfAll,
  type Pin,
} from './pins.ts';

const isListed = (model: Model): boolean => pinsOf(model).length + usesOfAll(model).length > 0;

/** Any other name may be in a registry, which is not asked here. */
function wrongPin(model: Model, { name, version }: Pin): Finding | undefined {
  const mend = unknownToolMend(name);
  if (
    isKnown(name) &&
    !isDescribed(model, name) &&
    !MEANINGS.has(name) &&
    !LOOK_ALIKES.includes(name) &&
    !lockedEntries().some(([locked]) => locked === name) &&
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
      isListed: (model) =>
        usesOfAll(model).length > 0 ||
        pinsOf(model).some(({ version }) => !/^v?\d+\.\d+\./.test(version)),
    },
    { rank: 43, name: '+shell', description: "Open a shell with them, or run cmd='...'", isListed },
  ],
  traits:
    () =>
    ({ name, args }, uses, { pins, command }) => ({
      pins:
        pins &&
        command &&
        (name === 'tools'
          ? !args.length && !uses.some((use) => use.site)
          : args.length === 1 || args.length === 2),
    }),
  commands: [
    {
      option: 'resolve',
      takesWords: true,
      run: async ({ options }) => (await import('./resolve/resolve.ts')).resolvePin(options._),
    },
    {
      option: 'flatten',
      takesValue: true,
      run: async ({ options }) => (await import('./flatten.ts')).flatten(options.flatten),
    },
  ],
  suspicions: ({ model }) => shellSetTooLate(model),
  scripts: (plan) => (someHas(plan, 'pins') ? ['shared/hash', 'shared/lock'] : []),
  emit: emitTools,
  shortcut: quickPin,
  programs: commandsOfTools,
  lint({ model, everyBranch }) {
    const ofAll = new Set(usesOfAll(model));
    return {
      ofUse: (use) =>
        use.site && ofAll.has(use)
          ? [error('This pins tools for the whole Makefile', 'Write it on a line of its own')]
          : pinsOfUse(model, use).map((pin) => wrongPin(everyBranch, pin)),
    };
  },
};
