// Finds and keeps entries: in the local cache, and then in the shared one. Trouble is one warning for a run.
import { createHash } from 'node:crypto';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Damaged, printEntry, readEntry, type Blob } from './entry.ts';
import { LocalCache } from './local.ts';
import type { Settings } from './settings.ts';
import type { SharedCache } from './shared.ts';

export interface Source {
  readonly key: string;
  readonly blob: Blob;
  readonly file: string;
}

type Trouble = 'local' | 'reading' | 'writing';

/** A run that lasts longer tries the server again. */
const REMEMBERED_MS = 600_000;

export class Stores {
  readonly local: LocalCache;
  private shared?: Promise<SharedCache>;
  private readonly troubles = new Set<Trouble>();

  /** `run` names the make at the top, whose sub-makes have helpers of their own. `spare` gives a temporary path. */
  constructor(
    readonly settings: Settings,
    private readonly run: string,
    private readonly spare: () => string,
    private readonly warn: (text: string) => void,
  ) {
    this.local = new LocalCache(settings);
  }

  /**
   * Has `take` verify and unpack the first entry that there is under one of the keys, and says where that was.
   * It throws Damaged for one that is no good.
   */
  async find(
    keys: readonly string[],
    title: string,
    take: (source: Source) => Promise<void>,
  ): Promise<'local' | 'shared' | undefined> {
    const attempt = async (
      where: string,
      get: () => Promise<boolean>,
      drop: () => void,
    ): Promise<boolean> => {
      try {
        return await get();
      } catch (error) {
        if (!(error instanceof Damaged)) throw error;
        this.warn(
          `the entry for ${title} in the ${where} cache is damaged, and is not used: ${error.message}`,
        );
        drop();
        return false;
      }
    };
    for (const key of keys)
      if (
        await attempt(
          'local',
          () => this.takeLocal(key, take),
          () => this.local.remove(key),
        )
      )
        return 'local';
    const texts = await Promise.all(
      keys.map((key) => this.withShared('reading', (shared) => shared.read(key))),
    );
    for (const [index, key] of keys.entries())
      if (
        await attempt(
          'shared',
          () => this.takeShared(key, texts[index], take),
          () => undefined,
        )
      )
        return 'shared';
    return undefined;
  }

  hasLocally(key: string): boolean {
    return this.local.read(key) !== undefined;
  }

  /** `write` makes the archive at the path, and says under which key it goes. */
  async keep(write: (file: string) => Promise<Omit<Source, 'file'>>): Promise<void> {
    const file = this.temporary();
    try {
      const source = { ...(await write(file)), file };
      await this.upload(source);
      this.addLocally(source);
    } finally {
      rmSync(file, { force: true });
    }
  }

  private async takeLocal(key: string, take: (source: Source) => Promise<void>): Promise<boolean> {
    const text = this.local.read(key);
    const blob = text === undefined ? undefined : readEntry(key, text, this.settings.secret);
    if (!blob || !this.local.use(key, blob)) return false;
    const source = { key, blob, file: this.local.pathOf(blob) };
    await take(source);
    if (this.settings.writes && !(await this.withShared('reading', (shared) => shared.read(key))))
      await this.upload(source);
    return true;
  }

  private async takeShared(
    key: string,
    text: string | undefined,
    take: (source: Source) => Promise<void>,
  ): Promise<boolean> {
    const blob = text === undefined ? undefined : readEntry(key, text, this.settings.secret);
    if (!blob) return false;
    const file = this.temporary();
    try {
      if (!(await this.withShared('reading', (shared) => shared.download(blob, file))))
        return false;
      await take({ key, blob, file });
      this.addLocally({ key, blob, file });
      return true;
    } finally {
      rmSync(file, { force: true });
    }
  }

  private async upload({ key, blob, file }: Source): Promise<void> {
    const text = printEntry(key, blob, this.settings.secret);
    if (this.settings.writes)
      await this.withShared('writing', (shared) => shared.upload(key, text, blob, file));
  }

  private temporary(): string {
    return this.withLocal(() => this.local.temporary()) ?? this.spare();
  }

  private addLocally({ key, blob, file }: Source): void {
    this.withLocal(() =>
      this.local.add(key, printEntry(key, blob, this.settings.secret), blob, file),
    );
  }

  private withLocal<Result>(action: () => Result): Result | undefined {
    try {
      return this.troubles.has('local') ? undefined : action();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (this.isNews('local'))
        this.warn(
          `the cache in ${this.settings.folder} cannot be written (${code}). Set MAKEPLUS_CACHE_DIR to another folder`,
        );
      return undefined;
    }
  }

  private async withShared<Result>(
    use: Trouble,
    action: (shared: SharedCache) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { shared: address } = this.settings;
    if (!address || this.isKnown('reading') || this.isKnown(use)) return undefined;
    const shared = await (this.shared ??= import('./shared.ts').then(
      ({ SharedCache }) => new SharedCache(address),
    ));
    try {
      return await action(shared);
    } catch (error) {
      if (error instanceof Damaged) throw error;
      const hasWarned = this.isKnown('reading') || this.isKnown('writing');
      if (this.isNews(use) && !hasWarned)
        this.warn(
          `the shared cache at ${shared.name} ${(error as Error).message}. This run ${use === 'writing' ? 'adds nothing to it' : 'goes on without it'}`,
        );
      return undefined;
    }
  }

  private noteOf(trouble: Trouble): string {
    const place = createHash('sha256').update(
      `${this.run} ${this.settings.shared} ${this.settings.folder}`,
    );
    return join(
      tmpdir(),
      `makeplus-${process.getuid?.()}-${trouble}-${place.digest('hex').slice(0, 16)}`,
    );
  }

  private isKnown(trouble: Trouble): boolean {
    const noted = (): number =>
      statSync(this.noteOf(trouble), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return this.troubles.has(trouble) || Date.now() - noted() < REMEMBERED_MS;
  }

  /** True for the first helper of the run to meet it. */
  private isNews(trouble: Trouble): boolean {
    if (this.troubles.has(trouble)) return false;
    this.troubles.add(trouble);
    try {
      writeFileSync(this.noteOf(trouble), '', { flag: 'wx' });
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'EEXIST';
    }
  }
}
