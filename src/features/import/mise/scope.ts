// What mise's templates can name, and the environment that a table gives.
import { known, pick, testOf, text, type Datum } from '../description/data.ts';
import { outputIn, printed, type Host } from '../description/helpers.ts';
import type { Description, Value, Variable } from '../description/types.ts';
import {
  apply,
  CWD,
  either,
  join,
  joinAll,
  NO,
  outside,
  ROOT,
  trimmed,
  under,
  use,
  variableOf,
} from '../description/values.ts';
import { withHoles } from '../shell/words.ts';
import { at, attempt, cannot } from '../source.ts';
import type { Arguments } from './filters.ts';
import { render } from './template.ts';
import { isTable, type Located } from './toml.ts';
import type { Usage } from './usage.ts';

const XDG: Readonly<Record<string, string>> = {
  cache: '.cache',
  config: '.config',
  data: '.local/share',
  state: '.local/state',
};

export interface Environment {
  /** One with no value takes the variable away. */
  readonly settings: { name: string; value?: Value; isBeforeFile?: boolean }[];
  readonly dotenv: Value[];
  /** Scripts that set variables. */
  readonly scripts: Value[];
}

export class Scope {
  readonly env: Map<string, Value>;
  /** The setting `env_shell_expand`. */
  expandsEnv?: boolean;
  private readonly vars: Map<string, Located | Value>;

  constructor(
    private readonly description: Description,
    private readonly host: Host,
    private readonly outer?: Scope,
    private readonly task?: { readonly name: string; readonly usage: Usage },
  ) {
    this.env = new Map(outer?.env);
    this.vars = new Map();
  }

  inTask(name: string, usage: Usage): Scope {
    return new Scope(this.description, this.host, this, { name, usage });
  }

  addVars(table?: Located): void {
    for (const [name, one] of table?.entries() ?? []) this.vars.set(name, one);
  }

  /** Each is worked out when it is first read. */
  variable(name: string): Value {
    const found = this.vars.get(name);
    if (!found) return this.outer?.variable(name) ?? NO;
    if (Array.isArray(found)) return found;
    const where = found as Located;
    this.vars.delete(name);
    try {
      const value = this.render(where.get('value') ?? where, name);
      this.vars.set(
        name,
        use({ name, value, role: 'plain', owner: this.task?.name, comments: where.comments }),
      );
    } finally {
      if (!this.vars.has(name)) this.vars.set(name, found);
    }
    return this.variable(name);
  }

  /** The `vars` that run a command. One that cannot be translated stops only the tasks that read it. */
  commandVars(): Variable[] {
    return [...this.vars].flatMap(([name, one]) => {
      if (Array.isArray(one)) return variableOf(one) ?? [];
      const { value, place } = one as Located;
      const read = (): Value => (/\bexec\(/.test(String(value)) ? this.variable(name) : NO);
      return variableOf(attempt(place, read, () => NO)) ?? [];
    });
  }

  render(where: Located, hint = 'command', template = where.string()): Value {
    const { notes } = this.description;
    return at(where.place, () =>
      render(template, {
        get: (path) => this.get(path),
        call: (name, args) => this.call(name, args, hint),
        leaveOutWindows: () =>
          void notes.push({ place: where.place, text: 'a branch for Windows is left out' }),
      }),
    );
  }

  /** Reads `[env]`. `hold` gives what later templates see of a value. */
  environment(
    table: Located | undefined,
    hold: (name: string, value: Value, where: Located) => Value = (_, value) => value,
  ): Environment {
    const found: Environment = { settings: [], dotenv: [], scripts: [] };
    const set = (name: string, value: Value, where: Located): void => {
      this.env.set(name, hold(name, value, where));
      found.settings.push({ name, value });
    };
    for (const [name, one] of table?.items().flatMap((item) => item.entries()) ?? [])
      at(one.place, () => {
        if (one.get('redact')?.value)
          this.description.notes.push({
            place: one.place,
            text: `the output no longer hides ${name}`,
          });
        if (name === '_') this.directives(one, found, set);
        else if (one.value === false) found.settings.push({ name });
        else if (one.get('default'))
          set(name, apply('setOr', name, this.render(one.get('default') as Located, name)), one);
        else if (one.get('required') && !one.get('value'))
          set(name, apply('or', outside(name), apply('error', `${name} is not set`)), one);
        else set(name, this.setting(name, one), one);
      });
    return found;
  }

  private setting(name: string, given: Located): Value {
    const value = this.render(
      isTable(given.value) ? (given.get('value') ?? cannot(`the value of ${name}`)) : given,
      name,
    );
    const expands = (this.outer ?? this).expandsEnv;
    if (expands === undefined && /\$[{A-Za-z_]/.test(withHoles(value)))
      this.description.notes.push({
        place: given.place,
        text: `the $ in ${name} stays text, as it does unless mise has env_shell_expand`,
      });
    if (!expands) return value;
    const filled = (text: string): Value =>
      joinAll(
        text.split(/\$(\w+|\{[^}]*\})/).map((piece, index) => {
          if (index % 2 === 0) return piece;
          const [, key = '', otherwise = ''] =
            /^\{?(\w+)(?::-([^$]*))?\}?$/.exec(piece) ??
            cannot(`$${piece} in the value of ${name}`);
          return either(this.get(['env', key]).value, join(otherwise.replace(/\}$/, '')));
        }),
      );
    return joinAll(value.map((part) => (typeof part === 'string' ? filled(part) : [part])));
  }

