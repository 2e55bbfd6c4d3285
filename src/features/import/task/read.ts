// Reads a Taskfile.
import { dirname } from 'node:path';
import { newDescription, type Description, type Variable } from '../description/types.ts';
import { callsOf, Directory, valuesOf, variablesIn, withEffects } from '../description/uses.ts';
import {
  argumentsOf,
  keyOf,
  knownOf,
  NO,
  opened,
  ROOT,
  variableOf,
} from '../description/values.ts';
import { attempt, cannot, type Remark } from '../source.ts';
import { Commands } from './commands.ts';
import { dotenvOf } from './fields.ts';
import { Files, type Task, type Taskfile } from './files.ts';
import { optionsOf } from './options.ts';
import { Project } from './project.ts';
import { Scope, type Entry } from './scope.ts';
import { failsFast, noteSettings } from './settings.ts';
import { joinTwins, twinsIn } from './twins.ts';
import { takingText } from './words.ts';
import type { Node } from './yaml.ts';

class Reader {
  readonly description: Description;
  private readonly project: Project;
  private readonly file: Taskfile;
  private readonly tasks: Directory<Task>;
  private readonly globals: Entry[];
  private readonly exported = new Map<string, string>();
  /** What keeps every task from running as it did. */
  private fault?: Remark;

  constructor(path: string) {
    this.description = newDescription(dirname(path), []);
    this.project = new Project(this.description, path);
    this.file = new Files(this.description, (...args) => this.includePath(...args)).read(path);
    this.tasks = this.project.tasks = new Directory(this.file.tasks);
    this.project.takingText = takingText(this.file.tasks, this.tasks);
    this.globals = [...this.file.env.values(), ...this.file.vars.values()];
  }

  read(): Description {
    const { description, file } = this;
    const { top } = file;
    const first = Math.min(...[...(top.entries?.values() ?? [])].map(({ keyLine }) => keyLine));
    description.comments = top.source
      .commentsAbove(first)
      .filter((text) => !/^ *https:..taskfile.dev\/?$/.test(text ?? ''));
    description.shell = ['bash', '-e', ...optionsOf(top)];
    this.readGlobals();
    const { project, tasks, exported } = this;
    const twins = twinsIn(file);
    const whole = { twins, project, file, tasks, exported, failsFast: failsFast(description.root) };
    const commands = new Commands(whole, this.globals, this.fault);
    description.commands = file.tasks.flatMap((task) => commands.of(task));
    description.defaultGoal = this.tasks
      .find(['default'])
      .find(({ name }) => !name.includes('*'))?.name;
    noteSettings(description, file);
    joinTwins(description.commands, twins);
    this.shareWords();
    return description;
  }

  private includePath(node: Node, { env, vars }: Taskfile, system = ''): string {
    const value = opened(new Scope(this.project, [...env.values(), ...vars.values()]).render(node));
    const withDefaults = value.flatMap((part) => {
      if (part === ROOT[0]) return this.description.root;
      if (system && argumentsOf([part], 'system')) return system;
      return typeof part === 'object' && part.kind === 'apply' && part.operation === 'or'
        ? (part.args.at(-1) ?? NO)
        : part;
    });
    return knownOf(withDefaults) ?? cannot(`its path, ${node.string()}, is known only in the run`);
  }

  private readGlobals(): void {
    const { description, file, globals } = this;
    const scope = new Scope(this.project, globals);
    const fail = (fault: Remark): void => void (this.fault ??= fault);
    const found: [Node, Variable][] = [];
    const inOrder: Variable[] = [];
    for (const entry of [...file.env.values()].filter(({ node }) => node.isExportable))
      attempt(
        entry.node.place,
        () => {
          const { value } = scope.define(entry, globals.length);
          const variable =
            variableOf(value)?.role === 'plain'
              ? (variableOf(value) as Variable)
              : this.project.variable(entry, value);
          this.exported.set(entry.name, keyOf(value));
          if (/^(?:PATH|HOME|USER|PWD|SHELL)$/.test(entry.name))
            return void description.notes.push({
              place: entry.node.place,
              text: `Task leaves ${entry.name} as the environment has it, and so does the Makefile`,
            });
          variable.exported = 'yielding';
          found.push([entry.node, variable]);
          inOrder.push(variable);
        },
        fail,
      );
    for (const { name, node, module } of file.vars.values()) {
      const datum = attempt(
        node.place,
        () => (module && !node.get('sh') ? undefined : scope.get(name)),
        () => undefined,
      );
      const variable = variableOf(datum?.words ?? datum?.value ?? NO);
      if (variable?.role !== 'plain') continue;
      inOrder.push(variable);
      if (!module) found.push([node, variable]);
    }
    description.early = withEffects(inOrder);
    const rank = ({ source, keyLine }: Node): number =>
      source === file.top.source ? keyLine : 1e9;
    // A command that gives a variable sees the environment, wherever that is written.
    const isFirst = ([, one]: [Node, Variable]): number => Number(!one.exported);
    description.variables = found
      .sort((a, b) => isFirst(a) - isFirst(b) || rank(a[0]) - rank(b[0]))
      .map(([, variable]) => variable);
    attempt(file.top.place, () => void (description.dotenv = dotenvOf(file.top, scope, NO)), fail);
  }

  /** CLI_ARGS reaches every task of a run, so each that leads to a use of it takes the words. */
  private shareWords(): void {
    const { commands, variables } = this.description;
    const { words } = this.project;
    const directory = new Directory(commands);
    const isExported = variablesIn(
      variables.filter((one) => one.exported).map(({ value }) => value),
    ).includes(words);
    const takers = new Set(
      commands.filter((command) => isExported || variablesIn(valuesOf(command)).includes(words)),
    );
    const callees = commands.map((command) =>
      callsOf(command)
        .filter(({ isFresh, rest }) => !isFresh && !rest)
        .flatMap(({ name }) => directory.find(name)),
    );
    for (const taker of takers)
      commands.forEach((command, index) => callees[index]?.includes(taker) && takers.add(command));
    for (const { parameters } of takers)
      parameters.push({
        variable: words,
        key: 'CLI_ARGS',
        kind: 'rest',
        isShared: true,
        isQuoted: true,
      });
  }
}

export const readTaskfile = (path: string): Description => new Reader(path).read();
