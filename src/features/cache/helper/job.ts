// One task that has to run: restores it if it can, and otherwise stores what the work leaves.
import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { signal } from '../../../process/processes.ts';
import { words } from '../../../syntax/text.ts';
import { Damaged, FORMAT } from '../stores/entry.ts';
import type { Source, Stores } from '../stores/stores.ts';
import type { Book } from './book.ts';
import { Unfit } from './files.ts';
import type { Foresight } from './foresight.ts';
import { hashOf, keyOf, type Keys, type Parts } from './keys.ts';
import { declaredFor, Outputs, pathsIn, type Declared, type Neighbours } from './outputs.ts';
import { writeArchive } from './packing.ts';
import type { Place } from './place.ts';
import type { Readers } from './readers.ts';
import { Restoring } from './restoring.ts';
import { itemsOf } from './storing.ts';
import { readArchive } from './unpacking.ts';

/** What all the jobs of a make share. */
export interface Context {
  readonly book: Book;
  readonly place: Place;
  readonly keys: Keys;
  readonly stores: Stores;
  readonly neighbours: Neighbours;
  readonly readers: Readers;
  readonly foresight: Foresight;
}

/** Less than any clock's tick, and more than the system's call for times rounds off. */
const INSTANT_MS = 0.004;

export class Job {
  readonly target: string;
  /** The questions that a restore has changed the answers to. */
  outdated: string[] = [];
  private readonly unit: string;
  private readonly token: string;
  private readonly ownParts: Parts;
  private readonly declared: Declared[];
  private before?: { inputs: string; outputs: Set<string> };

  /** Throws Unfit, as all the rest may. */
  constructor(
    private readonly request: Request,
    private readonly context: Context,
  ) {
    this.target = request.one('target');
    this.unit = context.keys.unitOf(this.target);
    this.token = request.one('token');
    this.ownParts = context.keys.ownParts(this.target);
    this.declared = declaredFor(request, context.keys.outputKeysOf(this.target), context.book);
  }

  get parts(): Parts {
    const outputs = this.context.place.portable(
      this.declared.map(({ paths }) => paths.join('\0')).join('\n'),
    );
    return [
      ...this.ownParts,
      ...this.context.keys.toolParts(this.target),
      ...(outputs ? [['output paths', hashOf(outputs)] as const] : []),
    ];
  }

  /** For any clone; and for this one alone, if an output holds its path. */
  get keys(): [string, string] {
    const key = keyOf(this.parts);
    return [key, hashOf([key, ...this.context.place.paths].join('\0'))];
  }

  restore(): Promise<string | undefined> {
    const record = this.context.book.record(this.unit);
    if (
      record?.status === 'open' &&
      record.token !== this.token &&
      signal(parseInt(record.token), 0)
    )
      throw new Unfit('another make is at work on it');
    const { keys } = this;
    return this.context.stores.find(keys, `'${this.target}'`, (source) =>
      this.take(source, keys[0], record?.kind),
    );
  }

  /** Notes how things are as the work begins. */
  begin(): void {
    const listings = this.outputs().declared.map(({ listing }) =>
      this.context.book.listing(listing),
    );
    this.before = {
      inputs: this.inputTimes(),
      outputs: new Set(listings.flatMap((listing) => [...pathsIn(listing)])),
    };
  }

  /** Gives the kind of the target. Throws unless the work is done. */
  finish(): string {
    const record = this.context.book.record(this.unit);
    if (record?.status === 'moved') throw new Unfit('its inputs changed during the work');
    if (record?.status !== 'done' || record.token !== this.token)
      throw new Unfit('the work does not count as done');
    this.keepKey();
    return record.kind;
  }

