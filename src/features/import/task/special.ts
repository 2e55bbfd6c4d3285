// The variables that Task sets itself.
import { dirname, relative } from 'node:path';
import type { Value, Variable } from '../description/types.ts';
import { apply, CWD, join, NO, ROOT, under, use } from '../description/values.ts';
import { cannot } from '../source.ts';
import { boolean, list, text, wordList, type Datum } from '../description/data.ts';
import type { Task } from './files.ts';

export interface Situation {
  readonly task?: Task;
  readonly root: string;
  /** The root Taskfile. */
  readonly path: string;
  readonly words: Variable;
  readonly stem: Value;
  readonly folder: () => Value;
  /** All of the task's own variables are set by now. */
  readonly isLast: boolean;
}

const CONSTANTS = new Map(
  Object.entries({ TASK_EXE: 'task', PATH_LIST_SEPARATOR: ':', FILE_PATH_SEPARATOR: '/' }).map(
    ([name, value]) => [name, text(value)],
  ),
);

export function specialOf(
  name: string,
  { task, root, path, words, stem, folder, isLast }: Situation,
): Datum | undefined {
  const inProject = (path: string): Value => under(ROOT, join(relative(root, path)));
  const stems = task?.name.split('*').slice(1, -1);
  switch (name) {
    case 'CLI_ARGS':
      return { value: use(words), isArguments: true };
    case 'CLI_ARGS_LIST':
      return { ...wordList(use(words)), isExact: true };
    case 'ROOT_DIR':
      return text(ROOT);
    case 'ROOT_TASKFILE':
      return text(inProject(path));
    case 'TASKFILE':
      return text(inProject(task?.file.source.path ?? path));
    case 'TASKFILE_DIR':
      return text(inProject(task ? dirname(task.file.source.path) : root));
    case 'TASK_DIR':
      return text(under(ROOT, task?.node.textAt('dir')?.includes('TASK_DIR') ? NO : folder()));
    case 'USER_WORKING_DIR':
      return text(CWD);
    case 'TASK':
      return text(task?.name ?? '');
    case 'ALIAS':
      return task?.aliases.length
        ? cannot('.ALIAS, as an alias is a target of its own')
        : text(task?.name ?? '');
    case 'MATCH':
      if (!task?.name.includes('*')) return undefined;
      if (!stems?.length) return list([text(stem)]);
      if (new Set(stems).size > 1 || !stems[0])
        cannot('a name with wildcards that different text separates');
      return wordList(apply('replace', stems[0], ' ', stem));
    case 'CHECKSUM':
    case 'TIMESTAMP':
      return task?.node.get('sources') && isLast
        ? cannot(`.${name}, which is Task's own`)
        : undefined;
    case 'TASK_VERSION':
      return cannot(".TASK_VERSION, which is Task's own");
    default:
      if (/^CLI_(?:FORCE|SILENT|VERBOSE|OFFLINE|ASSUME_YES)$/.test(name)) return boolean(NO);
      return CONSTANTS.get(name);
  }
}
