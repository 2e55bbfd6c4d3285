// Works out the key of a task, from the parts that make has noted. See run/parts.mk.
import { isAbsolute, join, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { Request } from '../../../process/channel.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { pack } from '../../../runtime/quoting.ts';
import { encode, words } from '../../../syntax/text.ts';
import { FORMAT } from '../stores/entry.ts';
import { textIn, type Book } from './book.ts';
import { namesIn, sumOf, Unfit } from './files.ts';
import { foldersUpFrom, type Place } from './place.ts';

/** Each has a name and a hash, and gives no value away. */
export type Parts = readonly (readonly [string, string])[];

export const hashOf = (text: string): string => digest(encode(text));
export const keyOf = (parts: Parts): string =>
  hashOf(parts.map((part) => `${part.join(' ')}\n`).join(''));

const split = (word: string): [string, string] => [
  word.slice(0, word.indexOf('=')),
  word.slice(word.indexOf('=') + 1),
];
const byName = ([one]: readonly string[], [other]: readonly string[]): number =>
  (one ?? '') < (other ?? '') ? -1 : 1;
const SETTING = /(?:^| )MAKEPLUS_CACHE\w*=(?:\\.|\S)*/g;
const S3_SETTING =
  /^AWS_(?:ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|(?:DEFAULT_)?REGION|ENDPOINT_URL(?:_S3)?|PROFILE)$/;

/** The messages in a stream of parts: one about the Makefile, one for each task, and a question. */
export function readParts(stream: string): Request[] {
  const decoded = (field: string): string =>
    field.replace(/%(2[05]|0[9A])/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return stream
    .replace(/[ \n]/g, '')
    .split(/(?=%00(?:task|do)=)/)
    .filter(Boolean)
    .map((message) => new Request(message.split('%00').slice(1).map(decoded)));
}

export class Keys {
  private readonly notes = new Map<string, Request>();
  /** The name of each check that remembers, by its key. */
  private readonly checks: ReadonlyMap<string, string>;
  /** Those of tasks that are done. */
  private readonly settled = new Map<string, string>();

  constructor(
    kinds: string,
    private readonly book: Book,
    private readonly place: Place,
    private readonly usesS3: boolean,
  ) {
    this.checks = new Map(words(kinds).map(split));
  }

  note(task: Request): void {
    this.notes.set(task.one('task'), task);
  }

  unitOf(target: string): string {
    return this.notes.get(target)?.one('unit') ?? pack(target);
  }

  outputKeysOf(target: string): string[] {
    return this.seenBy(target, 'outputs').map(([key]) => key);
  }

  /** Its file prerequisites. */
  filesOf(target: string): string[] {
    return words(this.notes.get(target)?.one('files') ?? '');
  }

  /** Every file that it reads, by its absolute path. */
  inputsOf(target: string): string[] {
    const listed = this.seenBy(target, 'changed').flatMap(([key, stamp]) => [
      ...this.listed(target, key, stamp).keys(),
    ]);
    return [...listed, ...this.filesOf(target)].map((name) => resolve(name));
  }

  /** All but the tools, whose sums may be locked only as the work runs. Throws Unfit if something is not known. */
  ownParts(target: string): Parts {
    const note = this.notes.get(target);
    const { place } = this;
    const [forcing] = words(note?.one('forced') ?? '');
    if (!note || forcing) throw new Unfit(`'${target}' needs '${forcing}', which always runs`);
    const own = words(note.one('words')).map(split);
    const values = (kind: string, label: string): [string, string][] =>
      note
        .all(kind)
        .map(split)
        .filter(
          ([name]) =>
            !name.startsWith('MAKEPLUS_CACHE') &&
            !(kind === 'env' && this.usesS3 && S3_SETTING.test(name)),
        )
        .map(([name, value]) => [
          name,
          name === 'MAKEOVERRIDES' ? value.replace(SETTING, '').trim() : value,
        ])
        .filter(([, value]) => value || kind === 'env')
        .map(([name, value = '']) => [`${label} ${name}`, place.portable(value)]);
    const others = words(note.one('seen'))
      .map(split)
      .filter(([key]) => /^(?:var|output)-changed$/.test(this.checks.get(key) ?? ''));
    const texts: [string, string][] = [
      ['system', `${FORMAT} ${place.platform}${place.isMusl ? '-musl' : ''}`],
      ['target', `${place.folder}\0${place.portable(target)}`],
      ['recipe', note.one('recipe')],
      ...values('variable', 'variable'),
      ...values('env', 'environment'),
      ['functions', place.portable(note.all('computed').join('\0'))],
      ['shell commands', own.find(([name]) => name === 'shells')?.[1] ?? ''],
      ['other checks', others.sort(byName).join()],
      [
        'inputs',
        this.seenBy(target, 'changed')
          .map(([key, stamp]) => this.textOf(this.listed(target, key, stamp)))
          .join('\n'),
      ],
      [
        'prerequisites',
        this.filesOf(target)
          .map((name) => `${place.portable(name)}\0${this.contentOf(name)}\0`)
          .join(''),
      ],
    ];
    const needs = own.flatMap(([word, token]) => {
      const [, sort, name = ''] = /^(needs|service):(.*)/s.exec(word) ?? [];
      return sort
        ? [
            [
              `${sort} ${place.portable(name)}`,
              this.neededKey(name, sort === 'needs' ? token : undefined),
            ] as const,
          ]
        : [];
    });
    return [
      ...texts.filter(([, text]) => text).map(([name, text]) => [name, hashOf(text)] as const),
      ...[...new Map(needs)].sort(byName),
    ];
  }

  toolParts(target: string): Parts {
    const pins = /(?:^| )tools=(\S*)/.exec(this.notes.get(target)?.one('words') ?? '')?.[1];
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

  private seenBy(target: string, check: string): [string, string][] {
    return words(this.notes.get(target)?.one('seen') ?? '')
      .map(split)
      .filter(([key]) => this.checks.get(key) === check);
  }

  private listed(target: string, key: string, stamp: string): ReadonlyMap<string, string> {
    if (stamp === 'none') throw new Unfit(`a changed of '${target}' matches no file`);
    const listing = this.book.listingFor(key, target, stamp);
    if (!listing) throw new Unfit(`the inputs of '${target}' have changed during this run`);
    return listing.sums;
  }

  private textOf(sums: ReadonlyMap<string, string>): string {
    return [...sums]
      .map(([name, sum]) => `${isAbsolute(name) ? this.place.portable(name) : name}\0${sum}\0`)
      .join('');
  }

  /** A folder counts with all that is in it. */
  private contentOf(path: string, above: readonly number[] = []): string {
    const stats = statOf(path);
    if (stats?.isFile()) return sumOf(path, stats.mode);
    if (!stats && !above.length) throw new Unfit(`its prerequisite ${path} cannot be read`);
    if (!stats?.isDirectory() || above.includes(stats.ino)) return '';
    const names = namesIn(path)
      .filter((name) => !/^\.(?:git|makeplus)$/.test(name))
      .sort();
    return hashOf(
      names
        .map((name) => `${name}\0${this.contentOf(`${path}/${name}`, [...above, stats.ino])}\0`)
        .join(''),
    );
  }

  /** `token` is that of a task's last run; a service has none. */
  private neededKey(name: string, token?: string): string {
    const known = this.settled.get(name) ?? this.findNeededKey(name, token);
    this.settled.set(name, known);
    return known;
  }

  private findNeededKey(name: string, token?: string): string {
    if (token === undefined)
      return this.notes.has(name)
        ? keyOf([...this.ownParts(name), ...this.toolParts(name)])
        : hashOf(name);
    const record = this.book.record(this.unitOf(name));
    if (record && record.status !== 'done')
      throw new Unfit(`the work for '${name}' does not count as done`);
    // It has +skip, or another make has done it.
    if (!this.notes.has(name)) return this.book.keptKey(pack(name), token) ?? hashOf(token);
    return this.doneKey(name, keyOf([...this.ownParts(name), ...this.toolParts(name)]));
  }

  /** What a task that is done stands for. If its inputs do not settle its work, its outputs count, or else each run. */
  doneKey(name: string, key: string): string {
    const isTimed = this.seenBy(name, 'every').length > 0;
    if (this.seenBy(name, 'changed').length && !isTimed) return key;
    const { words: kept = [], token = '' } = this.book.record(this.unitOf(name)) ?? {};
    const outputs = kept.filter((word) => this.checks.get(split(word)[0]) === 'outputs');
    return hashOf([key, ...(outputs.length || !isTimed ? outputs : [token])].join());
  }
}
