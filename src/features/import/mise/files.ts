// Where mise keeps a project's settings and tasks.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import type { Description } from '../description/types.ts';
import { isFile, isFolder, Source } from '../source.ts';
import { faultyLineIn, Located, readToml } from './toml.ts';

/** A later one wins. */
const CONFIGS = [
  '.config/mise/config.toml',
  '.config/mise/mise.toml',
  '.config/mise.toml',
  '.mise/config.toml',
  'mise/config.toml',
  'mise.toml',
  '.mise.toml',
];
export const TASK_FOLDERS = [
  'mise-tasks',
  '.mise-tasks',
  '.mise/tasks',
  'mise/tasks',
  '.config/mise/tasks',
];

const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder).sort() : []);

export function configsIn(root: string): string[] {
  const more = namesIn(join(root, '.config/mise/conf.d')).filter((name) => name.endsWith('.toml'));
  return [...more.map((name) => `.config/mise/conf.d/${name}`), ...CONFIGS]
    .map((name) => join(root, name))
    .filter(isFile);
}

const taskFoldersIn = (root: string): string[] =>
  TASK_FOLDERS.map((name) => join(root, name)).filter(isFolder);

export const miseSourceIn = (root: string): string | undefined =>
  configsIn(root).at(-1) ?? taskFoldersIn(root)[0];

