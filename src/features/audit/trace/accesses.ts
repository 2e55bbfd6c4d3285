// What each system call means for the files of a recipe.
import { resolve } from 'node:path';
import type { Job } from './jobs.ts';
import { operandsOf, unescaped, type Call } from './lines.ts';
import type { Places } from './places.ts';

const MEANINGS = {
  open: 'open openat openat2 creat',
  run: 'execve execveat',
  look: 'stat lstat stat64 lstat64 newfstatat fstatat64 statx access faccessat faccessat2',
  write: 'truncate truncate64 utime utimes utimensat futimesat',
  symlink: 'symlink symlinkat',
  link: 'link linkat',
  move: 'rename renameat renameat2',
  remove: 'unlink unlinkat',
} as const;
type Meaning = keyof typeof MEANINGS;

const MEANING_OF = new Map(
  Object.entries(MEANINGS).flatMap(([meaning, names]) =>
    names.split(' ').map((name) => [name, meaning as Meaning] as const),
  ),
);
export const FILE_CALLS = [...MEANING_OF.keys()];

function noteOpening(job: Job, call: Call, from: string, places: Places): void {
  // Most are of the system's files, by their real names.
  if (
    call.opened &&
    !call.opened.includes('\\') &&
    !places.has(call.opened) &&
    call.args.includes(`"${call.opened}"`)
  )
    return;
  const [operand] = operandsOf(call);
  const flags = call.name === 'creat' ? 'O_WRONLY' : call.args.slice(call.args.lastIndexOf('"'));
  if (!operand || call.opened === undefined || flags.includes('O_TMPFILE')) return;
  const path = unescaped(call.opened);
  const named = resolve(operand.folder ?? from, operand.path);
  if (named !== path && places.has(named)) job.links.add(named);
  if (!places.has(path)) return;
  if (/O_WRONLY|O_TRUNC|O_EXCL/.test(flags)) job.write(path);
  else if (flags.includes('O_RDWR')) job.updates.add(path);
  else if (flags.includes('O_PATH')) job.looks.add(path);
  // With O_CREAT, it is a file to take a lock on.
  else if (!flags.includes('O_CREAT')) job.reads.add(path);
}

/** `from` is the folder that the process is in. */
export function noteAccess(job: Job, call: Call, from: string, places: Places): void {
  const meaning = MEANING_OF.get(call.name);
  if (meaning === 'open') return noteOpening(job, call, from, places);
  if (!meaning || call.args.endsWith('AT_EMPTY_PATH)')) return;
  const [first, second] = operandsOf(call).map(({ folder, path }) =>
    path ? places.find(folder ?? from, path) : undefined,
  );
  if (meaning === 'symlink') places.forget();
  if (meaning === 'move' && first) return job.move(first, second);
  if (second) job.write(second);
  if (!first) return;
  if (meaning === 'run' || meaning === 'link') job.reads.add(first);
  else if (meaning === 'look') job.looks.add(first);
  else if (meaning === 'write') job.write(first);
  else if (meaning === 'remove') job.remove(first);
}