  private directives(
    table: Located,
    found: Environment,
    set: (name: string, value: Value, where: Located) => void,
  ): void {
    const onPath = (folders: readonly Value[], where: Located): void =>
      set('PATH', joinAll([...folders, this.env.get('PATH') ?? outside('PATH')], ':'), where);
    for (const [name, given] of table.entries()) {
      const written = (name === 'python' ? given.get('venv') : given)?.items() ?? [];
      const paths = written.flatMap((one) =>
        (one.get('path') ?? one.get('paths') ?? one.get('value') ?? one).items(),
      );
      const values = paths.map((one) => {
        const value = this.render(one);
        return typeof value[0] === 'string' && value[0].startsWith('~/')
          ? join(outside('HOME'), trimmed(value, /^~/))
          : value;
      });
      const full = values.map((value) => under(ROOT, value));
      if (name === 'file') for (const setting of found.settings) setting.isBeforeFile = true;
      if (name === 'file')
        this.description.notes.push({
          place: given.place,
          text: 'the environment now wins over this file',
        });
      if (name === 'path') onPath(full, given);
      else if (name === 'source') found.scripts.push(...full);
      else if (
        name === 'file' &&
        values.some((value) => /\.(?:json|ya?ml|toml)$/.test(String(value.at(-1))))
      )
        cannot('an environment file that is not in the form NAME=value');
      else if (name === 'file') found.dotenv.push(...values.map((value) => join(value, '?')));
      else if (name !== 'python' || !full[0]) cannot(`the directive _.${name}`);
      else {
        set('VIRTUAL_ENV', full[0], given);
        onPath([join(full[0], '/bin')], given);

        this.description.notes.push({
          place: given.place,
          text: 'make uses the virtual environment, but you have to create it',
        });
      }
    }
  }

  private get([name = '', key, ...rest]: readonly string[]): Datum {
    const home = XDG[/^xdg_(\w+)_home$/.exec(name)?.[1] ?? ''];
    if (typeof home === 'string')
      return text(apply('or', outside(name.toUpperCase()), join(outside('HOME'), '/', home)));
    if (key !== undefined && !rest.length) {
      if (name === 'env') return text(this.env.get(key) ?? MISE_FOLDERS.get(key) ?? outside(key));
      if (name === 'vars') return text(this.variable(key));
      if (name === 'usage' && this.task) return this.task.usage.pasted(key);
    }
    if (name === 'mise_bin') return text('mise');
    if (name === 'config_root' || name === 'cwd') return text(name === 'cwd' ? CWD : ROOT);
    return cannot(`${[name, key, ...rest].filter(Boolean).join('.')} in a template`);
  }

  private call(name: string, args: Arguments, hint: string): Datum {
    const word = (key: string): string | undefined =>
      args.has(key) ? known(args.get(key) as Datum, `the ${key} of ${name}()`) : undefined;
    const { system, processor, cores } = this.host;
    if (/^(?:arg|option|flag)$/.test(name) && this.task) {
      const kind =
        name === 'option'
          ? 'flag'
          : name === 'flag'
            ? 'switch'
            : word('var') === 'true'
              ? 'rest'
              : 'word';
      if (name === 'flag' && !/^(?:true|false)$/.test(word('default') ?? 'false'))
        cannot('a flag() whose default is not true or false');
      const isRequired = name === 'arg' && !args.has('default') && word('required') !== 'false';
      const choices = args.get('choices')?.items?.map((one) => known(one, 'a choice'));
      return this.task.usage.declare({
        name: word('name') ?? `arg${word('i') ?? ''}`,
        kind,
        isRequired,
        default: args.get('default')?.value,
        isQuoted: true,
        short: word('short'),
        choices,
        help: word('help'),
      });
    }
    if (name === 'get_env') {
      const own = this.get(['env', word('name') ?? '']);
      return pick(testOf(own), own, args.get('default') ?? text(''));
    }
    if (name === 'exec' || name === 'read_file') {
      const command =
        args.get('command')?.value ?? join('cat ', apply('quote', args.get('path')?.value ?? NO));
      const variable: Variable = {
        name: `${hint}_output`.toUpperCase(),
        value: outputIn(NO, trimmed(command)),
        role: 'plain',
        owner: this.task?.name,
      };
      return text(use(variable));
    }
    const fact = {
      os: system,
      arch: processor,
      num_cpus: cores,
      os_family: ['unix'],
      now: ['now'],
    }[name];
    if (name === 'now' && word('timestamp') === 'true') return text(printed`date +%s`);
    return Array.isArray(fact) && !args.size ? text(fact) : cannot(`the function ${name}()`);
  }
}

export const MISE_FOLDERS: ReadonlyMap<string, Value> = new Map([
  ['MISE_CONFIG_ROOT', ROOT],
  ['MISE_PROJECT_ROOT', ROOT],
  ['MISE_ORIGINAL_CWD', CWD],
]);
