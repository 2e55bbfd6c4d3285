// A task that runs once is one task, however many includes bring its file.
import type { Command } from '../description/types.ts';
import { callsOf } from '../description/uses.ts';
import { literalOf } from '../description/values.ts';
import { runOf, type Task, type Taskfile } from './files.ts';

/** For each later copy of such a task, the first. */
export function twinsIn(file: Taskfile): Map<Task, Task> {
  const [firsts, twins] = [new Map<string, Task>(), new Map<Task, Task>()];
  for (const task of file.tasks) {
    const [run, { source, keyLine }] = [runOf(task, file), task.node];
    if (run === 'always' || (run !== 'once' && task.given.length)) continue;
    const key = [source.path, keyLine, run === 'once' ? '' : task.folder].join();
    const first = firsts.get(key);
    if (first) twins.set(task, first);
    else firsts.set(key, task);
  }
  return twins;
}

export const areAlike = (one: Task, other: Task): boolean =>
  one.folder === other.folder && !one.given.length && !other.given.length;

/** Calls go to the first copy. If the copies differ, the run takes the one that it reaches first. */
export function joinTwins(commands: readonly Command[], twins: ReadonlyMap<Task, Task>): void {
  const [alike, unlike] = [new Map<string, string>(), new Map<string, string>()];
  for (const [task, first] of twins)
    if (areAlike(task, first)) alike.set(task.name, first.name);
    else unlike.set(task.name, first.name).set(first.name, first.name);
  for (const command of commands) command.twins = unlike.get(command.name);
  for (const call of alike.size ? commands.flatMap(callsOf) : []) {
    const first = alike.get(literalOf(call.name) ?? '');
    if (first && !call.isFresh) Object.assign(call, { name: [first] });
  }
}
