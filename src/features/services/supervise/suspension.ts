// Ctrl-Z and fg. Services are apart from the terminal, which therefore does not stop them.
import { isInForeground } from '../../../process/terminal.ts';
import type { Server } from './server.ts';

const LOOK_MS = 200;

/** After bg, the keys are the shell's. So a server that has the keyboard waits for fg. */
function resume(server: Server): void {
  if (server.hasKeyboard && !isInForeground()) setTimeout(resume, LOOK_MS, server).unref();
  else server.signal('SIGCONT');
}

export function shareSuspension(servers: () => readonly Server[]): void {
  process.on('SIGTSTP', () => {
    for (const server of servers()) server.signal('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
    servers().forEach(resume);
  });
}
