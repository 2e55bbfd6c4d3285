// `[tools]` as pins.
import { MEANINGS } from '../../tools/names.ts';
import { TOOL_NAME } from '../../tools/pins.ts';
import type { Description, Tool } from '../description/types.ts';
import { knownOf } from '../description/values.ts';
import { attempt, cannot } from '../source.ts';
import type { Scope } from './scope.ts';
import type { Located } from './toml.ts';

const MANAGED = /^(?:npm|pipx|pypi|cargo|go|gem|spm|dotnet):/;
/** mise builds these, or has a plug-in do it. */
const BUILT = /^(?:ruby|erlang|elixir|php|lua|luajit|postgres|mysql|redis|sqlite|swift|r)$/;

/** `unpinned` gets those that only a package manager has, by the command that they probably give. */
export function pinsOf(
  table: Located | undefined,
  scope: Scope,
  { notes, faults }: Description,
  unpinned: Tool[],
): Tool[] {
  return (table?.entries() ?? []).flatMap(([key, given]) =>
    attempt(
      given.place,
      (): Tool[] => {
        const [first = given, second] = given.items();
        const systems = first
          .get('os')
          ?.items()
          .map((one) => one.string());
        const written =
          knownOf(scope.render(first.get('version') ?? first)) ??
          cannot('its version is known only in the run');
        const version = written
          .replace(/^prefix:|^v(?=\d)/, '')
          .replace(/^(?:stable|node)$/, 'latest')
          .replace(/^lts\/\*$/, 'lts')
          .replace('lts/', 'lts-');
        const name = key.replace(/\[.*/, '').replace(/^(?:aqua|core|ubi|github):/, '');
        const note = (text: string): [] => (notes.push({ place: given.place, text }), []);
        if (version === 'system') return [];
        if (systems?.every((one) => one.startsWith('windows')))
          return note(`${key} is for Windows, and is left out`);
        if (MANAGED.test(MEANINGS.get(name) ?? name)) {
          unpinned.push({ name: name.replace(/\/v\d+$/, '').replace(/.*[:/]/, ''), version });
          return note(
            `${key} comes from a package manager, so it is not pinned: ` +
              `install ${written} yourself, or see docs/recipes.md`,
          );
        }
        if (!new RegExp(TOOL_NAME).test(name) || BUILT.test(name))
          cannot('only mise or a plug-in of it can install that');
        if (!/^[\w.+-]+$/.test(version))
          cannot(`its version ${written} is not written as 1.2.3, 1.2 or latest`);
        if (second) note(`only the first version of ${key} is pinned`);
        const options = first.entries().filter(([option]) => !/^(?:version|os)$/.test(option));
        if (options.length)
          note(
            `${key} is pinned without its options: ${options.map(([option]) => option).join(', ')}`,
          );
        return [{ name, version }];
      },
      ({ place, text }) => (
        faults.push({ place, text: `the tool ${key}: ${text}. The commands use the one on PATH` }),
        []
      ),
    ),
  );
}
