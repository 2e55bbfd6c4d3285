// Writes a description as a Makefile.
import type { Command, Description, Parameter } from '../description/types.ts';
import { Directory, partsIn, valuesOf, variablesIn } from '../description/uses.ts';
import { apply, isNeverEmpty, use } from '../description/values.ts';
import { renameFlags } from './flags.ts';
import { Goals, inRule } from './goals.ts';
import { Graph } from './graph.ts';
import { commentLines, wrapAssignment, wrapProse, wrapRule } from './layout.ts';
import { excuseFor } from './missing.ts';
import { Names } from './names.ts';
import { macrosFor } from './operations.ts';
import { arrange } from './order.ts';
import { pastingLines } from './pasting.ts';
import { nearPath, Prerequisites } from './prerequisites.ts';
import { blockTests, conditional, Recipe } from './recipe.ts';
import { AMBIENT, exportAsSettings, READ_ONLY } from './reserved.ts';
import { spreadStops } from './stops.ts';
import { Text } from './text.ts';
import { noteCautions } from './cautions.ts';
import { Variables } from './variables.ts';

const INCLUDE = 'include $(or $(shell make+),$(error Install MakePlus first))';

const hasGroup = ({ needs }: Command): boolean => needs.some((stage) => stage.length > 1);

function readsEnvironment({ commands, variables }: Description): boolean {
  return partsIn([...commands.flatMap(valuesOf), ...variables.map(({ value }) => value)]).some(
    (part) =>
      (part.kind === 'outside' && !AMBIENT.has(part.name)) ||
      (part.kind === 'variable' && part.variable.exported === 'yielding') ||
      (part.kind === 'apply' && part.operation === 'setOr'),
  );
}

class Writer {
  private readonly text: Text;
  private readonly variables: Variables;
  private readonly prerequisites: Prerequisites;
  private readonly recipe: Recipe;
  private readonly keepsGoing: boolean;
  private group?: string;

  constructor(private readonly description: Description) {
    const directory = new Directory(description.commands);
    spreadStops(description, directory);
    exportAsSettings(description);
    noteCautions(description, directory);
    const graph = new Graph(description.commands, directory);
    arrange(graph, description.early.length > 0);
    for (const { name, place } of graph.ungrouped)
      description.notes.push({
        place,
        text: `what '${name}' needs now runs in turn, and not side by side`,
      });
    spreadStops(description, directory);
    const tests = description.commands.flatMap(valuesOf).flatMap(blockTests);
    const names = new Names(description, directory, tests);
    renameFlags(description, directory, names);
    spreadStops(description, directory);
    this.keepsGoing = description.commands.some((one) => hasGroup(one) && !one.failsFast);
    this.text = new Text(names, new Goals(description), directory, description.shell[0] === 'bash');
    this.variables = new Variables(this.text);
    this.prerequisites = new Prerequisites(this.text, this.variables, graph, description);
    this.recipe = new Recipe(this.text, description.shell);
  }

  write(): string {
    const { comments, commands, shell, tools, faults } = this.description;
    const settings = this.settings();
    const rules = commands.flatMap((command, index) =>
      this.command(command, commands[index - 1], commands[index + 1]),
    );
    const folders = [...this.prerequisites.folders].map(
      (folder) => `\n${folder}:\n\t@mkdir -p $(@D)`,
    );
    const body = [
      ...settings,
      '',
      ...rules,
      ...folders,
      '',
      ...commentLines(this.description.ending),
    ].join('\n');
    return [
      ...commentLines(comments),
      ...[
        INCLUDE,
        '${+commands}',
        ...(readsEnvironment(this.description) ? ['${+plain-env}'] : []),
        ...pastingLines(commands, this.text.names),
        `SHELL := ${shell.join(' ')}`,
        ...this.defaultGoal(),
        ...(commands.some(({ needs }) => needs.length > 1) ? ['.NOTPARALLEL:'] : []),
        ...(this.keepsGoing ? ['parallel.keep-going = yes'] : []),
        '',
      ],
      ...tools.map(({ name, version }) => `\${+tool(${name},${version})}`),
      ...faults.flatMap(({ text }) =>
        commentLines(wrapProse(`Not translated: ${text}`).map((line) => ` ${line}`)),
      ),
      ...['', ...macrosFor(body), '', body],
    ]
      .join('\n')
      .replace(/^define (?:.*\n)+?endef$|\n{3,}(?!\t)/gm, (found) =>
        found.startsWith('define') ? found : '\n\n',
      )
      .replace(/\n*$/, '\n');
  }

  private defaultGoal(): string[] {
    const { defaultGoal, commands } = this.description;
    const goal = defaultGoal === undefined ? '+help' : this.text.goals.of(defaultGoal);
    return commands[0]?.name === defaultGoal &&
      !this.prerequisites.folders.size &&
      !commands[0]?.onlyIf
      ? []
      : [`.DEFAULT_GOAL := ${goal}`];
  }

  private settings(): string[] {
    const { variables, dotenv } = this.description;
    if (dotenv.length) {
      for (const variable of variables)
        if (variable.exported === 'yielding') this.variables.declare(variable, true);
      for (const variable of variables)
        if (variable.losesToDotenv) this.variables.declare(variable);
      this.variables.declareAll(dotenv);
      const paths = dotenv.map((path) => this.variables.argument(nearPath(path), 'dotenv'));
      this.variables.add(
        paths.join() === "'.env?'" ? '${+dotenv}' : `\${+dotenv(${paths.join(',')})}`,
      );
    }
    for (const name of this.description.unset) this.variables.add(`unexport ${name}`);
    for (const variable of variables) this.variables.declare(variable);
    this.variables.declareAll(
      variablesIn(this.description.commands.flatMap(valuesOf))
        .filter(({ owner, role }) => !owner && role === 'plain')
        .map(use),
    );
    const { early } = this.description;
    this.variables.declareAll(early.map(use));
    for (const word of this.prerequisites.early(early)) this.variables.add(word);
    return this.variables.take();
  }

