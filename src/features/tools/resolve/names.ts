// Which package a name means.
import { Unclear } from './failures.ts';
import { isInstallable, nameOf, type Package } from './package.ts';

export const lastPart = (one: Package): string => nameOf(one).replace(/.*\//, '');

const isSame = (one: unknown, other: string): boolean =>
  String(one).toLowerCase() === other.toLowerCase();

/** The settings that hold for some version. */
const erasOf = (one: Package): Package[] =>
  [
    one,
    ...(one.version_overrides ?? []).map((more) => ({ ...one, version_constraint: true, ...more })),
  ].filter((era) => String(era.version_constraint) !== 'false');

const hasDownload = (one: Package): boolean => erasOf(one).some(isInstallable);

const commandsOf = ({ files }: Package): string[] => (files ?? []).map(({ name }) => String(name));

/** The command that is named after the package, or else its first. */
function mainCommands(one: Package): string[] {
  const parts = nameOf(one).split('/');
  return erasOf(one).map((era) => {
    const commands = commandsOf(era);
    return commands.find((name) => parts.some((part) => isSame(part, name))) ?? commands[0] ?? '';
  });
}

/** From the surest way to the least sure. */
function waysToMean(name: string): ((one: Package) => boolean)[] {
  return [
    (one) => isSame(nameOf(one), name),
    (one) => one.aliases?.some((alias) => isSame(alias.name, name)) === true,
    (one) => isSame(`${one.repo_owner}/${one.repo_name}`, name),
    (one) => isSame(lastPart(one), name),
    (one) => mainCommands(one).some((command) => isSame(command, name)),
  ];
}

/** One that cannot be installed counts only by its full name. */
export function packageNamed(name: string, packages: readonly Package[]): Package | undefined {
  for (const fits of waysToMean(name)) {
    const all = packages.filter(fits);
    const [found, ...more] = all.filter(hasDownload);
    if (found && more.length)
      throw new Unclear(
        `The tool '${name}' may be any of ${[found, ...more].map(nameOf).join(', ')}. Write the one that you mean`,
      );
    const best = found ?? (name.includes('/') ? all[0] : undefined);
    if (best) return best;
  }
  return undefined;
}

/** For a name that means no package: one that cannot be installed, whose description then says why. */
export function nearMiss(name: string, packages: readonly Package[]): Package | undefined {
  const useless = packages.find((one) => waysToMean(name).some((fits) => fits(one)));
  const owners = packages
    .filter((one) =>
      erasOf(one)
        .flatMap(commandsOf)
        .some((command) => isSame(command, name)),
    )
    .map(nameOf);
  if (useless || !owners.length) return useless;
  throw new Unclear(
    `'${name}' is no tool of its own, but a command that comes with ${owners.join(' and ')}. ` +
      `Pin that if you mean it, or set ${name}.url to the address of the tool that you want`,
  );
}
