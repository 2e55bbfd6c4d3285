// make+ --import: reads another tool's tasks, and writes them as a Makefile.
import { lstatSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { UsageError, UserError } from '../../syntax/diagnostic.ts';
import { readable } from '../../syntax/text.ts';
import { keepComments } from './description/comments.ts';
import { readDotenvFiles } from './description/dotenv.ts';
import type { Description } from './description/types.ts';
import { findSource } from './find.ts';
import { readJustfile } from './just/read.ts';
import { readMise } from './mise/read.ts';
import { isFolder, Source, tooLarge, type Remark } from './source.ts';
import { readTaskfile } from './task/read.ts';
import { makefileOf } from './write/makefile.ts';

const READERS = { task: readTaskfile, just: readJustfile, mise: readMise };

/** The file to write. Make would pass over a Makefile that has one of the other two beside it. */
function destination(root: string, output?: string): string {
  const paths = output
    ? [resolve(output)]
    : ['Makefile', 'makefile', 'GNUmakefile'].map((name) => join(root, name));
  const [path = ''] = paths;
  if (!isFolder(dirname(path)))
    throw new UserError(`There is no folder for ${output}. Create it first.`);
  const present = paths.find((one) => lstatSync(one, { throwIfNoEntry: false }));
  if (present)
    throw new UserError(
      `${relative('.', present) || '.'} exists, and is left as it is. ` +
        `Name another file with --output FILE, or print the result with --output -`,
    );
  return path;
}

function report({ commands, faults, notes }: Description): string[] {
  const line = ({ place, text }: Remark, label: string): string =>
    `${place.file}:${place.line}: ${label}: ${text}`;
  return [
    ...new Set([
      ...notes.map((note) => line(note, 'note')),
      ...faults.map((fault) => line(fault, 'not translated')),
      ...commands.flatMap(({ name, fault, original }) =>
        fault && (original.length || name.includes('*'))
          ? line(fault, `'${name}' is not translated`)
          : [],
      ),
    ]),
  ];
}

function translate(name?: string): { description: Description; text: string } {
  const { tool, path } = findSource(name);
  try {
    const description = READERS[tool](path);
    keepComments(description, [...new Map(Source.all.map((one) => [one.path, one])).values()]);
    readDotenvFiles(description);
    return { description, text: makefileOf(description) };
  } catch (error) {
    if (error instanceof RangeError)
      tooLarge(`${relative('.', path)} is nested too deeply, or expands without end`);
    throw error;
  }
}

export function importTasks(words: readonly string[], output: unknown): string {
  if (words.length > 1) throw new UsageError('--import takes one file.');
  if (output !== undefined && (typeof output !== 'string' || !output))
    throw new UsageError('--output needs one file, or - for standard output.');
  const { description, text } = translate(words[0]);
  const { root, commands, faults } = description;
  const lines = report(description);
  const stopped = commands.filter(({ fault }) => fault).length;
  if (output !== '-') {
    const path = destination(root, output);
    writeFileSync(path, text, { flag: 'wx' });
    const name = relative('.', path);
    if (dirname(path) !== root)
      lines.push(`make+: ${name} is written for the folder ${root}. Run it there, with -f.`);
    lines.push(
      `make+: Wrote ${name}.${stopped ? ` ${stopped} of its commands stop until you finish them.` : ''}`,
    );
  }
  if (lines.length) process.stderr.write(`${readable(lines.join('\n'))}\n`);
  if (stopped || faults.length) process.exitCode = 1;
  return output === '-' ? text.replace(/\n$/, '') : '';
}
