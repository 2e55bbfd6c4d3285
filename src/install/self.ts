// Writes the launcher and the loader that go with this engine.
import { lstatSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { writeAtomically } from '../runtime/atomic.ts';
import { embeddedFile, runtimeFile } from '../runtime/files.ts';
import { digest } from '../runtime/plan-cache.ts';
import { state } from '../runtime/quoting.ts';
import { service } from '../runtime/spelling.ts';

export const PLATFORM = `${process.platform}-${process.arch}`;

/** In the native binary, the script's path is the executable's own. */
export function isNative(): boolean {
  return __filename === process.execPath;
}

/** Writes what an installation needs beside the engine: the loader, the man page, `bin` and `completion`. */
export function unpack(folder: string, launcherParts: string): void {
  const launcher =
    runtimeFile('runtime/load/launcher.sh') +
    `${launcherParts}export MAKEPLUS_LAUNCHED=1\nmp_engine "$@"\n`;
  mkdirSync(join(folder, 'bin'), { recursive: true });
  for (const name of ['make+', 'makeplus'])
    writeAtomically(join(folder, 'bin', name), launcher, 0o755);
  writeAtomically(join(folder, 'make+.1'), embeddedFile('install/make+.1'), 0o644);
  mkdirSync(join(folder, 'completion'), { recursive: true });
  for (const name of ['make.bash', 'make.zsh', 'make.fish'])
    writeAtomically(
      join(folder, 'completion', name),
      embeddedFile(`install/completion/${name}`),
      0o644,
    );
  // Last, for its being there says that the rest is.
  writeAtomically(join(folder, 'makeplus.mk'), runtimeFile('runtime/load/loader.mk'), 0o644);
}

function loaderInCache(loader: string): string | undefined {
  const { XDG_CACHE_HOME = '', HOME = '' } = process.env;
  const cache = join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : `${HOME}/.cache`, 'makeplus');
  const path = join(cache, `loader-${digest(loader).slice(0, 24)}.mk`);
  try {
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    if (!isAbsolute(cache) || lstatSync(`${cache}/.`).uid !== process.getuid?.()) return undefined;
    if (!lstatSync(path, { throwIfNoEntry: false }) || readFileSync(path, 'utf8') !== loader)
      writeAtomically(path, loader, 0o600);
    return path;
  } catch {
    return undefined;
  }
}

/**
 * With no launcher, the engine writes out a loader that names it, and gives the path in the form that announce.sh does.
 */
export function announceOwnLoader(): string {
  // A name with a # needs this before the loader has defined it.
  const hash = `${service('hash')} := \\#`;
  const loader = [hash, state('binary', [__filename]), runtimeFile('runtime/load/loader.mk')].join(
    '\n',
  );
  const cached = loaderInCache(loader);
  if (cached) return `/./.${cached.replaceAll(' ', '\\ ')}`;
  const path = join(mkdtempSync(join(tmpdir(), 'makeplus-')), 'makeplus.mk');
  writeAtomically(path, `${state('throwaway', true)}\n${loader}`, 0o600);
  return `/.${path.replaceAll(' ', '\\ ')}`;
}

/** The command that starts this engine again. */
export const ownCommand = (): string[] =>
  isNative() ? [process.execPath] : [process.execPath, __filename];
