// Builds the members of a parallel side by side, and says how each has ended.
import { spawnSync } from 'node:child_process';
import type { Project } from '../../../model/project.ts';
import { matcherOf } from '../../../model/queries.ts';
import { readDatabase, type Database } from '../../../process/database.ts';
import { withoutJobserver } from '../../../process/flags.ts';
import { unpassedOptions } from '../../../process/invocation.ts';
import { say } from '../../../process/pipes.ts';
import { Slots } from '../../../process/slots.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { decode, words } from '../../../syntax/text.ts';
import { yesOrNo } from '../answers.ts';
import { Race } from './race.ts';
import { Sharing } from './sharing.ts';

/** Has make say what the members need. It runs no recipe and no check. */
function look(make: readonly string[], members: readonly string[]): Database['files'] {
  const { stdout } = spawnSync(make[0] ?? 'make', [...make.slice(1), '-pnk', '--', ...members], {
    env: {
      ...process.env,
      MAKEFLAGS: withoutJobserver(process.env.MAKEFLAGS),
      LANGUAGE: 'C',
      MAKEPLUS_LOOKING: '1',
    },
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: Infinity,
  });
  return readDatabase(decode(stdout ?? Buffer.alloc(0))).files;
}

function taken(name: string): string {
  const value = process.env[name] ?? '';
  delete process.env[name];
  return value;
}

function jobLimit(value: string, place: string): number {
  if (/^(?:[1-9]\d*)?$/.test(value)) return Number(value) || Infinity;
  throw new UserError(`${place} is '${value}'. Write a number such as 4, or nothing for no limit.`);
}

function isOn(value: string, place: string): boolean {
  const answer = yesOrNo(value);
  if (answer !== undefined) return answer;
  throw new UserError(`${place} is '${value}'. Write yes or no.`);
}

export async function sideBySide(
  project: Project,
  given: readonly string[],
  modes: readonly string[],
): Promise<never> {
  const members = [...new Set(given)];
  const place = taken('MAKEPLUS_SET_AT');
  const slots = new Slots(jobLimit(taken('MAKEPLUS_JOBS'), `${place}.jobs`));
  const keepsGoing = isOn(taken('MAKEPLUS_KEEP_GOING'), `${place}.keep-going`);
  const { files, ages } = unpassedOptions(project);
  const make = [project.make, ...files, ...ages];
  const done = new Set([
    ...words(taken('MAKEPLUS_DONE')),
    ...ages.filter((_, at) => ages[at - 1] === '-o'),
  ]);
  const isService = matcherOf(words(taken('MAKEPLUS_SERVICES')));
  process.env.MAKEPLUS_JOINED = `${process.env.MAKELEVEL}:${process.env.MAKEPLUS_JOINED}`;
  if (modes.includes('own-jobs')) process.env.MAKEFLAGS = withoutJobserver(process.env.MAKEFLAGS);
  const sharing = new Sharing(
    modes.includes('look') ? look(make, members) : new Map(),
    members,
    done,
    isService,
  );
  const jobs = sharing.jobs();
  const race = new Race(make, sharing, jobs, keepsGoing ? [...modes, 'k'] : modes, slots);
  const results = await race.run();
  for (const name of members) {
    const { outcome, ms } = results[jobs.findIndex((job) => job.members.includes(name))] ?? {
      outcome: 'was built before',
    };
    say(
      `${name} ${outcome}${ms === undefined || outcome === 'was not started' ? '' : ` (${(ms / 1000).toFixed(1)} s)`}`,
    );
  }
  if (race.ending) {
    process.removeAllListeners(race.ending.signal);
    process.kill(process.pid, race.ending.signal);
  }
  process.exit(results.every(({ outcome }) => outcome === 'succeeded') ? 0 : 1);
}
