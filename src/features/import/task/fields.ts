// The fields of a task that say what it does.
import type { Call, Command, Setting, Step, Value } from '../description/types.ts';
import { callsIn, Directory, withEffects } from '../description/uses.ts';
import {
  apply,
  argumentsOf,
  calling,
  join,
  keyOf,
  knownOf,
  NO,
  quoted,
  trimmed,
  under,
  use,
  variableOf,
} from '../description/values.ts';
import { scan, sketch, withHoles } from '../shell/words.ts';
import { byContent, oneOf, cannot } from '../source.ts';
import { READ_ONLY } from '../write/reserved.ts';
import { definitionsOf, type Definition, type Task, type Taskfile } from './files.ts';
import { optionsOf } from './options.ts';
import type { Project } from './project.ts';
import type { Scope } from './scope.ts';
import { Steps } from './steps.ts';
import type { Node } from './yaml.ts';

/** What a task needs to know of its Taskfile. */
export interface Whole {
  readonly project: Project;
  readonly file: Taskfile;
  readonly tasks: Directory<Task>;
  readonly twins: ReadonlyMap<Task, Task>;
  readonly failsFast: boolean;
  /** For each variable of the file's `env`, the key of its value outside any task. */
  readonly exported: ReadonlyMap<string, string>;
}

const KEYS = oneOf(`
  cmd cmds deps label desc prompt summary aliases sources generates status preconditions dir set shopt
  vars env dotenv silent interactive internal method prefix ignore_error run platforms if
  requires watch failfast use_gitignore`);

export function dotenvOf(node: Node, scope: Scope, folder: Value): Value[] {
  // Task passes over a path whose template it cannot read, as where a variable lacks its dot.
  const isBroken = (one: Node): boolean => /\{\{ *(?!OS\b|ARCH\b)[A-Z_]+ *\}\}/.test(one.string());
  const paths = node.list('dotenv').flatMap((one) => (isBroken(one) ? [] : [scope.render(one)]));
  return paths
    .filter((path) => path.length)
    .map((path) => join(under(folder, path), '?'))
    .reverse();
}

export function fill(command: Command, task: Task, scope: Scope, whole: Whole): void {
  const { node } = task;
  const { notes, shell } = whole.project.description;
  const folder = (command.folder = scope.folder());
  for (const [key, value] of node.entries ?? [])
    if (!KEYS.has(key))
      notes.push({
        place: value.source.place(value.keyLine),
        text: `'${key}' means nothing to Task, and is left out`,
      });
  if (node.isOn('watch'))
    notes.push({ place: command.place, text: `to have it watch, run: make +watch ${task.name}` });
  const isSilent = node.get('silent')
    ? node.isOn('silent')
    : task.file.isOn('silent') || whole.file.top.isOn('silent');
  const steps = new Steps(whole.project, task, isSilent);
  const needs = steps.needs(scope);
  const calls = needs.filter((one): one is Call => 'name' in one);
  const paths = (key: string): Value[] =>
    node.list(key).flatMap((one) => {
      const path = scope.render(one.get('exclude') ?? one);
      return path.length ? [join(one.entries ? '!' : '', under(folder, path))] : [];
    });
  const [prompt, condition] = [node.get('prompt'), node.get('if')];
  const remembers = (node.textAt('method') ?? whole.file.top.textAt('method')) !== 'none';
  Object.assign(command, {
    makesFolder: true,
    failsFast: node.isOn('failfast') || whole.failsFast,
    isInteractive: node.isOn('interactive'),
    needs: calls.length ? [calls] : [],
    steps: [...needs.filter((one): one is Step => 'text' in one), ...steps.steps(scope)],
    shell: optionsOf(node).length ? [...shell, ...optionsOf(node)] : undefined,
    environment: environment(task, scope, whole),
    dotenv: dotenvOf(node, scope, folder),
    sources: remembers ? paths('sources') : [],
    outputs: remembers && node.get('sources') ? paths('generates') : [],
    status:
      remembers || !node.get('sources')
        ? node.list('status').map((one) => steps.test(one, scope))
        : [],
    condition: condition && steps.test(condition, scope),
    questions: (prompt?.items ?? (prompt ? [prompt] : [])).map((one) => scope.render(one)),
    preconditions: node.list('preconditions').map((one) => {
      const [test, message] = [steps.test(one.get('sh') ?? one, scope), one.get('msg')];
      return {
        test,
        message: message
          ? trimmed(scope.render(message))
          : join('A precondition failed: ', withHoles(test).includes('\n') ? task.name : test),
      };
    }),
    required: (node.get('requires')?.list('vars') ?? []).flatMap((one) => {
      const allowed = one.get('enum');
      // To Task, an empty value is a value.
      if (!allowed && scope.defines(one.textAt('name') ?? one.string())) return [];
      const items = allowed
        ? (scope.datum(allowed).items ?? cannot('an enum that is known only in the run'))
        : [];
      return {
        value: scope.get(one.textAt('name') ?? one.string()).value,
        allowed: items.map(({ value }) => knownOf(value) ?? ''),
      };
    }),
    parameters: scope.parameters,
  } satisfies Partial<Command>);
  const inEnv = command.environment.flatMap(({ value }) => variableOf(value) ?? []);
  command.early = withEffects([
    ...scope.ownOutputs(),
    ...inEnv.filter(({ owner }) => owner),
  ]).filter(({ role }) => role === 'plain');
  noteDifferences(command, task, whole);
  // A null takes away what the file's `env` has set.
  const unset = [...node.map('env')].flatMap(([name, one]) =>
    one.isNull && whole.file.env.has(name) ? name : [],
  );
  if (unset.length)
    command.steps = command.steps.map((step) =>
      callsIn([step.text]).length
        ? step
        : { ...step, text: join(`unset ${unset.join(' ')}; `, step.text) },
    );
  if (command.condition && command.needs.length)
    command.steps.unshift(
      ...command.needs
        .splice(0)
        .flat()
        .map((call) => ({ text: calling(call) })),
    );
}

