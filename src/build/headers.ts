// Holds each .mk file to its header: it uses only what the files that it needs offer.
import type { Contract } from './contracts.ts';
import { finderIn, type Mention } from './names.ts';
import { BuildFault } from './statements.ts';

interface Header {
  readonly needs: readonly string[];
  readonly offers: readonly string[];
}

/** Every file may use what these offer. */
const BASE = 'runtime/base/';

function listIn(text: string, label: string): string[] {
  const list = new RegExp(`^# ${label}: (.*(?:\\n# {3}\\S.*)*)`, 'm').exec(text)?.[1] ?? '';
  return list
    .replace(/\.$/, '')
    .split(/[\s#,]+/)
    .filter((word) => word && word !== 'nothing');
}

const isCore = (file: string): boolean => !file.startsWith('features/');

/** A file as another's header names it: with its feature, if that is not the other's own. */
function nameFor(file: string, user: string): string {
  const folder = (path: string): string => (isCore(path) ? '' : `${path.split('/')[1]}/`);
  return (folder(file) === folder(user) ? '' : folder(file)) + file.replace(/.*\//, '');
}

/** The core comes first, and then the features in the order of their list. */
function rankFinder(sources: ReadonlyMap<string, string>): (file: string) => number {
  const list =
    /FEATURES[^=]*= \[([^\]]*)\]/.exec(sources.get('features/index.ts') ?? '')?.[1] ?? '';
  const order = (list.match(/\w+/g) ?? []).map((name) => name.replace(/[A-Z].*/, ''));
  return (file) => (isCore(file) ? -1 : order.indexOf(file.split('/')[1] ?? ''));
}

/**
 * What each file's header has to say, from the names that it uses and defines.
 * A name belongs to the earliest that defines it, and only the contract's hooks may be used before that.
 */
export function trueHeaders(
  mentions: readonly Mention[],
  sources: ReadonlyMap<string, string>,
  { hooks }: Contract,
): Map<string, Header> {
  const rankOf = rankFinder(sources);
  const inMake = mentions.filter(({ where }) => where.file.endsWith('.mk'));
  const headers = new Map(
    inMake.map(({ where }) => [
      where.file,
      { needs: new Set<string>(), offers: new Set<string>() },
    ]),
  );
  const definitionsOf = finderIn(mentions.filter(({ defines }) => defines));
  for (const { name, where, defines } of mentions) {
    const all = definitionsOf(name);
    const first = Math.min(...all.map((one) => rankOf(one.where.file)));
    const owners = all.filter((one) => rankOf(one.where.file) === first);
    const isHook = first > rankOf(where.file);
    if (isHook && where.file.endsWith('.mk') && !hooks.has(name.slice('make+.'.length)))
      throw new BuildFault(
        where,
        `${name} is a later feature's, and the contract has no such hook`,
      );
    if (defines && first === rankOf(where.file)) continue;
    if (owners.some((one) => one.where.file === where.file || !headers.has(one.where.file)))
      continue;
    for (const owner of owners) {
      const { file } = owner.where;
      headers.get(file)?.offers.add(owner.name.slice('make+.'.length));
      if (!isHook && !file.startsWith(BASE))
        headers.get(where.file)?.needs.add(nameFor(file, where.file));
    }
  }
  return new Map(
    [...headers].map(([file, { needs, offers }]) => [
      file,
      { needs: [...needs].sort(), offers: [...offers].sort() },
    ]),
  );
}

export function checkHeaders(
  mentions: readonly Mention[],
  sources: ReadonlyMap<string, string>,
  contract: Contract,
): void {
  for (const [file, header] of trueHeaders(mentions, sources, contract)) {
    const compare = (
      label: string,
      wanted: readonly string[],
      lack: string,
      excess: string,
    ): void => {
      const said = listIn(sources.get(file) ?? '', label);
      const missing = wanted.find((word) => !said.includes(word));
      const extra = said.find((word) => !wanted.includes(word));
      if (missing) throw new BuildFault({ file, line: 1 }, `${label} lacks ${missing}, ${lack}`);
      if (extra) throw new BuildFault({ file, line: 1 }, `${label} has ${extra}, ${excess}`);
    };
    compare('Needs', header.needs, 'whose names it uses', 'none of whose names it uses');
    compare('Offers', header.offers, 'which another file uses', 'which no other file uses');
  }
}