  private command(command: Command, before?: Command, after?: Command): string[] {
    const { name, onlyIf, aliases, group } = command;
    const goal = inRule(this.text.goals.of(name));
    this.variables.declareAll([
      ...valuesOf(command),
      ...command.parameters.map(({ variable }) => use(variable)),
    ]);
    this.variables.owner = name;
    const rule = command.fault ? this.stop(command, goal) : this.rule(command, goal);
    const heading =
      group !== this.group && !command.isPrivate ? [`##@ ${group ?? 'Other'}`, ''] : [];
    if (heading.length) this.group = group;
    const isLast = after?.name !== name;
    const elsewhere = isLast && !command.isAbsentElsewhere ? ['else', `${goal}: ; @:`] : [];
    const names = isLast
      ? aliases
          .filter((alias) => !alias.includes('*'))
          .map((alias) => inRule(this.text.goals.of(alias)))
      : [];
    const unusual = [goal, ...names].filter((one) => /[./]/.test(one) && !one.includes('%'));
    const start = [...commentLines(command.comments), ...this.variables.take()];
    return [
      ...heading,
      ...start,
      ...(unusual.length && before?.name !== name ? [`.PHONY: ${unusual.join(' ')}`] : []),
      ...(onlyIf ? [conditional(this.text, onlyIf), ...rule, ...elsewhere, 'endif'] : rule),
      ...names.map((alias) => `${alias}: ${goal}`),
      '',
    ];
  }

  private head({ description }: Command, goal: string, words: readonly string[]): string[] {
    const line = wrapRule([`${goal}:`, ...words]);
    const text = description
      .trim()
      .split('\n')
      .flatMap(wrapProse)
      .map((one) => `## ${one.replace(/\\$/, '')}`);
    const fits = text.length === 1 && `${line} ${text[0]}`.length <= 100;
    return fits ? [`${line} ${text[0]}`] : [...text, line];
  }

  private stop(command: Command, goal: string): string[] {
    const { place, text } = command.fault ?? { place: command.place, text: '' };
    const reason = `'${command.name}' was not translated from ${place.file}:${place.line}: ${text}`;
    return [
      ...commentLines(command.original.map((line) => ` ${line}`)),
      ...this.head(command, goal, []),
      `\t${this.text.of(apply('error', wrapProse(reason).join(' \\\n\t  ')), 'recipe')}`,
    ];
  }

  private rule(command: Command, goal: string): string[] {
    const { lines, isScript } = this.recipe.of(command);
    const words = this.prerequisites.of(command);
    if (isScript)
      words.splice(words.includes('|') ? words.indexOf('|') : words.length, 0, '${+script}');
    const scoped = new Set(
      variablesIn(valuesOf(command)).filter((one) => this.text.names.scoped.has(one)),
    );
    const own = [
      ...command.parameters.flatMap((parameter) => this.defaultLine(command, parameter)),
      ...[...scoped].reverse().flatMap((variable) => this.variables.definition(variable)),
      ...command.environment
        .filter(({ name }) => READ_ONLY.has(name))
        .map(
          ({ name, value, yields }) =>
            `export ${name} ${yields ? '?=' : '='} ${this.text.of(value, 'assignment')}`,
        ),
    ];
    // Without a recipe, make would look for a pattern rule or say that it has nothing to do.
    const needsRecipe =
      !lines.length &&
      (goal.includes('%') ||
        !command.needs.length ||
        words.some((one) => /\+(?:skip|changed|dir)/.test(one)));
    const optional = command.environment.flatMap((setting) =>
      setting.onlyIf
        ? [
            conditional(this.text, setting.onlyIf),
            `${goal}: ${this.prerequisites.settings(command.name, [setting]).join(' ')}`,
            'endif',
          ]
        : [],
    );
    const stopsAll = this.keepsGoing && command.failsFast && hasGroup(command);
    return [
      ...(stopsAll
        ? [`${this.text.goals.of(command.name).replaceAll(':', '$(colon)')}.keep-going = no`]
        : []),
      ...own.map((line) => `${goal}: ${line}`),
      ...optional,
      ...excuseFor(command, this.description.root),
      ...this.head(command, goal, words),
      ...(needsRecipe ? ['\t@:'] : lines),
    ];
  }

  private defaultLine(command: Command, { variable, kind, isRequired }: Parameter): string[] {
    const value = this.text.defaultOf(variable);
    const isFlag =
      kind === 'flag' || kind === 'switch' || (kind === 'named' && this.text.takesFlags(command));
    if (isRequired || isFlag || (!value.length && kind === 'rest')) return [];
    const start = `${this.text.names.of(variable)} ?=`;
    // Only an empty ?= lets an argument be empty.
    const mayBeEmpty = value.length > 0 && kind !== 'rest' && !isNeverEmpty(value);
    return [
      wrapAssignment(`${start} ${this.text.of(value, 'assignment')}`.trimEnd()),
      ...(mayBeEmpty ? [start] : []),
    ];
  }
}

/** It settles the description on the way: faults spread to callers, and notes may be added. */
export function makefileOf(description: Description): string {
  return new Writer(description).write();
}
