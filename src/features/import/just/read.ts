// Reads a justfile.
import { dirname } from 'node:path';
import {
  newCommand,
  newDescription,
  type Call,
  type Command,
  type Description,
  type Setting,
  type Variable,
} from '../description/types.ts';
import { withEffects } from '../description/uses.ts';
import { calling, CWD, join, literalOf, NO, same, under, use } from '../description/values.ts';
import { isPathOf, type OwnRuns } from '../shell/own-runs.ts';
import { asMakeShell } from '../shell/shapes.ts';
import { oneOf, attempt, cannot, type Remark } from '../source.ts';
import { stepsOf } from './body.ts';
import {
  attributeOf,
  isOn,
  moduleTree,
  readModule,
  recipesAt,
  refuseCircles,
  systemsOf,
  type Module,
} from './modules.ts';
import { nameIn } from './own-runs.ts';
import { isOption, isSwitch, readParameters } from './parameters.ts';
import type { Dependency, Recipe } from './parse.ts';
import { Project, Scope, type Site } from './scope.ts';

const SETTINGS = oneOf(`
  allow-duplicate-recipes allow-duplicate-variables default-list default-script dotenv-filename
  dotenv-load dotenv-override dotenv-path dotenv-required export fallback guards ignore-comments
  indentation lazy minimum-version no-cd no-exit-message positional-arguments quiet script-interpreter
  shell tempdir unstable windows-powershell windows-shell working-directory`);
const ATTRIBUTES = oneOf(`
  arg confirm default doc env exit-message extension group linux macos unix windows freebsd netbsd
  openbsd android dragonfly metadata no-cd no-exit-message no-quiet parallel positional-arguments
  private script shell working-directory`);

class Reader {
  private readonly description: Description;
  private readonly project: Project;
  private readonly root: Module;

  constructor(path: string) {
    this.description = newDescription(dirname(path), ['sh', '-u']);
    this.root = readModule(path, this.description);
    this.project = new Project(this.description, this.root);
  }

  read(): Description {
    const { description, root } = this;
    const comments =
      root.items[0]?.source === root.source ? (root.items[0].comments as (string | null)[]) : [];
    description.comments = comments.splice(
      0,
      root.items[0]?.kind === 'set' ? Infinity : comments.indexOf(null) + 1,
    );
    refuseCircles(root);
    for (const module of moduleTree(root)) this.readModule(module);
    const first = this.defaultOf(root);
    description.defaultGoal = first && !isOn(root, 'default-list') ? first.name : undefined;
    return description;
  }

  private defaultOf({ recipes, source }: Module): Recipe | undefined {
    return (
      recipes.find((one) => attributeOf(one, 'default')) ??
      recipes.find((one) => one.source === source) ??
      recipes[0]
    );
  }

  private readModule(module: Module): void {
    const { description } = this;
    const scope = new Scope(this.project, module);
    const shared: Partial<Command> = {};
    attempt(
      module.source.place(1),
      () => Object.assign(shared, this.settings(scope)),
      (fault) => Object.assign(shared, { fault }),
    );
    const read: Variable[] = [];
    for (const [name, { source, line, kind }] of module.variables) {
      const fail = (fault: Remark): undefined =>
        void (kind === 'export' ? (shared.fault ??= fault) : undefined);
      const variable = attempt(source.place(line), () => scope.variable(name), fail);
      if (variable) read.push(variable);
      if (variable && !module.parent) description.variables.push(variable);
      if (variable?.exported && isPathOf('just', variable.value))
        description.notes.push({
          place: source.place(line),
          text: `whatever runs $${name} still runs just`,
        });
    }
    if (!isOn(module, 'lazy'))
      description.early.push(...withEffects(read.sort((a, b) => (a.name < b.name ? -1 : 1))));
    for (const recipe of module.recipes)
      description.commands.push(this.command(recipe, scope, shared));
    for (const item of module.items) {
      if (item.kind !== 'alias') continue;
      const [found] = recipesAt(module, item.target.split('::'));
      if (!found && !module.leftOut.has(item.target) && !description.faults.length)
        item.source.refuse(item.line, `The alias '${item.name}' names no recipe`);
      if (!found)
        description.notes.push({
          place: item.source.place(item.line),
          text: `the alias '${item.name}' has no recipe here, and is left out`,
        });
      else this.aliases.push([nameIn(found.module, found.recipe.name), nameIn(module, item.name)]);
    }
    const first = this.defaultOf(module);
    if (first && module.parent)
      this.aliases.push([nameIn(module, first.name), module.path.join(':')]);
    for (const command of description.commands)
      command.aliases = this.aliases.flatMap(([name, alias]) =>
        name === command.name ? alias : [],
      );
  }

  private readonly aliases: [name: string, alias: string][] = [];
  private readonly exports = new Map<Module, Setting[]>();

