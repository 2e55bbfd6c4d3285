// Pinned tools: verified downloads, first on PATH.
import type { Feature } from '../../feature.ts';
import type { Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { someHas } from '../../plan/plan.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { emitTools, quickPin, shellSetTooLate } from './emit.ts';
import {
  commandsOfTools,
  isDescribed,
  isExact,
  pinsOf,
  pinsOfUse,
  unknownToolMend,
  type Pin,
} from './pins.ts';

const isListed = (model: Model): boolean => pinsOf(model).length > 0;

function wrongPin(model: Model, { name, version }: Pin): Finding | undefined {
  if (isKnown(name) && !isDescribed(model, name))
    return error(`Unknown tool '${name}'`, unknownToolMend(name));
  return isKnown(version) && !isExact({ name, version })
    ? error(`'${version}' is not an exact version`, 'Write all of it, as in 1.2.3')
    : undefined;
}

export const tools: Feature = {
  targets: [
    { rank: 40, name: '+tools', description: 'Install and list the pinned tools', isListed },
    { rank: 41, name: '+lock', description: 'Record their checksums in makeplus.lock', isListed },
    { rank: 43, name: '+shell', description: "Open a shell with them, or run cmd='...'", isListed },
  ],
  traits:
    () =>
    ({ args }, _, { pins, command }) => ({ pins: pins && command && args.length === 2 }),
  suspicions: ({ model }) => shellSetTooLate(model),
  scripts: (plan) => (someHas(plan, 'pins') ? ['shared/hash', 'shared/lock'] : []),
  emit: emitTools,
  shortcut: quickPin,
  programs: commandsOfTools,
  lint: ({ model, everyBranch }) => ({
    ofUse: (use) => pinsOfUse(model, use).map((pin) => wrongPin(everyBranch, pin)),
  }),
};
