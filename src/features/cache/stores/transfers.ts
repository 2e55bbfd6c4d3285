// What a run asks of the shared cache. Nothing is asked twice, and a failure is a miss, with one warning for the run.
import { rmSync } from 'node:fs';
import { Damaged, printEntry, readEntry, type Blob } from './entry.ts';
import type { Settings } from './settings.ts';
import type { SharedCache } from './shared.ts';
import type { Troubles } from './troubles.ts';
import { Unavailable } from './unavailable.ts';

/** Archives that nobody has asked for yet may take this much of the disk and the line. */
const EARLY_BYTES = 256 << 20;

/** It goes ahead of others once make is waiting for it. */
interface Transfer<Result> {
  readonly result: Promise<Result>;
  readonly need: { isUrgent: boolean };
}

export class Transfers {
  private shared?: Promise<SharedCache>;
  private readonly lookups = new Map<string, Transfer<string | undefined>>();
  /** By hash, until they are taken. */
  private readonly early = new Map<string, Transfer<boolean> & { readonly file: string }>();
  private readonly taken = new Set<string>();
  private earlyBytes = 0;
  private isClosed = false;

  constructor(
    private readonly address: URL,
    private readonly settings: Settings,
    private readonly troubles: Troubles,
    private readonly temporary: () => string,
    private readonly warn: (text: string) => void,
  ) {}

  /** The text of the record. */
  lookUp(key: string, isUrgent: boolean): Promise<string | undefined> {
    const need = { isUrgent };
    const lookup = this.lookups.get(key) ?? {
      need,
      result: this.attempt('reading', (shared) => shared.read(key, () => need.isUrgent)),
    };
    this.lookups.set(key, lookup);
    lookup.need.isUrgent ||= isUrgent;
    return lookup.result;
  }

  /** Looks the key up and fetches its archive, for a later `download`. What is damaged shows then. */
  async fetchEarly(key: string): Promise<void> {
    const text = await this.lookUp(key, false);
    const blob = text === undefined ? undefined : readEntry(key, text, this.settings.secret);
    if (!blob || this.isClosed || this.early.has(blob.hash) || this.taken.has(blob.hash)) return;
    if (this.earlyBytes + blob.size > EARLY_BYTES) return;
    this.earlyBytes += blob.size;
    const download = this.startDownload(blob);
    this.early.set(blob.hash, download);
    await download.result;
  }

  /** Gives a file that is the caller's to remove. */
  async download(blob: Blob): Promise<string | undefined> {
    const { result, need, file } = this.early.get(blob.hash) ?? this.startDownload(blob);
    if (this.early.delete(blob.hash)) this.earlyBytes -= blob.size;
    this.taken.add(blob.hash);
    need.isUrgent = true;
    return (await result) ? file : undefined;
  }

  async upload(key: string, blob: Blob, file: string, title: string): Promise<void> {
    const text = printEntry(key, blob, this.settings.secret);
    await this.attempt('writing', (shared) => shared.upload(key, text, blob, file), title);
  }

  close(): void {
    this.isClosed = true;
    for (const { file } of this.early.values()) rmSync(file, { force: true });
    void this.shared?.then((shared) => shared.close());
  }

  private startDownload(blob: Blob): Transfer<boolean> & { readonly file: string } {
    const [file, need] = [this.temporary(), { isUrgent: false }];
    const fetch = async (): Promise<boolean> => {
      let isThere: boolean | undefined;
      try {
        isThere = await this.attempt('reading', (shared) =>
          shared.download(blob, file, () => need.isUrgent),
        );
        return isThere ?? false;
      } finally {
        if (!isThere) rmSync(file, { force: true });
      }
    };
    return { file, need, result: fetch() };
  }

  private async open(): Promise<SharedCache> {
    const { SharedCache } = await import('./shared.ts');
    const shared = new SharedCache(this.address, {
      patienceMs: this.settings.patienceMs,
      wasBusy: this.troubles.isKnown('busy'),
      onAnonymous: () => {
        if (this.troubles.isNews('anonymous'))
          this.warn(
            `there are no AWS credentials, so the shared cache at ${shared.name} is asked anonymously. ` +
              'Set AWS_PROFILE or the keys; for a public bucket, set AWS_NO_SIGN_REQUEST=1',
          );
      },
    });
    return shared;
  }

  private async attempt<Result>(
    use: 'reading' | 'writing',
    action: (shared: SharedCache) => Promise<Result>,
    title = 'an entry',
  ): Promise<Result | undefined> {
    const { troubles } = this;
    if (this.isClosed || troubles.isKnown('reading') || troubles.isKnown(use)) return undefined;
    const shared = await (this.shared ??= this.open());
    try {
      return await action(shared);
    } catch (error) {
      if (error instanceof Damaged) throw error;
      if (!this.isClosed)
        this.report(`the shared cache at ${shared.name}`, error as Error, use, title);
      return undefined;
    }
  }

  private report(server: string, error: Error, use: 'reading' | 'writing', title: string): void {
    const { troubles } = this;
    const extent = error instanceof Unavailable ? error.extent : 'gone';
    const say = (outcome: string): void => this.warn(`${server} ${error.message}. ${outcome}`);
    if (extent === 'entry')
      return say(`Only ${title} is ${use === 'writing' ? 'left out of it' : 'not restored'}`);
    const hasWarned = troubles.isKnown('reading') || troubles.isKnown('writing');
    if (!troubles.isNews(extent === 'busy' ? 'busy' : use) || hasWarned) return;
    if (extent === 'busy') say('This run goes on without what it fails to give or take');
    else say(use === 'writing' ? 'This run adds nothing to it' : 'This run goes on without it');
  }
}
