// What +why says of a cached task.
import { writeFileSync } from 'node:fs';
import { digest } from '../../../runtime/plan-cache.ts';
import type { Context, Job } from './job.ts';
import { hashOf } from './keys.ts';
import type { Listing } from './state.ts';
import { Written } from './written.ts';

const SHOWN_DIGITS = 16;
const SHOWN_FILES = 5;

/** Under this key, a note says that the work's entry is for one checkout alone. */
const noteKey = (key: string): string => hashOf(`${key} holds a path`);

export function keepPathNote({ stores }: Context, key: string, holder: string): Promise<void> {
  return stores.keep(async (file) => {
    const text = Buffer.from(holder);
    writeFileSync(file, text, { mode: 0o600 });
    return { key: noteKey(key), blob: { hash: digest(text), size: text.length } };
  });
}

async function pathMiss(job: Job, { stores, place }: Context): Promise<string[]> {
  const { manifest } = job;
  const mend = 'Have it use relative paths, or check out in the same folder everywhere';
  const isBound = await stores.find([noteKey(job.keys[0])], 'a note', async () => undefined);
  if (isBound)
    return [
      `an output holds the checkout's path, so each checkout has an entry of its own. ${mend}`,
    ];
  const holds = (text: string): boolean => place.portable(text) !== text;
  const names = manifest
    .seenBy(/^var-changed$/)
    .flatMap(([, stamp]) => manifest.stampsIn(stamp))
    .flatMap(([name, hash]) => (holds(manifest.textOf(hash)) ? name : []));
  return names.map(
    (name) => `${name} holds the checkout's path, so each checkout has a key of its own. ${mend}`,
  );
}

function differingFiles(before: Listing | undefined, now: Listing | undefined): string[] {
  const names = new Set([...(before?.files.keys() ?? []), ...(now?.files.keys() ?? [])]);
  const differing = [...names].filter(
    (name) => before?.files.get(name)?.sum !== now?.files.get(name)?.sum,
  );
  return before && now ? differing : [...(now?.paths ?? [])];
}

function some(names: readonly string[]): string {
  const more = names.length - SHOWN_FILES;
  return names.slice(0, SHOWN_FILES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function neededMisses(job: Job, { state }: Context, { notes }: Written): string[] {
  return job.neededOutputs().flatMap(([name, key, stamp]) => {
    const before = notes.needed?.find(([task, check]) => task === name && check === key)?.[2];
    if (before === undefined || before === stamp) return [];
    const files = differingFiles(
      state.listingFor(key, name, before),
      state.listingFor(key, name, stamp),
    );
    return `'${name}' has given other outputs than the last time: ${some(files)}. A ! in its outputs leaves one out`;
  });
}

/** Each part of the key, and what the needed tasks produced, as hashes that two machines can compare. */
export function keyLines(job: Job, { state }: Context): string[] {
  const needed = job.neededOutputs().flatMap(([name, key, stamp]) => {
    const { files = new Map(), paths = [] } = state.listingFor(key, name, stamp) ?? {};
    if (files.size > SHOWN_FILES) return [[`outputs of ${name}: ${paths.join(' ')}`, stamp]];
    return [...files].map(([file, { sum }]) => [`output of ${name}: ${file}`, sum]);
  });
  return [...job.parts, ...needed].map(
    ([name, hash = '']) => `  ${hash.slice(0, SHOWN_DIGITS)}  ${name}`,
  );
}

export async function missLines(job: Job, context: Context, isResting: boolean): Promise<string[]> {
  const written = new Written(context.state.pathOf(job.manifest.unit, 'w'));
  const { notStored } = written.notes;
  const reasons = isResting
    ? [notStored ? `its last run was not stored: ${notStored}` : []].flat()
    : [...neededMisses(job, context, written), ...(await pathMiss(job, context))];
  return reasons.map((reason) => `  ${reason}`);
}
