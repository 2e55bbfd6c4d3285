// How the engine's other processes tell a report, if there is one, of what only they know. run.ts reads the notes.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from '../../runtime/quoting.ts';
import { encode } from '../../syntax/text.ts';

export function addNote(note: string, env = process.env): void {
  try {
    if (env.MAKEPLUS_REPORTER)
      appendFileSync(join(env.MAKEPLUS_REPORTER, 'notes'), encode(`${note}\n`));
  } catch {
    // The report has ended.
  }
}

/** To make, a service's recipe has passed once the supervisor has its lines. `env` is that of those lines. */
export function tellOfFailedService(
  name: string,
  status: number | undefined,
  env: NodeJS.ProcessEnv,
): void {
  addNote(`down ${env.MAKEPLUS_REPORT_MAKE} ${pack(name)} ${status ?? '-'}`, env);
}
