// Works out how to start make again as the user started it.
import { spawn, spawnSync, type ChildProcess, type StdioOptions } from 'node:child_process';
import { fstatSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import minimist from 'minimist';
import { statOf } from '../model/disk.ts';
import { DEFAULT_MAKEFILES, type Project } from '../model/project.ts';
import { IGNORED_SIGNALS, MAKE_PID } from './endings.ts';
import {
  jobserverPipes,
  printFlags,
  readFlags,
  withOwnJobserver,
  withoutLetters,
} from './flags.ts';
import { fromProc } from './processes.ts';

/** What start.mk noted before the Makefile could change it: the environment in Base64, and whether -s was given. */
const NOTES = 'MAKEPLUS_START';

/** Without /proc, a word with spaces comes in pieces. */
function parentWords(): string[] {
  const exact = fromProc(MAKE_PID, 'cmdline');
  if (exact) return Buffer.from(exact, 'latin1').toString().split('\0').slice(1, -1);
  const args = ['-ww', '-o', 'args=', '-p', String(MAKE_PID)];
  return (spawnSync('ps', args, { encoding: 'utf8' }).stdout ?? '').trim().split(' ').slice(1);
}

/** The options that MAKEFLAGS does not carry: those that name makefiles, and -o and -W. */
export function unpassedOptions({ roots }: Project): { files: string[]; ages: string[] } {
  const alias = {
    f: ['file', 'makefile'],
    o: ['old-file', 'assume-old'],
    W: ['what-if', 'new-file', 'assume-new'],
  };
  const words = parentWords().flatMap((word) => {
    const [, letter, value] = /^-[A-BD-HJ-NP-VX-Za-eg-ikm-np-z]*([foW])(.*)/s.exec(word) ?? [];
    if (letter) return value ? [`-${letter}`, value] : `-${letter}`;
    return /^-(?!-?$|-(?:(?:make|old-|new-)?file|assume-|what-if))/.test(word) ? [] : word;
  });
  const given = minimist(words, { alias, string: Object.keys(alias) });
  const valuesOf = (letter: string): string[] => [given[letter] ?? []].flat();
  const withOption = (letter: string, values: readonly string[]): string[] =>
    values.flatMap((value) => [`-${letter}`, value]);
  const [root = ''] = roots;
  const named = valuesOf('f');
  const isSure = named.length
    ? named.every((name) => statOf(name)?.isFile())
    : DEFAULT_MAKEFILES.includes(root);
  return {
    files: withOption('f', isSure ? named : [root]),
    ages: ['o', 'W'].flatMap((letter) => withOption(letter, valuesOf(letter))),
  };
}

function isPipe(fd: number): boolean {
  try {
    return fstatSync(fd).isFIFO();
  } catch {
    return false;
  }
}

type Stream = 'inherit' | 'ignore' | number;

/** Starts a make in this process group, with the jobserver that its MAKEFLAGS names. */
export function startMake(
  make: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  streams: readonly Stream[] = ['inherit', 'inherit', 'inherit'],
  ignoredSignals: readonly NodeJS.Signals[] = IGNORED_SIGNALS,
): { child: ChildProcess; status: Promise<number> } {
  const pipes = jobserverPipes(env.MAKEFLAGS).filter(isPipe);
  const stdio: StdioOptions = Array.from(
    { length: Math.max(2, ...pipes) + 1 },
    (_, fd) => streams[fd] ?? (pipes.includes(fd) ? fd : 'ignore'),
  );
  const ignored = ignoredSignals.map((name) => name.slice(3));
  const child = ignored.length
    ? spawn('bash', ['-c', `trap '' ${ignored.join(' ')}; exec "$@"`, 'bash', make, ...args], {
        env,
        stdio,
      })
    : spawn(make, args, { env, stdio });
  const status = new Promise<number>((done) =>
    child.on('exit', (code) => done(code ?? 2)).on('error', () => done(2)),
  );
  return { child, status };
}

/** Before 4.2, only make's command line has it. */
const jobCount = (): string =>
  /(?: -[A-Za-z]*j| --jobs=?) ?(\d+)/.exec(` ${parentWords().join(' ')}`)?.[1] ??
  String(availableParallelism());

/**
 * Takes out what the Makefile exported, which would hide later edits to it and to .env files.
 * `isOnce` is for a single run in the place of the make above.
 */
export function restoreEnvironment(isOnce = false): void {
  const [encoded = '', silent] = (process.env[NOTES] ?? '').split(',');
  const level = Number(process.env.MAKELEVEL ?? 1) - 1;
  // Before 4.3, a .SILENT shows as an option. The make above has said which folder it is in.
  const unwanted = `${silent ? '' : 's'}${isOnce ? 'ntw' : ''}`;
  const given = withoutLetters(readFlags(process.env.MAKEFLAGS), unwanted);
  // A killed build would lose the jobserver's tokens, so each has its own.
  const flags = printFlags(isOnce && level > 0 ? given : withOwnJobserver(given, jobCount));
  const settings = Buffer.from(encoded, 'base64').toString().split('\0').filter(Boolean);
  for (const name of settings.length ? Object.keys(process.env) : [])
    if (/^\w+$/.test(name)) delete process.env[name];
  for (const setting of settings) {
    const equals = setting.indexOf('=');
    process.env[setting.slice(0, equals)] = setting.slice(equals + 1);
  }
  for (const name of [NOTES, 'MFLAGS', 'MAKE_RESTARTS', 'MAKEOVERRIDES']) delete process.env[name];
  Object.assign(process.env, { MAKEFLAGS: flags, MAKELEVEL: String(level) });
}