  /** What the module's settings give each of its commands. */
  private settings(scope: Scope): Partial<Command> {
    const { module } = scope;
    const { description } = this;
    for (const item of module.items) {
      const place = item.source.place(item.line);
      if (item.kind === 'unexport') description.unset.push(item.name);
      if (item.kind !== 'set') continue;
      if (!SETTINGS.has(item.name) && item.value?.text !== 'false')
        return { fault: { place, text: `the setting ${item.name}` } };
      if (item.name.startsWith('windows-'))
        description.notes.push({ place, text: 'a setting for Windows is left out' });
      if (item.name === 'dotenv-override')
        description.faults.push({
          place,
          text: 'dotenv-override. The environment now wins over the file',
        });
      if (item.name === 'fallback')
        description.notes.push({
          place,
          text: 'make does not look for a goal in the folders above',
        });
    }
    const shell = asMakeShell(scope.shell) ?? ['sh'];
    if (!module.parent) description.shell = shell;
    const [path, filename] = ['dotenv-path', 'dotenv-filename'].map((name) => scope.setting(name));
    const loads =
      path ??
      filename ??
      (isOn(module, 'dotenv-load') || isOn(module, 'dotenv-required') ? ['.env'] : undefined);
    const dotenv = loads
      ? [
          join(
            under(module.parent ? scope.folder : NO, loads),
            isOn(module, 'dotenv-required') ? '' : '?',
          ),
        ]
      : [];
    if (!module.parent) return ((description.dotenv = dotenv), {});
    const own = [...module.variables.values()].flatMap(({ name, kind }) => {
      const variable =
        kind === 'export' || isOn(module, 'export') ? scope.variable(name) : undefined;
      return variable && /^\w+$/.test(name) ? { name, value: use(variable) } : [];
    });
    const environment = [
      ...(this.exports.get(module.parent) ?? []).filter(({ name }) => !module.variables.has(name)),
      ...own,
    ];
    this.exports.set(module, environment);
    return {
      dotenv,
      environment,
      shell: shell.join() === description.shell.join() ? undefined : shell,
    };
  }

  private command(recipe: Recipe, scope: Scope, shared: Partial<Command>): Command {
    const { source, line, name, body } = recipe;
    const [doc, group] = ['doc', 'group'].map((one) => attributeOf(recipe, one));
    const isPrivate = name.startsWith('_') || Boolean(attributeOf(recipe, 'private'));
    const comments = [...recipe.comments];
    const written =
      doc || isPrivate || comments.at(-1) === null
        ? doc?.args[0]?.text
        : comments.pop()?.replace(/^#+/, '');
    const systems = systemsOf(recipe);
    const command = newCommand(nameIn(scope.module, name), source.place(line), {
      ...shared,
      environment: [...(shared.environment ?? [])],
      dotenv: [...(shared.dotenv ?? [])],
      isPrivate,
      original: source.excerpt(line, body.at(-1)?.line ?? line),
      description: isPrivate ? '' : (written ?? '').trim(),
      comments: isPrivate && written ? [...comments, ` ${written}`] : comments,
      group: scope.prefix ?? group?.args[0]?.text,
      ...(systems.length === 1 && {
        onlyIf: same(this.project.host.system, systems),
        isAbsentElsewhere: true,
      }),
    });
    attempt(
      command.place,
      () => this.fill(command, recipe, scope),
      (fault) => void (command.fault ??= fault),
    );
    return command;
  }

  private fill(command: Command, recipe: Recipe, scope: Scope): void {
    const { locals, positional } = readParameters(command, recipe, scope);
    const site = { source: recipe.source, owner: command.name, locals };
    const calls = (all: readonly Dependency[]): Call[] =>
      all.map((one) => this.call(one, recipe, scope, site));
    const [before, after] = [calls(recipe.before), calls(recipe.after)];
    command.needs =
      attributeOf(recipe, 'parallel') && before.length ? [before] : before.map((call) => [call]);
    command.folder = isOn(scope.module, 'no-cd') ? CWD : scope.folder;
    for (const { name, args } of recipe.attributes) {
      const [first, second = NO] = /^(?:confirm|env|working-directory)$/.test(name)
        ? args.map((one) => scope.value(one, site))
        : [];
      if (!ATTRIBUTES.has(name)) cannot(`the attribute [${name}]`);
      if (name === 'confirm')
        Object.assign(command, { questions: [first ?? [`Run ${recipe.name}`]], asksFirst: true });
      if (name === 'env')
        command.environment.push({
          name: literalOf(first ?? NO) ?? cannot("a variable's name that is known only in the run"),
          value: second,
        });
      if (name === 'working-directory') command.folder = under(scope.folder, first ?? NO);
      if (name === 'no-cd') command.folder = CWD;
    }
    const runs = (line: number): OwnRuns =>
      this.project.ownRuns(recipe.source.place(line), command.folder ?? NO, command.name);
    Object.assign(command, stepsOf({ recipe, scope, site, runs, positional }));
    const later: Call[] = [];
    for (const call of after) later.push({ ...call, isAnew: true, follows: [...later] });
    command.steps.push(...later.map((call) => ({ text: calling(call) })));
  }

  private call({ path, args }: Dependency, caller: Recipe, scope: Scope, site: Site): Call {
    const [found] = recipesAt(scope.module, path.split('::'));
    const refuse = (message: string): never => caller.source.refuse(caller.line, message);
    if (!found && this.description.faults.length)
      cannot(`it needs '${path}', which is in no file that was read`);
    if (!found) return refuse(`'${caller.name}' needs '${path}', which is no recipe`);
    const { module, recipe } = found;
    const { parameters } = recipe;
    const least = parameters.filter((one) => !one.default && one.sign !== '*').length;
    if (args.length < least || (args.length > parameters.length && !parameters.at(-1)?.sign))
      refuse(`'${path}' does not take ${args.length} arguments`);
    const values = args.map((one) => scope.value(one, site));
    const words = values.flatMap((value, index) => {
      const { name } = parameters[Math.min(index, parameters.length - 1)] ?? { name: '' };
      if (isSwitch(recipe, name) && value.length)
        cannot(`a value for the switch '${name}' of '${path}'`);
      return isOption(recipe, name) ? { key: name, value } : { value };
    });
    return { name: [nameIn(module, recipe.name)], words };
  }
}

export const readJustfile = (path: string): Description => new Reader(path).read();
