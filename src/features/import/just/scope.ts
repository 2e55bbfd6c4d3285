// Works out the expressions of one module, and of its recipes.
import { dirname, relative } from 'node:path';
import { fact, Host, outputIn } from '../description/helpers.ts';
import { matches } from '../description/patterns.ts';
import type { Description, Value, Variable } from '../description/types.ts';
import {
  apply,
  argumentsOf,
  both,
  choose,
  either,
  join,
  joinAll,
  knownOf,
  literalOf,
  NO,
  not,
  outside,
  quoted,
  same,
  trimmed,
  under,
  use,
} from '../description/values.ts';
import { asMakeShell, handedTo } from '../shell/shapes.ts';
import { at, cannot, type Place, type Source } from '../source.ts';
import type { Expression } from './expressions.ts';
import { callFunction, CONSTANTS } from './functions.ts';
import { isOn, moduleTree, type Module } from './modules.ts';
import { justRun } from './own-runs.ts';
import { justfilesIn } from '../find.ts';
import { withOwnRuns, type OwnRuns } from '../shell/own-runs.ts';

/** What all the modules of one import share. */
export class Project {
  readonly host = new Host('macos', ['aarch64', 'x86_64']);
  readonly constants = new Map(
    [...CONSTANTS].map(([name, value]) => [
      name,
      literalOf(value) ? value : use(fact(name, value)),
    ]),
  );

  constructor(
    readonly description: Description,
    readonly root: Module,
  ) {}

  ownRuns(place: Place, folder: Value, owner?: string): OwnRuns {
    const { root, description } = this;
    return {
      program: 'just',
      root: description.root,
      folder,
      sourceIn: (path) => justfilesIn(path)[0],
      translate: (words, nested) => {
        const module = nested
          ? moduleTree(root).find(({ source }) => source.path === nested)
          : root;
        return module && justRun(words, module, root);
      },
      warn: (how) =>
        void description.notes.push({
          place,
          text: `${owner ? `'${owner}'` : 'this'} ${how}`,
        }),
    };
  }
}

export interface Site {
  readonly source: Source;
  /** The recipe, and its parameters so far. */
  readonly owner?: string;
  readonly locals?: ReadonlyMap<string, Value>;
  /** What a variable for a command's output is called. */
  readonly hint?: string;
}

export class Scope {
  private readonly variables = new Map<string, Variable>();
  private readonly open = new Set<string>();

  constructor(
    private readonly project: Project,
    readonly module: Module,
  ) {}

  get prefix(): string | undefined {
    return this.module.path.join(':') || undefined;
  }

  /** Where its recipes run, from the project's folder. */
  get folder(): Value {
    const own = relative(this.project.description.root, dirname(this.module.source.path));
    return under(join(own), this.setting('working-directory') ?? NO);
  }

  /** With the option that takes the command. */
  get shell(): string[] {
    return this.words('shell') ?? ['sh', '-cu'];
  }

  setting(name: string): Value | undefined {
    const setting = this.module.settings.get(name);
    if (!setting?.value || this.open.has(`set ${name}`)) return undefined;
    this.open.add(`set ${name}`);
    try {
      return this.value(setting.value, setting);
    } finally {
      this.open.delete(`set ${name}`);
    }
  }

  words(name: string): string[] | undefined {
    const setting = this.module.settings.get(name);
    if (setting?.value?.kind !== 'call') return undefined;
    return setting.value.args.map(
      (one) =>
        knownOf(this.value(one, setting)) ??
        at(setting.source.place(one.line), () => cannot(`a ${name} that is known only in the run`)),
    );
  }

  variable(name: string): Variable | undefined {
    const assignment = this.module.variables.get(name);
    if (!assignment?.value || this.variables.has(name)) return this.variables.get(name);
    const { source, line, comments } = assignment;
    if (this.open.has(name)) source.refuse(line, `The variable '${name}' is defined by itself`);
    this.open.add(name);
    try {
      const value = this.unnamed(assignment.value, { source, hint: `${name}_output` });
      const isExported =
        !this.prefix && (assignment.kind === 'export' || isOn(this.module, 'export'));
      this.variables.set(name, {
        name,
        value,
        role: 'plain',
        module: this.prefix,
        comments,
        place: source.place(line),
        exported: isExported ? 'always' : undefined,
      });
    } finally {
      this.open.delete(name);
    }
    return this.variables.get(name);
  }

