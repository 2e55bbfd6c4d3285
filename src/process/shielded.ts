// Runs a command that the signals for our process group do not reach. Ignoring them would not do: Go's and Node's
// programs catch them all the same.
import { spawn, type ChildProcess } from 'node:child_process';
import { isInForeground, withTerminal } from './terminal.ts';

/**
 * A new session would lose the terminal, which sudo and confirm need. So there the command is a job in the background,
 * which comes to the front if it stops for the keyboard. Bash finds the terminal on its stderr, and 3 is the real one.
 */
const AS_JOB = `
trap 'again=yes' INT TERM HUP QUIT
set -m
"$@" 2>&3 3>&- &
job=$!
{
  until again=''; wait $job; status=$?; [ -z "$again" ]; do :; done
  while [ -n "$(jobs -sp)" ]; do fg >/dev/null 2>&4; status=$?; done
  exit $status
} 4>&2 2>/dev/null`;

export function startShielded(command: readonly string[], env: NodeJS.ProcessEnv): ChildProcess {
  const [program = '', ...args] = command;
  const asJob = (terminal: number): ChildProcess =>
    spawn('bash', ['-c', AS_JOB, 'bash', ...command], { env, stdio: [0, 1, terminal, 2] });
  return (
    (isInForeground() && withTerminal(asJob)) ||
    spawn(program, args, { env, stdio: 'inherit', detached: true })
  );
}
