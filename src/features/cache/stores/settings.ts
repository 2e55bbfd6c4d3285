// Reads the MAKEPLUS_CACHE variables.
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

export interface Settings {
  readonly isOff: boolean;
  readonly folder: string;
  readonly maxBytes: number;
  readonly shared?: URL;
  readonly writes: boolean;
  readonly secret: string;
  /** How long the shared cache may be silent. */
  readonly patienceMs: number;
  /** Each with its mend. None quotes a value that may hold a password. */
  readonly faults: readonly string[];
}

const DEFAULT_BYTES = 5 * 2 ** 30;
const DEFAULT_PATIENCE_MS = 5000;

function millisecondsIn(time: string): number | undefined {
  const [, count, unit] = /^([1-9]\d{0,5})([sm]?)$/.exec(time) ?? [];
  return count ? Number(count) * (unit === 'm' ? 60_000 : 1000) : undefined;
}

function bytesIn(size: string): number | undefined {
  const [, count, unit = ''] = /^(\d+(?:\.\d+)?) ?([KMGT]?)(?:i?B)?$/i.exec(size) ?? [];
  return count ? Number(count) * 1024 ** ' KMGT'.indexOf(unit.toUpperCase() || ' ') : undefined;
}

export function readSettings(env = process.env): Settings {
  const setting = (name: string): string => env[`MAKEPLUS_CACHE${name}`]?.trim() ?? '';
  const home = isAbsolute(env.XDG_CACHE_HOME ?? '')
    ? (env.XDG_CACHE_HOME ?? '')
    : join(homedir(), '.cache');
  const [address, size, timeout] = [setting(''), setting('_SIZE'), setting('_TIMEOUT')];
  const shared =
    /^(?:https?|s3):\/\/[^/]/.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  const faults = [
    address &&
      address !== 'off' &&
      !shared &&
      'MAKEPLUS_CACHE is no address. Write off, https://host/path or s3://bucket/prefix; ' +
        'for a folder, set MAKEPLUS_CACHE_DIR',
    size &&
      bytesIn(size) === undefined &&
      `MAKEPLUS_CACHE_SIZE is '${size}'. Write a size such as 500M or 10G`,
    timeout &&
      !millisecondsIn(timeout) &&
      `MAKEPLUS_CACHE_TIMEOUT is '${timeout}'. Write a time such as 20s`,
    !/^[01]?$/.test(setting('_WRITE')) &&
      `MAKEPLUS_CACHE_WRITE is '${setting('_WRITE')}'. Write 1 or 0`,
  ];
  return {
    isOff: address === 'off',
    folder: resolve(
      setting('_DIR').replace(/^~(?=\/)/, homedir()) || join(home, 'makeplus-outputs'),
    ),
    maxBytes: bytesIn(size) ?? DEFAULT_BYTES,
    shared,
    writes: setting('_WRITE') === '1',
    secret: env.MAKEPLUS_CACHE_SECRET ?? '',
    patienceMs: millisecondsIn(timeout) ?? DEFAULT_PATIENCE_MS,
    faults: faults.flatMap((fault) => fault || []),
  };
}
