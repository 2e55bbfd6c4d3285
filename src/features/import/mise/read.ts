// Reads mise's tasks, with its environment and its tools.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join as joinPath, relative } from 'node:path';
import { Host } from '../description/helpers.ts';
import {
  newDescription,
  type Description,
  type Tool,
  type Value,
  type Variable,
} from '../description/types.ts';
import { withEffects } from '../description/uses.ts';
import { join, joinAll, use, variableOf } from '../description/values.ts';
import { asMakeShell } from '../shell/shapes.ts';
import { attempt, isFile, Source, type Remark } from '../source.ts';
import { configsIn, rootOf, Tasks } from './files.ts';
import { Needs } from './needs.ts';
import { Scope } from './scope.ts';
import { noteSettings } from './settings.ts';
import { TaskReader } from './task.ts';
import { Located, readToml } from './toml.ts';
import { pinsOf } from './tools.ts';

/** `.tool-versions`, as if it were a table. */
function listedTools(root: string): Located[] {
  const path = joinPath(root, '.tool-versions');
  const source = isFile(path) ? new Source(path) : undefined;
  return (source?.lines ?? []).flatMap((line, index) => {
    const [name, ...versions] = line.replace(/#.*/, '').trim().split(/\s+/);
    return source && name && versions.length
      ? new Located({ [name]: versions }, source, index + 1)
      : [];
  });
}

/** Gives the scripts that the environment comes from besides. */
function readEnvironment(
  configs: readonly Located[],
  scope: Scope,
  description: Description,
): Value[] {
  const exported = new Map<string, Variable>();
  const hold = (name: string, given: Value, { comments }: Located): Value => {
    const earlier = exported.get(name);
    const value = joinAll(
      given.map((part) => (earlier && variableOf([part]) === earlier ? earlier.value : [part])),
    );
    const variable: Variable = { name, value, role: 'plain', comments, exported: 'always' };
    if (earlier) earlier.exported = undefined;
    exported.delete(name);
    exported.set(name, variable);
    return use(variable);
  };
  const scripts = configs.flatMap((config) => {
    const found = scope.environment(config.get('env'), hold);
    const files = ['env_file', 'dotenv'].flatMap((key) => config.get(key)?.items() ?? []);
    description.dotenv.push(...files.map((one) => join(scope.render(one), '?')), ...found.dotenv);
    description.unset.push(...found.settings.flatMap(({ name, value }) => (value ? [] : name)));
    for (const { name, isBeforeFile } of found.settings)
      Object.assign(exported.get(name) ?? {}, { losesToDotenv: isBeforeFile && name !== 'PATH' });
    return found.scripts;
  });
  description.variables.push(...exported.values());
  return scripts;
}

export function readMise(path: string): Description {
  const root = rootOf(path);
  const description = newDescription(root, ['sh', '-e']);
  const usual = configsIn(root);
  const isOwn = isFile(path) && !usual.includes(path);
  const paths = isOwn ? [...(/^\.?mise\./.test(basename(path)) ? usual : []), path] : usual;
  const configs = paths.map((one) => readToml(new Source(one)));
  const last = (...keys: string[]): Located | undefined =>
    configs
      .map((config) => keys.reduce((table: Located | undefined, key) => table?.get(key), config))
      .findLast(Boolean);
  const scope = new Scope(description, new Host('macos', ['arm64', 'x64']));
  scope.expandsEnv = last('settings', 'env_shell_expand')?.value as boolean | undefined;
  for (const config of configs) {
    scope.addVars(config.get('vars'));
    noteSettings(config, description);
  }
  const [first] = configs.at(-1)?.entries() ?? [];
  if (first && first[0] !== 'tasks') description.comments = first[1].comments;
  for (let folder = root; !existsSync(joinPath(folder, '.git')) && folder !== dirname(folder);) {
    folder = dirname(folder);
    const above = folder === homedir() ? undefined : configsIn(folder).at(-1);
    if (above)
      description.notes.push({
        place: { file: relative('.', above), line: 1 },
        text: 'mise also reads this file, and the import does not',
      });
  }
  for (const local of ['mise.local.toml', '.mise.local.toml'].map((name) => joinPath(root, name)))
    if (isFile(local) && local !== path)
      description.notes.push({
        place: { file: relative('.', local), line: 1 },
        text: 'this file is personal, and is left out',
      });
  let fault: Remark | undefined;
  const shell = (last('task_config', 'shell') ?? last('settings', 'unix_default_inline_shell_args'))
    ?.items()
    .flatMap((one) => one.string().split(/\s+/));
  description.shell = (shell && asMakeShell(shell)) ?? description.shell;
  const readShared = (): Value[] => {
    const found = readEnvironment(configs, scope, description);
    // mise has Bash read these.
    if (found.length && !shell) description.shell = ['bash', '-e'];
    return found;
  };
  const scripts = attempt(
    { file: basename(path), line: 1 },
    readShared,
    (why) => ((fault = why), []),
  );
  description.early = withEffects([...scope.commandVars(), ...description.variables]);
  const unpinned: Tool[] = [];
  const pins = [...listedTools(root), ...configs.map((config) => config.get('tools'))].flatMap(
    (table) => pinsOf(table, scope, description, unpinned),
  );
  description.tools = [...new Map(pins.map((pin) => [pin.name, pin])).values()];
  const tasks = new Tasks(description, configs).all();
  const project = {
    description,
    scope,
    needs: new Needs(tasks),
    unpinned,
    folder: last('task_config', 'dir'),
    shell,
    scripts,
    fault,
  };
  description.commands = tasks.map((task) => new TaskReader(task, project).read());
  [description.defaultGoal] = project.needs.namesOf('default');
  if (fault && !tasks.length) description.faults.push(fault);
  return description;
}
