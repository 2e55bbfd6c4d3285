// Unpacks the entries that make is likely to want next, while make is busy: those that followed the last time.
// A wrong guess costs only time, since an entry is taken by its hash.
import { readEntry } from '../stores/entry.ts';
import type { LocalCache } from '../stores/local.ts';
import type { Source } from '../stores/stores.ts';
import { readSmallArchive, type Unpacked } from './unpacking.ts';

const AHEAD = 2;
const MAX_BYTES = 1 << 17;
/** In a larger cache, finding the order would take longer than it saves. */
const MAX_ENTRIES = 5000;

export class ReadAhead {
  /** The keys, by when they were last used before this run. */
  private readonly order: string[];
  private readonly ready = new Map<
    string,
    { hash: string; unpacked?: Promise<Unpacked> } | undefined
  >();
  private at = -1;

  constructor(private readonly local: LocalCache) {
    this.order = local.keysByUse(MAX_ENTRIES);
  }

  take({ key, blob }: Source): Promise<Unpacked> | undefined {
    const guess = this.ready.get(key);
    this.at = this.order.lastIndexOf(key);
    this.ready.set(key, undefined);
    return guess?.hash === blob.hash ? guess.unpacked : undefined;
  }

  lookAhead(): void {
    const next = this.at < 0 ? [] : this.order.slice(this.at + 1, this.at + 1 + AHEAD);
    const waiting = [...this.ready].filter(([, guess]) => guess);
    for (const [key] of waiting.slice(0, -2 * AHEAD)) this.ready.delete(key);
    for (const key of next.filter((one) => !this.ready.has(one))) {
      this.ready.set(key, undefined);
      try {
        const blob = readEntry(key, this.local.read(key) ?? '', '');
        if (!blob || blob.size > MAX_BYTES) continue;
        const unpacked = readSmallArchive({ key, blob, file: this.local.pathOf(blob) });
        unpacked?.catch(() => this.ready.delete(key));
        this.ready.set(key, { hash: blob.hash, unpacked });
      } catch {
        // If make wants it after all, it is read again, and the damage is reported then.
      }
    }
  }
}
