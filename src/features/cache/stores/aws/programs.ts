// Gets keys from a program: a profile's credential_process, or the aws command.
import { execFile } from 'node:child_process';
import { printable } from '../../../../insight/terminal.ts';
import { shellWords, withHome } from './profiles.ts';
import { noLogin, type Keys } from './signing.ts';

/** It may wait for a fingerprint, or for a login in the browser. */
const PATIENCE_MS = 60_000;
const MAX_REASON = 200;

function keysIn(printed: string): Keys | undefined {
  try {
    const { Version, AccessKeyId, SecretAccessKey, SessionToken, Expiration } = JSON.parse(printed);
    if (Number(Version) !== 1 || !AccessKeyId || !SecretAccessKey) return undefined;
    return {
      accessKeyId: String(AccessKeyId),
      secretAccessKey: String(SecretAccessKey),
      sessionToken: SessionToken ? String(SessionToken) : undefined,
      expiresAt: Date.parse(Expiration) || undefined,
    };
  } catch {
    return undefined;
  }
}

/** What it prints on stdout is never quoted. */
function keysFrom(
  [program = '', ...args]: readonly string[],
  title: string,
  mend = '',
): Promise<Keys> {
  return new Promise((done, fail) => {
    const options = { timeout: PATIENCE_MS, killSignal: 'SIGKILL' } as const;
    execFile(withHome(program), args, options, (error, printed, errors) => {
      const keys = error ? undefined : keysIn(printed);
      if (keys) return done(keys);
      const said = printable(errors.trim().split('\n').at(-1) ?? '').slice(0, MAX_REASON);
      if (!error)
        fail(noLogin(`${title} prints no JSON with Version 1, AccessKeyId and SecretAccessKey`));
      else if (error.code === 'ENOENT')
        fail(noLogin(`${title} needs ${program}, which is not installed`));
      else if (error.killed) fail(noLogin(`${title} has not ended in ${PATIENCE_MS / 1000}s`));
      else fail(noLogin(`${title} has failed (${said || (error.code ?? error.signal)})${mend}`));
    }).stdin?.end();
  });
}

export const fromProcess = (profile: string, command: string): Promise<Keys> =>
  keysFrom(shellWords(command), `the credential_process of the profile '${profile}'`);

/** `login` is the command that mends an expired session. */
export const fromAwsCommand = (profile: string, login?: string): Promise<Keys> =>
  keysFrom(
    ['aws', 'configure', 'export-credentials', '--profile', profile, '--format', 'process'],
    `the login of the profile '${profile}'`,
    login ? `; run: ${login} --profile ${profile}` : '',
  );
