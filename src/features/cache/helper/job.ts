// One task that has to run: restores it if it can, and otherwise stores what the work leaves.
import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import type { Request } from '../../../process/channel.ts';
import { MAKE_PID } from '../../../process/endings.ts';
import { signal } from '../../../process/processes.ts';
import { words } from '../../../syntax/text.ts';
import { printedBy, tellOfRestore } from '../../report/kept.ts';
import { Damaged, FORMAT, type Blob } from '../stores/entry.ts';
import type { Source, Stores } from '../stores/stores.ts';
import { absolute, nameFromHere, Unfit } from './files.ts';
import type { Inputs } from './inputs.ts';
import { hashOf, keyOf, type Keys, type Parts } from './keys.ts';
import type { Manifest } from './manifest.ts';
import type { FileTargets } from './others.ts';
import { Outputs } from './outputs.ts';
import { writeArchive } from './packing.ts';
import type { Place } from './place.ts';
import type { ReadAhead } from './read-ahead.ts';
import type { Readers } from './readers.ts';
import { Restoring } from './restoring.ts';
import { Site } from './site.ts';
import type { Record, State } from './state.ts';
import { itemsOf } from './storing.ts';
import { readArchive } from './unpacking.ts';

/** What all the jobs of a make share. */
export interface Context {
  readonly state: State;
  readonly place: Place;
  readonly keys: Keys;
  readonly inputs: Inputs;
  readonly stores: Stores;
  readonly targets: FileTargets;
  readonly readers: Readers;
  readonly readAhead: ReadAhead;
  readonly takesShortcuts: boolean;
  readonly isParallel: boolean;
}

/** The outputs as the work has left them, in an archive. */
export interface Packed {
  readonly file: string;
  readonly blob: Blob;
  /** The output that holds the checkout's path, if one does. */
  readonly holder?: string;
  readonly record: Record;
}

/** Less than any clock's tick, and more than the system's call for times rounds off. */
const INSTANT_MS = 0.004;

export class Job {
  /** After a restore: words for the record, and the questions whose answers it has changed. */
  readonly answer: string[] = [];
  private readonly token: string;
  private readonly outputs: Outputs;
  private ownParts?: Parts;
  private inputTimes?: string;
  private beganAt = 0;

  constructor(
    readonly request: Request,
    readonly manifest: Manifest,
    private readonly context: Context,
  ) {
    this.token = request.one('token');
    this.outputs = new Outputs(request);
  }

  /** Throws Unfit, as all the rest may. */
  get parts(): Parts {
    const { keys, place } = this.context;
    const paths = this.outputs.declared.map(({ check, paths: all }) =>
      [...(check === 'outputs' ? [] : [`\0${check}`]), ...all].join('\0'),
    );
    return [
      ...(this.ownParts ??= keys.ownParts(this.manifest)),
      ...keys.toolParts(this.manifest),
      ...(paths.length
        ? [['output paths', hashOf(place.portable(paths.join('\n')))] as const]
        : []),
    ];
  }

  /** For any clone; and for this one alone, if an output holds its path. */
  get keys(): [string, string] {
    const key = keyOf(this.parts);
    return [key, hashOf([key, ...this.context.place.paths].join('\0'))];
  }

  restore(): Promise<string | undefined> {
    this.requireAlone();
    const { keys } = this;
    const title = `'${this.manifest.target}'`;
    return this.context.stores.find(keys, title, (source) => this.take(source, keys[0]));
  }

  /** Notes how things are as the work begins. */
  begin(): void {
    const { inputs, state } = this.context;
    this.requireAlone();
    const site = this.site(state.record(this.manifest.unit)?.kind !== 'task');
    if (this.request.one('cleans')) site.clean(new Set(inputs.pathsOf(this.manifest)));
    site.written.save(this.token, true);
    this.inputTimes = inputs.times(this.manifest);
    this.beganAt = Date.now();
  }

  /** Gives the record. Throws unless the work is done. */
  finish(): Record {
    const record = this.context.state.record(this.manifest.unit);
    if (record?.status === 'moved') throw new Unfit('its inputs changed during the work');
    if (record?.status !== 'done' || record.token !== this.token)
      throw new Unfit('the work does not count as done');
    this.keepKey();
    return record;
  }

