// Finds the source of a name: built in, in the user's registry, among mise's names, and then in aqua's registry.
import { MEANINGS } from '../names.ts';
import { unknownToolMend } from '../pins.ts';
import { isBuiltIn } from '../releases.ts';
import { builtInSource } from './built-in.ts';
import { Unavailable, Unclear } from './failures.ts';
import { lastPart, nearMiss, packageNamed } from './names.ts';
import { packageSource } from './package-source.ts';
import { nameOf, type Package } from './package.ts';
import { javaSource } from './publishers/java.ts';
import { OWN_PACKAGES, YARN } from './publishers/packages.ts';
import { pythonSource } from './publishers/python.ts';
import { dotnetSource, rubySource, rustSource } from './publishers/toolchains.ts';
import { ownPackages, publicPackages } from './registry.ts';
import type { Asked, Source } from './source.ts';

/** Yarn 1 and the later ones have different homes. */
function yarnSource({ wanted, host }: Asked): Source {
  return packageSource(/^v?[01](?:\.|$)/.test(wanted) ? YARN.classic : YARN.berry, host);
}

const PUBLISHERS = new Map<string, (asked: Asked) => Source>([
  ['dotnet', dotnetSource],
  ['java', javaSource],
  ['python', pythonSource],
  ['ruby', rubySource],
  ['rust', rustSource],
  ['yarn', yarnSource],
]);

/** mise and aqua's registry know different tools by these names. */
const DISPUTED = new Map([
  ['mint', 'mint-lang/mint, mintoolkit/mint'],
  ['nsc', 'nats-io/nsc, namespacelabs/foundation/nsc'],
]);

function ownSource(name: string, asked: Asked): Source | undefined {
  const publisher = PUBLISHERS.get(name);
  if (publisher) return publisher(asked);
  return isBuiltIn(name) ? builtInSource(name, asked.wanted) : undefined;
}

function registryPackage(name: string, own: readonly Package[], store: string): Package {
  const meaning = MEANINGS.get(name) ?? name;
  if (meaning.includes(':'))
    throw new Unclear(
      `${name} comes from a package manager (${meaning}). See "Pin a tool from npm, PyPI or Go" in ` +
        `MakePlus's docs/recipes.md, or set ${name}.url to an address`,
    );
  if (DISPUTED.has(name))
    throw new Unclear(
      `The tool '${name}' may be any of ${DISPUTED.get(name)}. Write the one that you mean`,
    );
  const near = packageNamed(meaning, own) ?? packageNamed(meaning, OWN_PACKAGES);
  if (near) return near;
  let all = own;
  let trouble = '';
  try {
    all = [...own, ...publicPackages(store)];
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    trouble = `, and the registry ${error.message}`;
  }
  const found = packageNamed(meaning, all) ?? nearMiss(meaning, all);
  if (found) return found;
  const others = [
    ...PUBLISHERS.keys(),
    ...[...OWN_PACKAGES, ...all].flatMap((one) => [lastPart(one), nameOf(one)]),
  ];
  throw new Unclear(
    `There is no address for the tool '${name}'${trouble}. ${unknownToolMend(name, others)}`,
  );
}

export function findSource(name: string, asked: Asked): Source {
  const own = isBuiltIn(name) ? [] : ownPackages(process.env.mp_registry ?? '');
  const found = packageNamed(name, own);
  return (
    (found ? undefined : ownSource(MEANINGS.get(name) ?? name, asked)) ??
    packageSource(found ?? registryPackage(name, own, asked.store), asked.host)
  );
}
