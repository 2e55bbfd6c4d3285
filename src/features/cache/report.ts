// +cache and +cache-clear.
import { LocalCache } from './stores/local.ts';
import { readSettings, type Settings } from './stores/settings.ts';
import { SharedCache } from './stores/shared.ts';

function sizeOf(bytes: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toFixed(1))}${['', 'K', 'M', 'G', 'T'][power]}`;
}

const counted = (entries: number): string => `${entries} ${entries === 1 ? 'entry' : 'entries'}`;

async function sharedLine({ shared: address, writes, secret }: Settings): Promise<string> {
  if (!address) return 'none';
  const shared = new SharedCache(address);
  const state = await shared.read('0'.repeat(64)).then(
    () => 'answers',
    (error: Error) => error.message,
  );
  return `${shared.name} ${state} (${writes ? 'read and write' : 'read-only'}${secret && ', signed'})`;
}

export async function report(): Promise<string> {
  const settings = readSettings();
  const { entries, bytes } = new LocalCache(settings).measure();
  return [
    ...settings.faults.map((fault) => `${fault}.`),
    ...(settings.isOff ? ['The cache is off, as MAKEPLUS_CACHE says.'] : []),
    `Local:  ${settings.folder}`,
    `        ${counted(entries)}, ${sizeOf(bytes)} of ${sizeOf(settings.maxBytes)}`,
    `Shared: ${await sharedLine(settings)}`,
  ].join('\n');
}

export function clear(): string {
  const settings = readSettings();
  const local = new LocalCache(settings);
  const { entries, bytes } = local.measure();
  local.clear();
  return `Removed ${counted(entries)}, ${sizeOf(bytes)}, from ${settings.folder}`;
}
