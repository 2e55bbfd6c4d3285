// What all the tasks of one import share: the variables that they have in common, and the notes.
import { Host } from '../description/helpers.ts';
import type { Comments, Description, Value, Variable } from '../description/types.ts';
import { Directory } from '../description/uses.ts';
import { keyOf, NO, outside, use } from '../description/values.ts';
import { taskfileIn } from '../find.ts';
import type { OwnRuns } from '../shell/own-runs.ts';
import type { Definition, Task } from './files.ts';
import { taskRun } from './own-runs.ts';
import type { Node } from './yaml.ts';

export class Project {
  readonly host = new Host('darwin', ['arm64', 'amd64']);
  readonly words: Variable = { name: 'CLI_ARGS', value: NO, role: 'parameter' };
  /** The tasks, once all files are read. */
  tasks = new Directory<Task>([]);
  takingText: ReadonlySet<Task> = new Set();
  private readonly variables = new Map<Node, Map<string, Variable>>();
  private readonly outer = new Map<string, Variable>();

  constructor(
    readonly description: Description,
    readonly path: string,
  ) {}

  /** One variable for a definition that has the same value in many tasks. */
  variable({ name, node, module }: Definition, value: Value, owner?: string): Variable {
    const known = this.variables.get(node) ?? new Map<string, Variable>();
    const key = `${name} ${keyOf(value)}`;
    const comments = known.size ? [] : commentsOf(node);
    if (!known.has(key))
      known.set(key, { name, value, role: 'plain', owner, module, comments, place: node.place });
    this.variables.set(node, known);
    return known.get(key) as Variable;
  }

  /** A variable as the user gave it. */
  given(name: string): Value {
    const variable = this.outer.get(name) ?? {
      name: `GIVEN_${name}`,
      value: outside(name),
      role: 'plain',
      isEarly: true,
    };
    this.outer.set(name, variable);
    return use(variable);
  }

  ownRuns(node: Node, folder: Value, owner?: string): OwnRuns {
    const { root, notes } = this.description;
    return {
      program: 'task',
      root,
      folder,
      sourceIn: taskfileIn,
      translate: (words, nested) => (nested ? undefined : taskRun(words, this.tasks)),
      warn: (how) =>
        void notes.push({
          place: node.place,
          text: `${owner ? `'${owner}'` : 'this'} ${how}`,
        }),
    };
  }

  leaveOutWindows(node: Node): void {
    this.description.notes.push({ place: node.place, text: 'a branch for Windows is left out' });
  }
}

export const commentsOf = (node: Node): Comments => [
  ...node.source.commentsAbove(node.keyLine),
  ...(node.remark ? [node.remark] : []),
];
