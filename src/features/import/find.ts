// Finds the file to import, as each tool would find its own.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { UserError } from '../../syntax/diagnostic.ts';
import { hasMiseTasks, miseSourceIn, TASK_FOLDERS } from './mise/files.ts';
import { isFile, isFolder } from './source.ts';

export interface Found {
  readonly tool: 'task' | 'just' | 'mise';
  readonly path: string;
}

const TASKFILES = ['', '.dist'].flatMap((dist) =>
  ['yml', 'yaml'].flatMap((ending) =>
    ['Taskfile', 'taskfile'].map((name) => `${name}${dist}.${ending}`),
  ),
);

export const taskfileIn = (folder: string): string | undefined =>
  TASKFILES.map((name) => join(folder, name)).find(isFile);

export function justfilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => /^\.?justfile$/i.test(name));
    return names.map((name) => join(folder, name)).filter(isFile);
  } catch {
    return [];
  }
}

function sourceIn(folder: string): Found | undefined {
  const [taskfile, mise] = [taskfileIn(folder), miseSourceIn(folder)];
  const found: Found[] = justfilesIn(folder).map((path) => ({ tool: 'just', path }));
  if (taskfile) found.unshift({ tool: 'task', path: taskfile });
  // Many projects keep only their tools in mise.
  if (mise && (!found.length || hasMiseTasks(folder))) found.push({ tool: 'mise', path: mise });
  if (found.length < 2) return found[0];
  const names = found.map(({ path }) => relative('.', path));
  throw new UserError(
    `There are several files to import: ${names.join(', ')}. Name one, as in: make+ --import ${names[0]}`,
  );
}

export function findSource(name?: string): Found {
  const path = resolve(name ?? '.');
  if (isFile(path))
    return {
      path,
      tool: /\.ya?ml$/i.test(path) ? 'task' : /\.toml$/i.test(basename(path)) ? 'mise' : 'just',
    };
  if (!isFolder(path)) throw new UserError(`There is no file '${name}' to import.`);
  if (name && TASK_FOLDERS.some((folder) => path.endsWith(`/${folder}`)))
    return { tool: 'mise', path };
  for (let folder = path; ; folder = dirname(folder)) {
    const found = sourceIn(folder);
    if (found) return found;
    if (name || folder === dirname(folder)) break;
  }
  const where = name ? `in ${name}` : 'here or above';
  throw new UserError(
    `There is no Taskfile, justfile or mise.toml ${where}. Name the file: make+ --import FILE`,
  );
}
