// Works out the key of a task from its manifest. Each word becomes a part, with no time and no path of this clone.
// The names and the order of the first parts are those of format 1; any other word follows by its own name.
import { isAbsolute, join } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { pack } from '../../../runtime/quoting.ts';
import { encode, words } from '../../../syntax/text.ts';
import { NETWORK_NAMES } from '../../tools/network-names.ts';
import { FORMAT } from '../stores/entry.ts';
import { namesIn, sumOf, textIn, Unfit } from './files.ts';
import { Manifest, split, type Pair } from './manifest.ts';
import { foldersUpFrom, type Place } from './place.ts';
import type { Listing, State } from './state.ts';

/** Each has a name and a hash, and gives no value away. */
export type Parts = readonly Readonly<Pair>[];

export const hashOf = (text: string): string => digest(encode(text));
export const keyOf = (parts: Parts): string =>
  hashOf(parts.map((part) => `${part.join(' ')}\n`).join(''));

export const OUTPUTS = /outputs$/;
const CHANGED = /^changed$/;
const SPOKEN_FOR =
  /^(?:recipe|env|exports|shells|prerequisites|choices|tools|always|needs:.*|service:.*)$/s;
const SETTING = /(?:^| )MAKEPLUS_CACHE\w*=(?:\\.|\S)*/g;

const byName = ([one]: readonly string[], [other]: readonly string[]): number =>
  (one ?? '') < (other ?? '') ? -1 : 1;

export class Keys {
  private readonly manifests = new Map<string, Manifest>();
  private readonly checks: ReadonlyMap<string, string>;
  /** Those of tasks that are done. */
  private readonly settled = new Map<string, string>();

  constructor(
    kinds: string,
    private readonly state: State,
    private readonly place: Place,
    private readonly usesS3: boolean,
  ) {
    this.checks = new Map(words(kinds).map((word) => split(word)));
  }

  read(task: Request): Manifest {
    return new Manifest(task, this.checks);
  }

  note(task: Request): void {
    this.manifests.set(task.one('task'), this.read(task));
  }

  manifestOf(target: string): Manifest | undefined {
    return this.manifests.get(target);
  }

  /** The listings of its `changed`, as they were when it was judged. */
  inputsOf(manifest: Manifest): Listing[] {
    return manifest.seenBy(CHANGED).map(([key, stamp]) => {
      if (stamp === 'none') throw new Unfit(`a changed of '${manifest.target}' matches no file`);
      const listing = this.state.listingFor(key, manifest.target, stamp);
      if (listing) return listing;
      throw new Unfit(`the inputs of '${manifest.target}' have changed during this run`);
    });
  }

  /** The keys and stamps of the outputs that a task's last run left. */
  outputsOf({ unit }: Manifest): Pair[] {
    return (this.state.record(unit)?.words ?? [])
      .map((word) => split(word))
      .filter(([key]) => OUTPUTS.test(this.checks.get(key) ?? ''));
  }

  /** All but the tools, whose sums may be locked only as the work runs. Throws Unfit if something is not known. */
  ownParts(manifest: Manifest): Parts {
    const { place } = this;
    const forcing = manifest.valueOf('always');
    if (forcing) throw new Unfit(`'${manifest.target}' needs '${forcing}', which always runs`);
    const variables = (word: string): Pair[] =>
      this.counted('environment', manifest.variablesIn(manifest.valueOf(word)));
    const others = manifest.words.filter(
      ([key]) => !SPOKEN_FOR.test(key) && !manifest.isCheck(key),
    );
    const texts: Pair[] = [
      ['system', `${FORMAT} ${place.platform}${place.isMusl ? '-musl' : ''}`],
      ['target', `${place.folder}\0${place.portable(manifest.target)}`],
      ...this.recipeTexts(manifest, variables('env')),
      ['shell commands', manifest.valueOf('shells')],
      [
        'other checks',
        manifest
          .seenBy(/^(?:var|output)-changed$/)
          .sort(byName)
          .join(),
      ],
      [
        'inputs',
        this.inputsOf(manifest)
          .map((listing) => this.textOf(listing))
          .join('\n'),
      ],
      [
        'prerequisites',
        manifest.files.map((name) => `${place.portable(name)}\0${contentOf(name)}\0`).join(''),
      ],
      ...variables('exports').map(([name, value]): Pair => [name, `=${value}`]),
      ...others.map(([key, value]): Pair => [key, place.portable(manifest.textOf(value))]),
    ];
    const needs = manifest.needs.map(({ sort, name, token, key }): Pair => [
      `${sort} ${place.portable(name)}`,
      key ? hashOf(key) : this.neededKey(name, token),
    ]);
    return [
      ...texts.filter(([, text]) => text).map(([name, text]): Pair => [name, hashOf(text)]),
      ...[...new Map(needs)].sort(byName),
    ];
  }