/** The task's own, and those of the file that its variables change. */
function environment(task: Task, scope: Scope, whole: Whole): Setting[] {
  const own = definitionsOf(task.node, 'env');
  const changed = [...whole.file.env.values()].flatMap((entry) => {
    if (!entry.node.isExportable || own.some(({ name }) => name === entry.name)) return [];
    const { value } = scope.define(entry, Infinity);
    return keyOf(value) === whole.exported.get(entry.name) ? [] : { name: entry.name, value };
  });
  // Its command has the task's plain settings.
  const outputOf = (entry: Definition): Value => {
    const exports = own
      .filter(({ name, node }) => node.text !== undefined && !READ_ONLY.has(name))
      .map(({ name, node }) => join(`export ${name}=`, quoted(scope.datum(node).value), '; '));
    const [command = NO] =
      argumentsOf(scope.datum(entry.node, Infinity, () => scope.folder()).value, 'output') ?? [];
    return use(
      whole.project.variable(entry, apply('output', join(...exports, command)), task.name),
    );
  };
  const settings = own
    .filter(({ node }) => node.isExportable)
    .map((entry) => ({
      name: entry.name,
      value: entry.node.get('sh') ? outputOf(entry) : scope.datum(entry.node).value,
      yields: !whole.file.env.has(entry.name),
    }));
  return [...changed, ...settings].filter(
    ({ name }) => !/^(?:PATH|HOME|USER|PWD|SHELL)$/.test(name),
  );
}

function noteDifferences(command: Command, { name, node }: Task, { project, file }: Whole): void {
  const note = (text: string): number =>
    project.description.notes.push({ place: command.place, text });
  const leaves = (text: string): boolean => scan(text).operators.has('&') && !/\bwait\b/.test(text);
  const tests = command.preconditions.map(({ test }) => test);
  if ([...tests, ...command.steps.map(({ text }) => text)].map(sketch).some(leaves))
    note(`'${name}' leaves a command behind with &. Make always starts it, and Task may end first`);
  if (
    command.sources.length &&
    (node.textAt('method') ?? file.top.textAt('method')) === 'timestamp'
  )
    note(byContent(name));
}
