// A Taskfile with those that it includes, merged as Task merges them.
import { realpathSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Description, Value } from '../description/types.ts';
import { join } from '../description/values.ts';
import { taskfileIn } from '../find.ts';
import { attempt, cannot, isFile, Source } from '../source.ts';
import { readYaml, type Node } from './yaml.ts';

export interface Definition {
  readonly name: string;
  readonly node: Node;
  /** Where an `sh:` runs, from the project's folder, if not where its user does. */
  readonly folder?: string;
  readonly module?: string;
  readonly isEnv?: boolean;
}

export interface Task {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly node: Node;
  readonly file: Node;
  readonly isInternal: boolean;
  /** The includes' names, the outermost first. */
  readonly namespaces: readonly string[];
  /** The includes' `dir`, from the project's folder. */
  readonly folder?: string;
  /** What its includes set, before the variables of its call. */
  readonly given: readonly Definition[];
  readonly included: readonly Definition[];
  /** The only system on which its file is included. */
  readonly system?: string;
}

export interface Taskfile {
  readonly top: Node;
  readonly env: Map<string, Definition>;
  readonly vars: Map<string, Definition>;
  readonly tasks: Task[];
}

export const definitionsOf = (node: Node, key: string, module?: string): Definition[] =>
  [...node.map(key)].map(([name, value]) => ({ name, node: value, module, isEnv: key === 'env' }));

const byName = (all: readonly Definition[]): Map<string, Definition> =>
  new Map(all.map((one) => [one.name, one]));
export const inNamespace = (name: string, namespace: string): string =>
  name.startsWith(':') ? name.slice(1) : `${namespace}:${name}`;

export class Files {
  constructor(
    private readonly description: Description,
    /** The text of a path that may be a template. */
    private readonly pathOf: (node: Node, file: Taskfile, system?: string) => string,
  ) {}

  read(path: string, above: readonly string[] = [], module?: string): Taskfile {
    const top = readYaml(new Source(path));
    if (!top.entries) top.refuse('a map with version and tasks');
    const version =
      top.textAt('version') ??
      top.source.refuse(1, 'This Taskfile has no version', "Add: version: '3'");
    if (!/^3(?:\.|$)/.test(version))
      top.source.refuse(
        top.get('version')?.line ?? 1,
        `Version ${version} is not Task's version 3`,
      );
    const tasks = [...top.map('tasks')].map(([name, node]): Task => {
      const aliases = node.list('aliases').map((alias) => alias.string());
      return {
        name,
        aliases,
        node,
        file: top,
        isInternal: node.isOn('internal'),
        namespaces: [],
        given: [],
        included: [],
      };
    });
    const file = {
      top,
      tasks,
      env: byName(definitionsOf(top, 'env', module)),
      vars: byName(definitionsOf(top, 'vars', module)),
    };
    for (const [namespace, node] of top.map('includes'))
      attempt(
        node.place,
        () => {
          const isForEach = /\{\{ *OS *\}\}/.test(node.textAt('taskfile') ?? node.text ?? '');
          for (const system of isForEach ? ['linux', 'darwin'] : [undefined])
            this.include(file, namespace, node, [...above, realpathSync(path)], system);
          // Make needs the forms of one command side by side.
          const first = new Map(
            file.tasks.map(({ name }, index) => [name, index] as const).reverse(),
          );
          file.tasks.sort(
            (one, other) => (first.get(one.name) ?? 0) - (first.get(other.name) ?? 0),
          );
        },
        ({ place, text }) =>
          void this.description.faults.push({ place, text: `the include '${namespace}': ${text}` }),
      );
    return file;
  }

  private include(
    file: Taskfile,
    namespace: string,
    node: Node,
    above: readonly string[],
    system?: string,
  ): void {
    const { source } = node;
    const near = (one: Node): string => {
      const text = this.pathOf(one, file, system);
      if (/^(?:https?:|git@|ssh:)/.test(text))
        cannot(`${text} is remote. Save it in the project, and import again`);
      if (/^~|\$/.test(text)) cannot(`${text} differs from one machine to the next`);
      return resolve(dirname(source.path), text);
    };
    const wanted = near(node.entries ? (node.get('taskfile') ?? node.refuse('a taskfile')) : node);
    const path = isFile(wanted) ? wanted : taskfileIn(wanted);
    const missing = `the include '${namespace}' is missing: ${relative('.', wanted)}`;
    if (!path && (system || node.isOn('optional')))
      return void this.description.notes.push({
        place: node.place,
        text: `${missing}. It is left out`,
      });
    if (!path) return source.refuse(node.keyLine, missing.replace('t', 'T'));
    if (above.includes(realpathSync(path)))
      source.refuse(node.keyLine, `The includes form a circle, through ${relative('.', path)}`);
    const other = this.read(path, above, namespace);
    const dir = node.get('dir');
    const folder =
      node.entries && relative(this.description.root, dir ? near(dir) : dirname(source.path));
    for (const kind of ['vars', 'env'] as const)
      for (const [name, one] of other[kind])
        file[kind].set(name, folder === undefined ? one : { ...one, folder: one.folder || folder });
    const excluded = node.list('excludes').map((one) => one.string());
    const isFlat = node.isOn('flatten');
    const aliases = node.list('aliases').map((one) => one.string());
    for (const task of other.tasks.filter(({ name }) => !excluded.includes(name))) {
      const name = isFlat ? task.name : inNamespace(task.name, namespace);
      if (file.tasks.some((one) => one.name === name && one.system === (system ?? task.system)))
        source.refuse(node.keyLine, `This include brings a second task '${name}'`);
      const standsFor =
        task.name === 'default' && !file.tasks.some((one) => one.name === namespace);
      const others = [
        ...task.aliases.map((alias) => inNamespace(alias, namespace)),
        ...aliases.flatMap((outer) =>
          [task.name, ...task.aliases].map((one) => inNamespace(one, outer)),
        ),
        ...(standsFor ? [namespace, ...aliases] : []),
      ];
      const isInternal = task.isInternal || node.isOn('internal');
      const included = node.entries && {
        folder: task.folder ?? folder,
        given: [...byName([...task.given, ...definitionsOf(node, 'vars', namespace)]).values()],
        included: [...other.vars.values()],
      };
      const named = isFlat
        ? {}
        : {
            aliases: isInternal ? others.filter((one) => one === namespace) : others,
            namespaces: [namespace, ...task.namespaces],
          };
      file.tasks.push({
        ...task,
        name,
        isInternal,
        ...named,
        ...included,
        ...(system && { system, included: [...other.vars.values()] }),
      } as Task);
    }
  }
}

export const runOf = ({ node }: Task, { top }: Taskfile): string =>
  node.textAt('run') ?? top.textAt('run') ?? 'always';

export const commandsOf = (node: Node): Node[] =>
  node.items?.filter((item) => !item.isNull) ??
  (node.text ? [node] : node.get('cmd') ? [node.get('cmd') as Node] : node.list('cmds'));

/** Those of its `cmds` that call a task, deferred or not. */
export const callsAmong = ({ node }: Task): Node[] =>
  commandsOf(node)
    .map((one) => one.get('defer') ?? one)
    .filter((one) => one.get('task'));

/** A called name, as the root Taskfile knows it. */
export function fullName(name: Value, { namespaces }: Task): Value {
  const [first, ...rest] = name;
  if (typeof first !== 'string') return join(...namespaces.map((one) => `${one}:`), name);
  // A leading colon leaves one include.
  return join(namespaces.reduceRight(inNamespace, first), rest);
}
