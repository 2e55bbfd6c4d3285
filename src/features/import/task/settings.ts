// Lists the settings of a Taskfile, and of Task itself, that a Makefile does not follow.
import { join } from 'node:path';
import type { Description } from '../description/types.ts';
import { isFile, Source } from '../source.ts';
import type { Taskfile } from './files.ts';

const PRECEDENCE = /^\s*(?:ENV_PRECEDENCE *: *|(?:export )?TASK_X_ENV_PRECEDENCE *= *)["']?1/;

export function noteSettings({ root, notes, faults }: Description, { top, tasks }: Taskfile): void {
  for (const { name, node } of tasks)
    if (node.list('deps').length > 1 && !node.isOn('failfast'))
      notes.push({
        place: node.source.place(node.keyLine),
        text: `the first dep of '${name}' to fail now stops the others, unless make has -k`,
      });
  const output = top.get('output');
  if (output && output.text !== 'interleaved')
    notes.push({
      place: output.place,
      text: 'make prints the output as it comes, and labels it only in a parallel',
    });
  for (const path of ['.taskrc.yml', '.taskrc.yaml', '.env']
    .map((name) => join(root, name))
    .filter(isFile)) {
    const source = new Source(path);
    const at = source.lines.findIndex((line) => PRECEDENCE.test(line));
    if (at >= 0)
      faults.push({
        place: source.place(at + 1),
        text: 'ENV_PRECEDENCE. The environment now wins over env',
      });
  }
}
