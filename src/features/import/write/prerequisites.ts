// Writes what stands after a target's colon.
import { resolve } from 'node:path';
import type { Call, Command, Parameter, Setting, Value, Variable } from '../description/types.ts';
import {
  argumentsOf,
  join,
  knownOf,
  literalOf,
  sole,
  trimmed,
  use,
  variableOf,
} from '../description/values.ts';
import { slice, withHoles } from '../shell/words.ts';
import { isFolder } from '../source.ts';
import { inRule } from './goals.ts';
import type { Graph } from './graph.ts';
import { READ_ONLY } from './reserved.ts';
import { Skips } from './skips.ts';
import { asFlag, type Text } from './text.ts';
import type { Variables } from './variables.ts';

const word = (name: string, args: readonly string[], ending = ''): string[] =>
  args.length ? [`\${+${name}(${args.join(',')})${ending}}`] : [];

/** Several expressions where one would be too long for a line. */
function words(name: string, args: readonly string[]): string[] {
  const groups: string[][] = [];
  for (const one of args) {
    const last = groups.at(-1);
    if (last && [...last, one].join().length < 80 && !isSubstitution([...last, one].join()))
      last.push(one);
    else groups.push([one]);
  }
  return groups.flatMap((group) => word(name, group));
}

/** Make reads a `:` with a later `=` as a substitution. */
const isSubstitution = (text: string): boolean => /:.*=/s.test(text);

/** A path as the Makefile would write it. */
export function nearPath(path: Value): Value {
  if (withHoles(path).startsWith('!')) return join('!', nearPath(slice(path, 1)));
  const isRooted = argumentsOf(path.slice(0, 1), 'root') && /^.(?:\/|$)/.test(withHoles(path));
  return trimmed(isRooted ? slice(path, 2) : path, /^(?:\.\/)+(?=.)/);
}

export class Prerequisites {
  /** The folders that a rule has to make. */
  readonly folders = new Set<string>();

  constructor(
    private readonly text: Text,
    private readonly variables: Variables,
    private readonly graph: Graph,
    private readonly project: { root: string; shell: readonly string[] },
  ) {}

  of(command: Command): string[] {
    const { name, sources, outputs, questions, asksFirst } = command;
    const argument = (value: Value, hint: string): string =>
      this.variables.argument(value, `${name}_${hint}`);
    const asks = questions.flatMap((text) =>
      word('confirm', [argument(trimmed(text, /\s*\??\s*$/), 'question')], '!'),
    );
    const folder = nearPath(command.folder ?? []);
    const maker = this.folderMaker(command, folder);
    const guards = [
      ...word('args', this.parameters(command)),
      ...command.tools.flatMap((tool) => word('tool', [tool.name, tool.version])),
      ...command.programs.flatMap((one) =>
        word('require-command', [one.name, one.version].filter(Boolean)),
      ),
      ...word(
        'dotenv',
        command.dotenv.map((path) => argument(nearPath(path), 'dotenv')),
      ),
      // The command of a value runs in that folder.
      ...(command.early.length ? [...maker.splice(0), ...this.early(command.early)] : []),
      ...command.required.flatMap(({ value, allowed }) =>
        this.requirement(command, value, allowed),
      ),
      ...(asksFirst ? asks : []),
    ];
    const needs = command.needs.flatMap((stage) => this.stage(command, stage));
    const place = [
      ...(folder.length && literalOf(folder) !== '.' ? word('dir', [argument(folder, 'dir')]) : []),
      ...this.settings(
        name,
        command.environment.filter(({ onlyIf }) => !onlyIf),
      ),
      ...word(
        'finally',
        command.after.map((one) => this.text.goalOf(one.name).join('')),
      ),
    ];
    const paths = (list: readonly Value[], hint: string): string[] =>
      list.map((path) =>
        this.variables.argument(nearPath(path), `${name}_${hint}`, { isWhole: false }),
      );
    const remembered = [
      ...this.list('changed', paths(sources, 'sources'), `${name}_sources`),
      ...this.list('outputs', paths(outputs, 'outputs'), `${name}_outputs`),
    ];
    const late = [
      ...maker,
      ...new Skips(this.text, this.variables, this.project.shell).of(command),
      ...(asksFirst ? [] : asks),
    ];
    if (!sources.length) return [...guards, ...needs, ...late, ...place];
    // What a task needs must not make it run.
    const first = [...needs, ...late];
    const forcing = command.forcedBy ? this.stage(command, [command.forcedBy]) : [];
    return [
      ...guards,
      ...remembered,
      ...forcing,
      ...place,
      ...(first.length ? ['|', ...first] : []),
    ];
  }

  early(variables: readonly Variable[]): string[] {
    return words('early', [...new Set(variables.map((one) => this.text.names.of(one)))]);
  }

