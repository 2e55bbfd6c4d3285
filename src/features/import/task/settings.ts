// Lists the settings of a Taskfile, and of Task itself, that a Makefile does not follow.
import { join } from 'node:path';
import type { Description } from '../description/types.ts';
import { isFile, Source } from '../source.ts';
import type { Taskfile } from './files.ts';

const SETTINGS = ['.taskrc.yml', '.taskrc.yaml'];
const PRECEDENCE = /^\s*(?:ENV_PRECEDENCE *: *|(?:export )?TASK_X_ENV_PRECEDENCE *= *)["']?1/;

const sourcesIn = (root: string, ...names: string[]): Source[] =>
  names
    .map((name) => join(root, name))
    .filter(isFile)
    .map((path) => new Source(path));

export const failsFast = (root: string): boolean =>
  sourcesIn(root, ...SETTINGS).some(({ text }) => /^failfast *: *true/m.test(text));

export function noteSettings({ root, notes, faults }: Description, { top }: Taskfile): void {
  const output = top.get('output');
  if (output && output.text !== 'interleaved')
    notes.push({
      place: output.place,
      text: 'make prints the output as it comes, and labels it only in a parallel',
    });
  for (const source of sourcesIn(root, ...SETTINGS, '.env')) {
    const at = source.lines.findIndex((line) => PRECEDENCE.test(line));
    if (at >= 0)
      faults.push({
        place: source.place(at + 1),
        text: 'ENV_PRECEDENCE. The environment now wins over env',
      });
  }
}
