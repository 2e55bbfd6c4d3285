// Finds and keeps entries: in the local cache, and then in the shared one. Any number of calls may be under way.
import { copyFileSync, linkSync, rmSync } from 'node:fs';
import { Damaged, printEntry, readEntry, type Blob } from './entry.ts';
import { LocalCache } from './local.ts';
import type { Settings } from './settings.ts';
import { Transfers } from './transfers.ts';
import { Troubles } from './troubles.ts';

export interface Source {
  readonly key: string;
  readonly blob: Blob;
  readonly file: string;
}

type Take = (source: Source) => Promise<void>;

function linkOrCopy(file: string, path: string): void {
  try {
    linkSync(file, path);
  } catch {
    copyFileSync(file, path);
  }
}

export class Stores {
  readonly local: LocalCache;
  /** Then `keep` and `find` do not wait for their uploads, and `finish` must be awaited. */
  uploadsInBackground = false;
  private readonly shared?: Transfers;
  private readonly troubles: Troubles;
  private readonly uploads = new Set<Promise<void>>();
  private readonly warnings: string[] = [];

  /**
   * `run` names the make at the top, whose sub-makes have helpers of their own. `spare` gives a temporary path.
   * `warn` is called only within `find`, `keep` and `finish`, also for what went wrong in the background.
   */
  constructor(
    readonly settings: Settings,
    run: string,
    private readonly spare: () => string,
    private readonly warn: (text: string) => void,
  ) {
    const { shared: address, folder } = settings;
    const note = (text: string): void => void this.warnings.push(text);
    this.local = new LocalCache(settings);
    this.troubles = new Troubles(`${run} ${address} ${folder}`);
    this.shared =
      address && new Transfers(address, settings, this.troubles, () => this.temporary(), note);
  }

  /** Starts to fetch what a later `find` of these keys would wait for. A wrong guess costs only requests. */
  expect(keys: readonly string[]): void {
    if (!this.shared || keys.some((key) => this.hasLocally(key))) return;
    for (const key of keys) this.shared.fetchEarly(key).catch(() => undefined);
  }

  /**
   * Has `take` verify and unpack the first entry that there is under one of the keys, and says where that was.
   * It throws Damaged for one that is no good.
   */
  async find(
    keys: readonly string[],
    title: string,
    take: Take,
  ): Promise<'local' | 'shared' | undefined> {
    const isTaken = (
      where: 'local' | 'shared',
      key: string,
      taking: Promise<boolean>,
    ): Promise<boolean> =>
      taking.catch((error: Error) => {
        if (!(error instanceof Damaged)) throw error;
        this.warnings.push(
          `the entry for ${title} in the ${where} cache is damaged, and is not used: ${error.message}`,
        );
        if (where === 'local') this.local.remove(key);
        return false;
      });
    try {
      for (const key of keys)
        if (await isTaken('local', key, this.takeLocal(key, title, take))) return 'local';
      for (const key of keys) void this.shared?.lookUp(key, true);
      for (const key of keys)
        if (await isTaken('shared', key, this.takeShared(key, take))) return 'shared';
      return undefined;
    } finally {
      this.passOnWarnings();
    }
  }

  hasLocally(key: string): boolean {
    return this.local.read(key) !== undefined;
  }

  /** `write` makes the archive at the path, and says under which key it goes. */
  async keep(
    write: (file: string) => Promise<Omit<Source, 'file'>>,
    title = 'that entry',
  ): Promise<void> {
    const file = this.temporary();
    try {
      const source = { ...(await write(file)), file };
      const upload = this.upload(source, title, 'always');
      this.addLocally(source);
      await upload;
    } finally {
      rmSync(file, { force: true });
      this.passOnWarnings();
    }
  }

  get isUploading(): boolean {
    return this.uploads.size > 0;
  }

  /** Waits for the uploads. It may be called again, and other calls may follow it. */
  async finish(): Promise<void> {
    while (this.uploads.size) await Promise.all(this.uploads);
    this.passOnWarnings();
  }

  /** Drops what `expect` has started and nobody took. It comes last. */
  close(): void {
    this.shared?.close();
  }

  private async takeLocal(key: string, title: string, take: Take): Promise<boolean> {
    const text = this.local.read(key);
    const blob = text === undefined ? undefined : readEntry(key, text, this.settings.secret);
    if (!blob || !this.local.use(key, blob)) return false;
    const source = { key, blob, file: this.local.pathOf(blob) };
    await take(source);
    await this.upload(source, title, 'if absent');
    return true;
  }

  private async takeShared(key: string, take: Take): Promise<boolean> {
    const text = await this.shared?.lookUp(key, true);
    const blob = text === undefined ? undefined : readEntry(key, text, this.settings.secret);
    const file = blob && (await this.shared?.download(blob));
    if (!blob || !file) return false;
    try {
      await take({ key, blob, file });
      this.addLocally({ key, blob, file });
      return true;
    } finally {
      rmSync(file, { force: true });
    }
  }

  private async upload(
    { key, blob, file }: Source,
    title: string,
    when: 'always' | 'if absent',
  ): Promise<void> {
    const { shared } = this;
    if (!shared || !this.settings.writes) return;
    const own = this.temporary();
    const send = async (): Promise<void> => {
      // The local cache may drop the archive before the upload has had its turn.
      linkOrCopy(file, own);
      if (when === 'always' || !(await shared.lookUp(key, false)))
        await shared.upload(key, blob, own, title);
    };
    const upload = send()
      .catch(
        (error: Error) => void this.warnings.push(`${title} is not uploaded: ${error.message}`),
      )
      .finally(() => {
        this.uploads.delete(upload);
        rmSync(own, { force: true });
      });
    this.uploads.add(upload);
    if (!this.uploadsInBackground) await upload;
  }

  private passOnWarnings(): void {
    for (const text of this.warnings.splice(0)) this.warn(text);
  }

  /** A path for an archive, from which `keep` can take it without a copy. */
  temporary(): string {
    return this.withLocal(() => this.local.temporary()) ?? this.spare();
  }

  private addLocally({ key, blob, file }: Source): void {
    this.withLocal(() =>
      this.local.add(key, printEntry(key, blob, this.settings.secret), blob, file),
    );
  }

  private withLocal<Result>(action: () => Result): Result | undefined {
    try {
      return this.troubles.hasMet('local') ? undefined : action();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (this.troubles.isNews('local'))
        this.warnings.push(
          `the cache in ${this.settings.folder} cannot be written (${code}). Set MAKEPLUS_CACHE_DIR to another folder`,
        );
      return undefined;
    }
  }
}
