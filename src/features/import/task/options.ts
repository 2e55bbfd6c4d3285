// Task's `set` and `shopt`.
import type { Value } from '../description/types.ts';
import { join } from '../description/values.ts';
import { scan, sketch } from '../shell/words.ts';
import type { Node } from './yaml.ts';

/** Bash's options for a node's `set` and `shopt`. */
export const optionsOf = (node: Node): string[] => [
  ...node
    .list('set')
    .map((one) => one.string())
    .filter((one) => !/^e(?:rrexit)?$/.test(one))
    .flatMap((one) => (one.length > 1 ? ['-o', one] : `-${one}`)),
  ...node.list('shopt').flatMap((one) => ['-O', one.string()]),
];

/** The options hold only for `cmds`. So any other command takes back those of the shell that would change it. */
export function plainly(command: Value, shell: readonly string[]): Value {
  const text = sketch(command);
  const undone = [
    shell.some((word) => /^(?:-u|nounset)$/.test(word)) && /\$[{\w]/.test(text) ? ' +u' : '',
    shell.includes('pipefail') && scan(text).operators.has('|') ? ' +o pipefail' : '',
  ].join('');
  return undone ? join(`set${undone}; `, command) : command;
}