  /** With `isOver`, no more lines of the recipe can follow. */
  async pack(file: string, isOver: boolean): Promise<Packed> {
    const { inputs, place } = this.context;
    const seconds = (Date.now() - this.beganAt) / 1000;
    const record = this.finish();
    if (record.kind === 'folder' && !this.outputs.declared.length)
      throw new Unfit(`the folder ${this.manifest.target} may not be its own. Name it in outputs`);
    const site = this.site(record.kind === 'file');
    try {
      if (this.inputTimes !== inputs.times(this.manifest))
        throw new Unfit('its inputs, or those of a task that it needs, changed during the work');
      inputs.requireNeededUnchanged(this.manifest);
      const both = inputs
        .pathsOf(this.manifest)
        .find((path) => this.outputs.allows(path, site.isFile));
      if (both) throw new Unfit(`${nameFromHere(both)} is both an input and an output`);
      const label = {
        format: FORMAT,
        key: this.keys[0],
        kind: site.isFile ? 'file' : 'task',
        isClean: ![...site.fresh].some((path) => site.written.found.has(path)),
        wasParallel: this.context.isParallel,
        seconds,
        printed: await printedBy(MAKE_PID, this.manifest.target),
      } as const;
      const archive = await writeArchive(file, label, itemsOf(site, site.fresh), place.paths);
      site.written.hasGap = false;
      site.written.notes.notStored = undefined;
      return { ...archive, file, record };
    } catch (error) {
      site.written.notes.notStored = error instanceof Unfit ? error.message : undefined;
      throw error;
    } finally {
      if (isOver) this.close(site);
    }
  }

  /** The keys and stamps of the outputs of each task that it needs. */
  neededOutputs(): [string, string, string][] {
    const { keys } = this.context;
    return this.manifest.needs.flatMap(({ name }) => {
      const needed = keys.manifestOf(name);
      return needed
        ? keys.outputsOf(needed).map((pair): [string, string, string] => [name, ...pair])
        : [];
    });
  }

  private close({ written }: Site): void {
    written.notes.needed = this.neededOutputs();
    written.save(this.token);
  }

  private requireAlone(): void {
    const record = this.context.state.record(this.manifest.unit);
    if (
      record?.status === 'open' &&
      record.token !== this.token &&
      signal(parseInt(record.token), 0)
    )
      throw new Unfit('another make is at work on it');
  }

  private site(mayBeFile: boolean): Site {
    const { state, targets } = this.context;
    const callsMake = words(this.manifest.message.one('uses')).includes('MAKEOVERRIDES');
    const isFile = mayBeFile && this.outputs.files.length > 0;
    return new Site(
      this.outputs,
      isFile,
      state,
      this.manifest.unit,
      callsMake ? undefined : targets,
    );
  }

  /** For the other makes of a parallel. */
  private keepKey(outputs?: [string, string][]): void {
    const { state, keys } = this.context;
    if (this.request.one('shares'))
      state.keepKey(this.manifest.unit, this.token, keys.doneKey(this.manifest, outputs));
  }

  private async take(source: Source, key: string): Promise<void> {
    const stage = join(dirname(this.context.state.folder), 'runs', this.token, 'stage');
    let isStaged = false;
    try {
      const { label, members } = await (this.context.readAhead.take(source) ??
        readArchive(source, () => {
          isStaged = true;
          mkdirSync(stage, { recursive: true });
          return stage;
        }));
      if (label.key !== key) throw new Damaged('it is for other work');
      if (label.kind === 'file' && !this.outputs.files.length)
        throw new Unfit('it was stored as a file');
      const site = this.site(label.kind === 'file');
      const restoring = new Restoring(members, site, !label.wasParallel);
      if (label.isClean) site.vouchFor(members.map(({ name }) => absolute(name)));
      this.apply(restoring, site);
      this.answer.push(`word:${label.kind}`);
      tellOfRestore(MAKE_PID, this.manifest.target, label);
    } finally {
      if (isStaged) rmSync(stage, { recursive: true, force: true });
    }
  }

  private apply(restoring: Restoring, site: Site): void {
    const { state, readers, takesShortcuts } = this.context;
    state.voidRecord(this.manifest.unit);
    // That time is by the disk's clock. Just before it, any later write differs.
    const now = restoring.markStart(state.pathOf(this.manifest.unit, 'w')) - INSTANT_MS;
    restoring.apply(
      this.manifest.files.reduce(
        (latest, name) => Math.max(latest, (statOf(name)?.mtimeMs ?? 0) + INSTANT_MS),
        now,
      ),
    );
    site.written.hasGap = false;
    site.written.notes.notStored = undefined;
    this.close(site);
    const stamps = this.outputs.declared.flatMap((declared): [string, string][] => {
      const files =
        takesShortcuts || this.request.one('shares') ? restoring.listed(declared) : undefined;
      return files ? [[declared.key, state.supplyListing(declared, files)]] : [];
    });
    if (stamps.length === this.outputs.declared.length) this.keepKey(stamps);
    readers.update(this.request.one('measured'));
    this.answer.push(
      ...stamps.map((pair) => `word:${pair.join('=')}`),
      ...readers.of(this.outputs.bases, restoring.addsLinks).map((question) => `again:${question}`),
    );
  }
}