  value(expression: Expression, site: Site): Value {
    const value = this.unnamed(expression, site);
    const name = (site.hint ?? 'output').replaceAll('-', '_');
    return argumentsOf(value, 'output')
      ? use({ name, value, role: 'plain', owner: site.owner, module: this.prefix })
      : value;
  }

  private unnamed(expression: Expression, site: Site): Value {
    const { text, line } = expression;
    return at(site.source.place(line), () => {
      switch (expression.kind) {
        case 'text':
          return join(text);
        case 'expanded':
          return expanded(text);
        case 'backtick':
          return this.output(
            withOwnRuns(
              trimmed(join(text)),
              this.project.ownRuns(site.source.place(line), this.folder),
            ),
          );
        case 'call':
          return this.call(expression, site);
        case 'name': {
          const variable = site.locals?.has(text) ? undefined : this.variable(text);
          const value =
            site.locals?.get(text) ?? (variable ? use(variable) : this.project.constants.get(text));
          return value ?? site.source.refuse(line, `The variable '${text}' is not defined`);
        }
      }
    });
  }

  private output(command: Value, words: readonly Value[] = []): Value {
    const { shell } = this;
    const isUsual = asMakeShell(shell)?.join(' ') === this.project.description.shell.join(' ');
    const given = joinAll(words.map(quoted), ' ');
    if (!isUsual)
      return outputIn(
        this.folder,
        join(handedTo(shell, command), ...(words.length ? [' - ', given] : [])),
      );
    return outputIn(this.folder, words.length ? join('set -- ', given, '; ', command) : command);
  }

  private call({ text: name, args, line }: Expression & { kind: 'call' }, site: Site): Value {
    const value = (index: number): Value => (args[index] ? this.value(args[index], site) : NO);
    const all = (): Value[] => args.map((_, index) => value(index));
    if (name === 'if') {
      const test = value(0);
      if (literalOf(test) !== undefined) return value(test.length ? 1 : 2);
      return choose(test, value(1), value(2));
    }
    if (/^[=!][=~]$/.test(name)) {
      const [left = NO, right = NO] = all();
      const test = name[1] === '=' ? same(left, right) : matches(right, left);
      if (!test.length && [left, right].some((side) => literalOf(side) === 'windows'))
        this.project.description.notes.push({
          place: site.source.place(line),
          text: 'a branch for Windows is left out',
        });
      return name[0] === '!' ? not(test) : test;
    }
    const operators: Record<string, () => Value> = {
      '+': () => joinAll(all()),
      '/': () => joinAll(all(), '/'),
      '&&': () => both(...all()),
      '||': () => either(...all()),
      '[': () => cannot('a list'),
      shell: () => this.output(trimmed(value(0)), all().slice(1)),
    };
    if (Object.hasOwn(operators, name)) return operators[name]?.() ?? NO;
    const defined = this.module.items.find(
      (item) => item.kind === 'function' && item.name === name,
    );
    if (defined?.kind === 'function')
      return this.value(defined.value, {
        ...site,
        source: defined.source,
        locals: new Map(defined.names.map((one, index) => [one, value(index)])),
      });
    const near = ({ path }: Source): string => relative(this.project.description.root, path);
    const { host } = this.project;
    const around = {
      host,
      folder: this.folder,
      rootPath: near(this.project.root.source),
      modulePath: near(this.module.source),
      sourcePath: near(site.source),
      moduleName: this.module.path.join('::'),
    };
    return callFunction(name, all(), around);
  }
}

/** A string in which `~` and `$NAME` are filled in. */
export function expanded(text: string): Value {
  const pieces = text.replace(/^~(?=\/|$)/, '$$HOME').split(/\$(\w+|\{[^}]*\})/);
  return joinAll(
    pieces.map((piece, index) => {
      if (index % 2 === 0) return piece;
      const [name = '', otherwise] = piece.replace(/^\{|\}$/g, '').split(':-');
      return otherwise ? apply('setOr', name, otherwise) : outside(name);
    }),
  );
}
