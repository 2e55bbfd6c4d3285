// Runs the check of a service.
import { spawn } from 'node:child_process';
import { signal } from '../../../process/processes.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { encode } from '../../../syntax/text.ts';
import type { Description } from './description.ts';

export interface Verdict {
  readonly holds: boolean;
  readonly reason: string;
  /** The text to listen for, if the check is the library's says. */
  readonly says?: string;
}

/** A try may take a little longer than is left: a first one has to be able to answer. */
const LEAST_MS = 3000;
const ASK = 'mp_judge; printf \'<+status>%s %s<+end>\' "$mp_status" "${mp_reason:-$mp_printed}"';

/** Throws if the check is neither true nor false. */
export function tryCheck(
  { fields, environment }: Description,
  patienceMs: number,
  stop?: AbortSignal,
): Promise<Verdict> {
  const name = fields.one('check-name');
  const child = spawn(fields.one('bash'), ['-c', 'eval "$(cat)" </dev/null'], {
    cwd: fields.one('home'),
    env: environment,
    detached: true,
  });
  child.stdin.on('error', () => undefined);
  child.stdin.end(
    encode(
      `set +eu; mp_listens=yes mp_patience=${Math.ceil(patienceMs / 1000)}; ${fields.one('check')}\n${ASK}`,
    ),
  );
  let [printed, errors] = ['', ''];
  child.stdout.on('data', (chunk: Buffer) => (printed += String(chunk)));
  child.stderr.on('data', (chunk: Buffer) => (errors += String(chunk)));
  const kill = (): void => void signal(-(child.pid ?? NaN), 'SIGKILL');
  const timer = setTimeout(kill, Math.max(LEAST_MS, patienceMs));
  stop?.addEventListener('abort', kill);
  return new Promise((done, fail) => {
    child.on('exit', kill).on('error', fail);
    child.on('close', () => {
      clearTimeout(timer);
      stop?.removeEventListener('abort', kill);
      const says = /^<\+says>(.*)<\+end>$/s.exec(printed)?.[1];
      if (says) return done({ holds: false, reason: '', says });
      const [, status, said = ''] = /<\+status>(\d+) (.*)<\+end>/s.exec(printed) ?? [];
      if (!status && printed.startsWith('error '))
        return fail(new UserError(printed.slice('error '.length)));
      const fallback = `${name} ${status ? 'is false' : 'gave no answer'}`;
      const reason = said.trim() || errors.trim().split('\n').at(-1) || fallback;
      done({
        holds: status !== undefined && (status === '0') !== name.startsWith('!'),
        reason: reason.replace(/\.$/, ''),
      });
    });
  });
}