export const hasMiseTasks = (root: string): boolean =>
  taskFoldersIn(root).length > 0 ||
  configsIn(root).some((path) => /^\s*\[?\s*(?:tasks|task_config)\b/m.test(new Source(path).text));

export function rootOf(path: string): string {
  const [known] = [...CONFIGS, ...TASK_FOLDERS]
    .filter((name) => path.endsWith(`/${name}`))
    .sort((a, b) => b.length - a.length);
  return known ? path.slice(0, -known.length - 1) || '/' : dirname(path);
}

export interface Task {
  readonly name: string;
  readonly aliases: readonly string[];
  /** A later one wins: templates, a script's header, and the task's own table. */
  readonly layers: readonly Located[];
  /** The file, if the task is one. */
  readonly script?: Source;
}

export const fieldOf = ({ layers }: Pick<Task, 'layers'>, key: string): Located | undefined =>
  layers.map((layer) => layer.get(key)).findLast(Boolean);

/** The text of the lines that start with `#MISE` or the like, each in its place. */
export function headerOf({ lines }: Source, mark: string): string {
  const pattern = new RegExp(`^(?:#|//|::)\\s*(?:${mark}|\\[${mark}\\])(?: |$)(.*)`);
  const texts = lines.map((line) => pattern.exec(line)?.[1] ?? '');
  // mise reads each by itself, so a key may come again.
  const keys = texts.map((text) =>
    mark === 'MISE' ? /^[\w.]+(?= *=.*[^[{,\s]\s*$)/.exec(text)?.[0] : undefined,
  );
  return texts
    .map((text, index) => (keys[index] && keys.indexOf(keys[index]) < index ? '' : text))
    .join('\n');
}

export class Tasks {
  private readonly found = new Map<string, Omit<Task, 'aliases'>>();
  private readonly entered = new Set<string>();

  constructor(
    private readonly description: Description,
    private readonly configs: readonly Located[],
  ) {}

  all(): Task[] {
    const { root, faults } = this.description;
    for (const config of this.configs) this.addTable(config.get('tasks'));
    const own = new Map(this.found);
    const includes = this.configs
      .map((config) => config.get('task_config')?.get('includes'))
      .findLast(Boolean);
    for (const one of includes?.items() ?? [])
      if (/::|\{\{|[*~$]/.test(one.string()))
        faults.push({
          place: one.place,
          text: `the tasks of ${one.string()}, which is no plain path in the project`,
        });
      else this.addPath(resolve(root, one.string()), []);
    if (!includes) for (const folder of taskFoldersIn(root)) this.addPath(folder, []);
    for (const [name, task] of own) {
      const other = this.found.get(name);
      if (other?.script && fieldOf(task, 'run')) continue;
      const isOverlay = other?.script && !fieldOf(task, 'file');
      this.found.set(
        name,
        isOverlay ? { ...other, layers: [...other.layers, ...task.layers] } : task,
      );
    }
    return [...this.found.values()].map((task) => {
      const aliases =
        (fieldOf(task, 'alias') ?? fieldOf(task, 'aliases'))?.items().map((one) => one.string()) ??
        [];
      return { ...task, aliases };
    });
  }

  private addTable(table?: Located): void {
    for (const [name, given] of table?.entries() ?? []) {
      const parent = given.get('extends');
      const template =
        parent &&
        this.configs
          .map((config) => config.get('task_templates')?.get(parent.string()))
          .findLast(Boolean);
      if (parent && !template)
        parent.source.refuse(parent.line, `There is no template '${parent.string()}'`);
      const isShort = typeof given.value === 'string' || Array.isArray(given.value);
      const run = isShort ? [new Located({ run: given.value }, given.source, given.line)] : [];
      this.found.set(name, { name, layers: [...(template ? [template] : []), ...run, given] });
    }
  }

  /** mise passes over a line of the header that is not TOML. */
  private header(script: Source): Located {
    const lines = headerOf(script, 'MISE').split('\n');
    for (;;) {
      const at = faultyLineIn(lines.join('\n'));
      if (at === undefined) return readToml(script, lines.join('\n'));
      // An unclosed bracket is found only at the end.
      const index = lines.slice(0, at).findLastIndex(Boolean);
      lines[index] = '';
      this.description.notes.push({
        place: script.place(index + 1),
        text: 'this is not TOML, so mise passes over it',
      });
    }
  }

  private addPath(path: string, names: readonly string[]): void {
    if (isFolder(path)) {
      if (this.entered.has(realpathSync(path))) return;
      this.entered.add(realpathSync(path));
      for (const name of namesIn(path))
        if (!name.startsWith('.')) this.addPath(join(path, name), [...names, name]);
    } else if (!isFile(path)) return;
    else if (path.endsWith('.toml')) this.addTable(readToml(new Source(path)));
    else if (statSync(path).mode & 0o111) {
      const whole = names.map((one) => one.replaceAll(':', '_')).join(':');
      const name = whole.slice(0, whole.length - extname(path).length).replace(/:_default$/, '');
      const script = new Source(path);
      const old = script.lines.findIndex((line) => /^# mise \w+=/.test(line));
      if (old >= 0)
        this.description.notes.push({
          place: script.place(old + 1),
          text: "mise no longer reads '# mise' lines, and nor does the import. Write #MISE",
        });
      const other = this.found.get(name);
      // A script for Windows gives way to any.
      if (other && /\.(?:ps1|cmd|bat)$/.test(path)) return;
      const isTaken = other && fieldOf(other, 'run');
      const own = isTaken ? whole : name;
      if (
        other &&
        !isTaken &&
        other.layers.some((layer) =>
          layer.entries().some(([key]) => key !== 'description' && key !== 'file'),
        )
      )
        this.description.notes.push({
          place: script.place(1),
          text: `'${name}' also has the settings of its TOML table, which an older mise passes over`,
        });
      if (isTaken)
        this.description.notes.push({
          place: script.place(1),
          text: `'${name}' is also a task in TOML. In the Makefile, this file is '${own}'`,
        });
      this.found.set(own, { name: own, script, layers: [this.header(script)] });
    } else if (!path.endsWith('.ps1') && /^#![^]*MISE /.test(readFileSync(path, 'latin1')))
      this.description.notes.push({
        place: { file: relative('.', path), line: 1 },
        text: 'this is not executable, so mise takes it for no task',
      });
  }
}

/** The text of each small file that a command may run or read, by its name in one of the folders. */
export function scriptsNamedIn(text: string, folders: readonly string[]): string[] {
  const names = new Set(
    text.match(/[\w.-]+(?:\/[\w.-]+)+|[\w-]+\.(?:sh|bash|py|rb|[cm]?[jt]s)\b/g),
  );
  const paths = [...names].flatMap((name) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, name.replace(/^\w+\//, ''))]),
  );
  return [...new Set(paths)]
    .filter((path) => isFile(path) && statSync(path).size < 100_000)
    .map((path) => readFileSync(path, 'latin1'));
}