  /** One expression, whose arguments go into a variable if they are too long for a line. */
  private list(check: string, paths: readonly string[], hint: string): string[] {
    if (paths.join().length < 80 || paths.some((path) => /['%]/.test(path)))
      return word(check, paths);
    return word(check, [`%${this.variables.hoist([paths.join(' ')], hint)}`]);
  }

  private parameters(command: Command): string[] {
    const spell = ({ variable, kind, short }: Parameter): string => {
      const name = this.text.names.of(variable);
      if (kind === 'rest') return `${name}...`;
      if (kind === 'word' || (kind === 'named' && !this.text.takesFlags(command))) return name;
      return `${short ? `-${short}/` : ''}${asFlag(name)}${kind === 'switch' ? '' : `=${this.flagDefault(variable)}`}`;
    };
    const rank = (text: string): number =>
      text.startsWith('-') ? 0 : text.endsWith('...') ? 2 : 1;
    return command.parameters.map(spell).sort((one, other) => rank(one) - rank(other));
  }

  private flagDefault(flag: Variable): string {
    const value = this.text.defaultOf(flag);
    return (
      /^[\w./@+-]*$/.exec(literalOf(value) ?? ' ')?.[0] ??
      `%${this.variables.hoist(value, `${flag.name}_default`)}`
    );
  }

  private requirement(command: Command, value: Value, allowed: readonly string[]): string[] {
    const [part, variable] = [sole(value), variableOf(value)];
    const known = knownOf(value);
    if (known && !allowed.length) return [];
    const name =
      part?.kind === 'outside'
        ? part.name
        : variable
          ? this.text.names.of(variable)
          : this.variables.hoist(value, `${command.name}_value`);
    const values = allowed.map((one) =>
      this.variables.argument(join(one), `${name}_choice`, {
        isRisky: isSubstitution(allowed.join()),
      }),
    );
    return word('require-var', [name, ...values]);
  }

  private stage(command: Command, stage: readonly Call[]): string[] {
    const goalOf = (call: Call): string => literalOf(this.text.goalOf(call.name)) ?? '';
    if (stage.length > 1) return this.list('parallel', stage.map(goalOf), `${command.name}_needs`);
    return stage.flatMap((call) => {
      if (!this.graph.isCalled(call)) return inRule(goalOf(call));
      const { words: given, rest } = this.text.wordsOf(call);
      const goal = this.text.goalOf(call.name);
      // A flag's value may be a word of its own, which needs no `=` after a goal's colon.
      const apart = (one: Value): Value[] => {
        const [flag] = /^--[\w-]+(?==\w)/.exec(withHoles(one)) ?? [];
        return flag && withHoles(goal).includes(':')
          ? [[flag], slice(one, flag.length + 1)]
          : [one];
      };
      const all = [goal, ...given.flatMap(apart)];
      const args = all.map((value, index) => {
        const isRisky =
          index > 0 &&
          withHoles(value).includes('=') &&
          isSubstitution(
            all
              .slice(0, index + 1)
              .map(withHoles)
              .join(),
          );
        return this.variables.argument(
          value,
          `${command.name}_${index ? (withHoles(value).match(/^[\w-]+(?==)/) ?? 'word') : 'goal'}`,
          { isRisky },
        );
      });
      return word('run', [
        ...args,
        ...(rest ? [this.variables.argument(use(rest), '', { isWhole: false })] : []),
      ]);
    });
  }

  settings(name: string, environment: readonly Setting[]): string[] {
    const isImplied = ({ name: key, value }: Setting): boolean => {
      const variable = variableOf(value);
      return variable?.role === 'parameter' && this.text.names.of(variable) === key;
    };
    const settings = environment.filter((one) => !isImplied(one) && !READ_ONLY.has(one.name));
    return words(
      'with',
      settings.map((setting) => {
        const isRisky = isSubstitution(withHoles(setting.value));
        const text = setting.value.length
          ? this.variables.argument(setting.value, `${name}_${setting.name}`, {
              isRisky,
              isExact: true,
            })
          : '';
        return text.replace(/^'?/, `$&${setting.name}${setting.yields ? '?' : ''}=`);
      }),
    );
  }

  private folderMaker({ name, makesFolder }: Command, folder: Value): string[] {
    const known = knownOf(folder);
    if (
      !makesFolder ||
      argumentsOf(folder, 'cwd') ||
      (known !== undefined && isFolder(resolve(this.project.root, known)))
    )
      return [];
    if (/^[\w./-]+$/.test(literalOf(folder) ?? '')) {
      this.folders.add(`${known}/.`);
      return [`${known}/.`];
    }
    this.variables.add('make-folder = mkdir -p "$1"');
    return word('make-folder', [this.variables.argument(folder, `${name}_dir`)], '!');
  }
}