  async store(): Promise<void> {
    const { book, place, stores } = this.context;
    const [kind, outputs] = [this.finish(), this.outputs()];
    if (this.before?.inputs !== this.inputTimes())
      throw new Unfit('its inputs changed during the work');
    if (kind === 'folder' && !outputs.declared.length)
      throw new Unfit(`the folder ${this.target} may not be its own. Name it in outputs`);
    const isFile = kind === 'file' && outputs.files.length > 0;
    this.refuseFormatter(outputs, isFile);
    const items = itemsOf(outputs, book, isFile, this.before.outputs);
    const [key, ownKey] = this.keys;
    await stores.keep(async (file) => {
      const { blob, holdsPath } = await writeArchive(
        file,
        { format: FORMAT, key, kind: isFile ? 'file' : 'task' },
        items,
        place.paths,
      );
      if (holdsPath) stores.local.remove(key);
      return { blob, key: holdsPath ? ownKey : key };
    });
  }

  /** For the other makes of a parallel. */
  private keepKey(): void {
    const { book, keys } = this.context;
    if (!this.request.one('shares')) return;
    book.keepKey(
      this.unit,
      this.token,
      keys.doneKey(this.target, keyOf([...this.ownParts, ...keys.toolParts(this.target)])),
    );
  }

  private outputs(): Outputs {
    return new Outputs(this.request, this.declared, this.context.book, this.context.neighbours);
  }

  /** Any write shows here, even one that is undone. */
  private inputTimes(): string {
    const stamps = this.context.keys.inputsOf(this.target).map((path) => statOf(path));
    return stamps
      .map((stats) =>
        stats?.isDirectory() ? '' : `${stats?.ino} ${stats?.ctimeMs} ${stats?.size}`,
      )
      .join();
  }

  private refuseFormatter(outputs: Outputs, isFile: boolean): void {
    const both = this.context.keys
      .inputsOf(this.target)
      .find((path) => outputs.allows(path, isFile));
    if (both) throw new Unfit(`${relative('.', both)} is both an input and an output`);
  }

  private async take(source: Source, key: string, lastKind?: string): Promise<void> {
    const { book, keys, readers } = this.context;
    const stage = join(dirname(book.folder), 'runs', this.token, 'stage');
    let isStaged = false;
    try {
      const { manifest, members } = await (this.context.foresight.take(source) ??
        readArchive(source, () => {
          isStaged = true;
          mkdirSync(stage, { recursive: true });
          return stage;
        }));
      const [outputs, { kind }] = [this.outputs(), manifest];
      if (manifest.key !== key) throw new Damaged('it is for other work');
      if (kind === 'file' && !outputs.files.length) throw new Unfit('it was stored as a file');
      const restoring = new Restoring(members, outputs, book, kind === 'file', lastKind === 'file');
      // The record's time is by the disk's clock. Just before that, any later write differs.
      const record = { status: 'failed', kind, token: this.token, words: [] };
      const now = book.writeRecord(this.unit, record) - INSTANT_MS;
      const time = keys
        .filesOf(this.target)
        .reduce((latest, name) => Math.max(latest, (statOf(name)?.mtimeMs ?? 0) + INSTANT_MS), now);
      restoring.apply(time);
      const stamps = new Map(
        outputs.declared.map((one) => [
          one.key,
          book.writeOutputs(one.listing, one.question, one.paths, restoring.listed(one)),
        ]),
      );
      const kept = words(this.request.one('record')).map((word) =>
        word.replace(/^(\w+)=.*/, (same, key: string) =>
          stamps.has(key) ? `${key}=${stamps.get(key)}` : same,
        ),
      );
      book.writeRecord(this.unit, { ...record, status: 'done', words: kept }, time);
      if (kind === 'task' && outputs.files.length) book.markTask(this.target);
      this.keepKey();
      readers.update(this.request.one('measured'));
      this.outdated = readers.of(
        outputs.bases(kind === 'file'),
        members.some(({ type }) => type === 'link'),
      );
    } finally {
      if (isStaged) rmSync(stage, { recursive: true, force: true });
    }
  }
}
