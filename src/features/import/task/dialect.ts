// Where Task's own shell differs from Bash.
import type { Value } from '../description/types.ts';
import { join } from '../description/values.ts';
import { scan, sketch, slice, spansLines, withHoles } from '../shell/words.ts';

/** Whether the last command of a pipe sets a variable that is read after it. */
function setsInPipe(text: string): boolean {
  if (/[^|]\|\s*(?:IFS=\S*\s+)?(?:read|mapfile|readarray)\b/.test(text)) return true;
  const [, body = '', rest = ''] = /[^|]\|\s*while\b([^]*?)\bdone\b([^]*)/.exec(text) ?? [];
  return [...body.matchAll(/(?<![\w-])([A-Za-z_]\w*)(?:\+?=|\+\+)/g)].some(([, name]) =>
    new RegExp(`\\$(?:\\{#?|\\(\\( *)?${name}\\b`).test(rest),
  );
}

export function forBash(command: Value): Value {
  const text = sketch(command);
  // There, `set -e` also holds inside `$( )`.
  const strict = scan(withHoles(command)).lists.reduceRight(
    (all, at) => join(slice(all, 0, at), 'set -e; ', slice(all, at)),
    command,
  );
  // It sets GID. In Bash, the first of GROUPS is that.
  const wantsGroup = /\$\{?GID\b(?!:?[-=])/.test(text) && !/\bGID=/.test(text);
  return join(
    wantsGroup ? 'GID=${GID-$GROUPS}; ' : '',
    setsInPipe(text) ? `shopt -s lastpipe${spansLines(command) ? '\n' : '; '}` : '',
    strict,
  );
}
