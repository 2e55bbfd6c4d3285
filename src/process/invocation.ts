// Works out how to start make again as the user started it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** What start.mk noted before the Makefile could change it: the environment in Base64, and whether -s was given. */
const NOTES = 'MAKEPLUS_START';

function parentCommand(): string {
  try {
    return readFileSync(`/proc/${process.ppid}/cmdline`, 'utf8').replaceAll('\0', ' ');
  } catch {
    const args = ['-ww', '-o', 'args=', '-p', String(process.ppid)];
    return spawnSync('ps', args, { encoding: 'utf8' }).stdout ?? '';
  }
}

/**
 * A killed build would lose the jobserver's tokens, so each has its own.
 * Before 4.2, only make's command line has the count.
 */
function ownJobserver(options: string): string {
  const rest = options.replace(/ *--jobserver-\S+/g, '');
  if (rest === options || /(?:^| )-j\d/.test(rest)) return rest;
  const count = /(?: -[A-Za-z]*j| --jobs=?) ?(\d+)/.exec(parentCommand())?.[1];
  return `${rest.replace(/ *-j(?= |$)/, '')} -j${count ?? availableParallelism()}`;
}

/** Before 4.3, a .SILENT shows as an option. */
function flagsToPass(flags: string, isSilent: boolean): string {
  const [, options = '', variables = ''] = /^(.*?)((?:^| )-- .*)?$/s.exec(flags) ?? [];
  const loud = options.replace(/(?<=^|\s-)[A-Za-z]+(?= |$)/, (letters) => letters.replace('s', ''));
  return ownJobserver(isSilent ? options : loud.replace(/ -(?= |$)/, '')) + variables;
}

/** Takes out what the Makefile exported, which would hide later edits to it and to .env files. */
export function restoreEnvironment(): void {
  const [encoded = '', silent] = (process.env[NOTES] ?? '').split(',');
  const flags = flagsToPass(process.env.MAKEFLAGS ?? '', Boolean(silent));
  const level = Number(process.env.MAKELEVEL ?? 1) - 1;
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
