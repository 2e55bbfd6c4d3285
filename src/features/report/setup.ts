// Writes what each make of a reported run loads, and gives the environment that has it do so.
import {
  existsSync,
  mkdtempSync,
  realpathSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, state } from '../../runtime/quoting.ts';
import { fact } from '../../runtime/spelling.ts';
import { words } from '../../syntax/text.ts';
import { unbuffered } from '../../process/labelled.ts';

/** Make splits MAKEFILES and SHELL at spaces, and has no way to quote there. */
const isPlain = (path: string): boolean => /^[\w/.+-]+$/.test(path);

/** Sh would drop a variable whose name it cannot spell, such as an exported function. */
function wrappersShell(): string {
  const hasOddNames = Object.keys(process.env).some((name) => !/^[A-Za-z_]\w*$/.test(name));
  return hasOddNames ? 'bash' : '/bin/sh';
}

/** Whether wrap.sh can do without a subshell. seldom.sh says what that takes. */
const canRunDirectly = (): boolean =>
  wrappersShell() === '/bin/sh' &&
  existsSync(`/proc/self/task/${process.pid}/io`) &&
  realpathSync('/bin/sh').endsWith('/dash');

/** Whether a write moves the time of a named pipe. On an overlay, as in a container, it may not. */
function isTimed(pipe: string): boolean {
  utimesSync(pipe, 0, 0);
  writeFileSync(pipe, '\n');
  return statSync(pipe).mtimeMs > 0;
}

export function makeFolder(): string {
  const temporary = resolve(tmpdir());
  return mkdtempSync(join(isPlain(temporary) ? temporary : '/tmp', 'makeplus-'));
}

/** What make would have called its stdout or stderr, if that is a terminal. */
const terminalName = (fd: number): string => (isatty(fd) ? realpathSync(`/dev/fd/${fd}`) : '');

/** `pipes` are make's stdout and stderr. `coloured` has those of our own for which recipes get a terminal. */
export function environmentFor(
  folder: string,
  pipes: readonly string[],
  coloured: readonly number[],
): NodeJS.ProcessEnv {
  const { MAKEFILES, MAKEPLUS_REPORTER: above, ...env } = process.env;
  const given = words(MAKEFILES ?? '').filter((name) => name !== `${above}/hook.mk`);
  const file = (name: string): string => runtimeFile(`features/report/run/${name}`);
  const hook = [
    assign(fact('report-folder'), folder),
    assign(fact('report-sh'), wrappersShell()),
    state('keeps-makefiles', given.length > 0),
    assign(fact('report-termout'), terminalName(1)),
    assign(fact('report-termerr'), terminalName(2)),
    // A plan of another build has other macros under the same short names.
    file('hook.mk').replaceAll(/\.\+m(?=[\da-z]+\b)/g, '.+report-'),
  ];
  writeFileSync(join(folder, 'hook.mk'), hook.join('\n'));
  for (const name of ['greet.sh', 'seldom.sh']) writeFileSync(join(folder, name), file(name));
  writeFileSync(
    join(folder, 'wrap.sh'),
    `mp_folder=${folder} mp_reporter=${process.pid} mp_system=${process.platform} ` +
      `mp_terminal=${coloured.join('')} mp_direct=${canRunDirectly() ? 'yes' : ''} ` +
      `mp_timed=${isTimed(join(folder, 'control')) ? 'yes' : ''}\n${file('wrap.sh')}`,
  );
  delete env.MAKEPLUS_REPORT_LINE;
  return {
    ...unbuffered(env),
    MAKEFILES: [join(folder, 'hook.mk'), ...given].join(' '),
    MAKEPLUS_REPORTER: folder,
    MAKEPLUS_REPORT_OUT: pipes[0],
    MAKEPLUS_REPORT_ERR: pipes.at(-1),
    MAKEPLUS_REPORT_SCREENS: coloured.join(''),
  };
}