  toolParts(manifest: Manifest): Parts {
    const pins = manifest.valueOf('tools');
    if (!pins) return [];
    const { platform, isMusl } = this.place;
    const locked = foldersUpFrom(process.cwd()).flatMap((folder) =>
      textIn(join(folder, 'makeplus.lock')).split('\n').map(words),
    );
    return (pins.match(/[^/@][^@]*@[^/]*/g) ?? []).map((pin) => {
      const sumFor = (wanted: string): string | undefined =>
        locked.find(
          ([name, version, system]) => `${name}@${version}` === pin && system === wanted,
        )?.[3];
      return [
        `tool ${pin}`,
        (isMusl && sumFor(`${platform}-musl`)) || sumFor(platform) || hashOf(''),
      ];
    });
  }

  /** What a task that is done stands for: its key, and what it really produced; or else, if it is timed, each run. */
  doneKey(manifest: Manifest, outputs = this.outputsOf(manifest)): string {
    const key = keyOf([...this.ownParts(manifest), ...this.toolParts(manifest)]);
    const isTimed = manifest.seenBy(/^every$/).length > 0;
    if (outputs.length) return hashOf([key, ...outputs.map((pair) => pair.join('='))].join());
    if (isTimed) return hashOf([key, this.state.record(manifest.unit)?.token ?? ''].join());
    return manifest.seenBy(CHANGED).length ? key : hashOf(key);
  }

  private recipeTexts(manifest: Manifest, environment: readonly Pair[]): Pair[] {
    const uses = new Set(words(manifest.message.one('uses')));
    const [, ...stamps] = manifest.stampsIn(manifest.valueOf('recipe'));
    const valueOf = ([, hash]: Pair): string => split(manifest.textOf(hash))[1];
    const isComputed = ([name]: Pair): boolean =>
      /^(?:functions|arguments)$/.test(name) && !uses.has(name);
    const masked = stamps.filter((stamp) => !uses.has(stamp[0]) && !isComputed(stamp));
    const start = `${masked.map((stamp) => `${stamp.join(':')},`).join('')} `;
    const computed = stamps
      .filter(isComputed)
      .map((one) => (one[0] === 'functions' ? start : '') + valueOf(one));
    const functions = [
      ...(computed.length || !masked.length ? computed : [start]),
      ...manifest.message.all('lines'),
    ];
    const variables = stamps
      .filter(([name]) => uses.has(name))
      .map((one): Pair => [one[0], valueOf(one)]);
    return [
      ['recipe', manifest.message.one('recipe')],
      ...this.counted('variable', variables),
      ...environment,
      ['functions', this.place.portable(functions.join('\0'))],
    ];
  }

  /** Less the settings of the cache itself. */
  private counted(label: string, variables: readonly Pair[]): Pair[] {
    const isSetting = (name: string): boolean =>
      name.startsWith('MAKEPLUS_CACHE') ||
      (label === 'environment' && NETWORK_NAMES.includes(name)) ||
      (this.usesS3 &&
        name.startsWith('AWS_') &&
        (label === 'environment' || /KEY|TOKEN/.test(name)));
    return variables
      .filter(([name]) => !isSetting(name))
      .map(([name, value]) => [
        `${label} ${name}`,
        this.place.portable(name === 'MAKEOVERRIDES' ? value.replace(SETTING, '').trim() : value),
      ]);
  }

  private textOf({ files }: Listing): string {
    return [...files]
      .map(([name, { sum }]) => `${isAbsolute(name) ? this.place.portable(name) : name}\0${sum}\0`)
      .join('');
  }

  /** `token` is that of a task's last run; a service has none. */
  neededKey(name: string, token?: string): string {
    const known = this.settled.get(name) ?? this.findNeededKey(name, token);
    this.settled.set(name, known);
    return known;
  }

  private findNeededKey(name: string, token?: string): string {
    const manifest = this.manifests.get(name);
    if (token === undefined)
      return manifest
        ? keyOf([...this.ownParts(manifest), ...this.toolParts(manifest)])
        : hashOf(name);
    const record = this.state.record(manifest?.unit ?? pack(name));
    if (record && record.status !== 'done')
      throw new Unfit(`the work for '${name}' does not count as done`);
    // Without one, it has +skip, or another make has done it.
    return manifest
      ? this.doneKey(manifest)
      : (this.state.keptKey(pack(name), token) ?? hashOf(token));
  }
}

/** A folder counts with all that is in it. */
function contentOf(path: string, above: readonly number[] = []): string {
  const stats = statOf(path);
  if (stats?.isFile()) return sumOf(path, stats.mode);
  if (!stats && !above.length) throw new Unfit(`its prerequisite ${path} cannot be read`);
  if (!stats?.isDirectory() || above.includes(stats.ino)) return '';
  const names = namesIn(path)
    .filter((name) => !/^\.(?:git|makeplus)$/.test(name))
    .sort();
  return hashOf(
    names
      .map((name) => `${name}\0${contentOf(`${path}/${name}`, [...above, stats.ino])}\0`)
      .join(''),
  );
}
