// Writes what each make of a reported run loads, and gives the environment that has it do so.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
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

export function makeFolder(): string {
  const temporary = resolve(tmpdir());
  return mkdtempSync(join(isPlain(temporary) ? temporary : '/tmp', 'makeplus-'));
}

/** `pipes` are make's stdout and stderr. */
export function environmentFor(folder: string, pipes: readonly string[]): NodeJS.ProcessEnv {
  const { MAKEFILES, MAKEPLUS_REPORTER: above, ...env } = process.env;
  const given = words(MAKEFILES ?? '').filter((name) => name !== `${above}/hook.mk`);
  const file = (name: string): string => runtimeFile(`features/report/run/${name}`);
  const hook = [
    assign(fact('report-folder'), folder),
    assign(fact('report-sh'), wrappersShell()),
    state('keeps-makefiles', given.length > 0),
    // A plan of another build has other macros under the same short names.
    file('hook.mk').replaceAll(/\.\+m(?=[\da-z]+\b)/g, '.+report-'),
  ];
  writeFileSync(join(folder, 'hook.mk'), hook.join('\n'));
  writeFileSync(join(folder, 'greet.sh'), file('greet.sh'));
  writeFileSync(
    join(folder, 'wrap.sh'),
    `mp_folder=${folder} mp_reporter=${process.pid}\n${file('wrap.sh')}`,
  );
  delete env.MAKEPLUS_REPORT_LINE;
  return {
    ...unbuffered(env),
    MAKEFILES: [join(folder, 'hook.mk'), ...given].join(' '),
    MAKEPLUS_REPORTER: folder,
    MAKEPLUS_REPORT_OUT: pipes[0],
    MAKEPLUS_REPORT_ERR: pipes.at(-1),
  };
}
