// The functions and constants of just.
import {
  absolute,
  basename,
  capitalized,
  dirname,
  edited,
  printed,
  sha256,
  uuid,
  type Host,
} from '../description/helpers.ts';
import { replaced } from '../description/patterns.ts';
import type { Operation, Value } from '../description/types.ts';
import {
  apply,
  choose,
  CWD,
  either,
  join,
  joinAll,
  knownOf,
  literalOf,
  NO,
  outside,
  ROOT,
  trimmed,
  under,
} from '../description/values.ts';
import { escapeRegExp } from '../../../syntax/text.ts';
import { pathOf } from '../shell/own-runs.ts';
import { cannot } from '../source.ts';

export interface Surroundings {
  readonly host: Host;
  /** From the project's folder, as are the others. */
  readonly folder: Value;
  readonly rootPath: string;
  readonly modulePath: string;
  readonly sourcePath: string;
  readonly moduleName: string;
}

type Fn = (...args: Value[]) => Value;

const operation =
  (name: Operation): Fn =>
  (...args) =>
    apply(name, ...args);
const known = (value: Value = NO): string =>
  knownOf(value) ?? cannot('an argument that is known only in the run');
const asWord = (test: Value): Value => choose(test, ['true'], ['false']);
const without =
  (pattern: string): Fn =>
  (text = NO) =>
    replaced([pattern], NO, text);

function environment(name: Value = NO, otherwise?: Value): Value {
  const key = known(name);
  if (/^(?:HOME|PATH|PWD)$/.test(key) || (otherwise && !otherwise.length)) return outside(key);
  return otherwise
    ? apply('setOr', key, otherwise)
    : either(outside(key), apply('error', `${key} is not set`));
}

function words(text: Value, between: string): Value {
  const apart = edited(
    edited(text, '([a-z0-9])([A-Z])', '\\1 \\2'),
    '^[^[:alnum:]]+|[^[:alnum:]]+$',
  );
  return edited(apart, '[^[:alnum:]]+', between);
}

const onWords = (template: (word: Value) => Value, text: Value): Value => {
  const item = { name: 'word', value: NO, role: 'item' } as const;
  return join([
    { kind: 'each', item, list: text, body: template([{ kind: 'variable', variable: item }]) },
  ]);
};

const FUNCTIONS: Readonly<Record<string, Fn>> = {
  os_family: () => ['unix'],
  env: environment,
  env_var: environment,
  env_var_or_default: environment,
  invocation_directory: () => CWD,
  invocation_directory_native: () => CWD,
  justfile_directory: () => ROOT,
  home_directory: () => outside('HOME'),
  just_executable: () => pathOf('just'),
  is_dependency: () => cannot('is_dependency(), as a prerequisite cannot tell'),
  just_pid: () => printed`echo $PPID`,
  uppercase: operation('upper'),
  lowercase: operation('lower'),
  capitalize: capitalized,
  kebabcase: (text = NO) => apply('lower', words(text, '-')),
  snakecase: (text = NO) => apply('lower', words(text, '_')),
  shoutykebabcase: (text = NO) => apply('upper', words(text, '-')),
  shoutysnakecase: (text = NO) => apply('upper', words(text, '_')),
  titlecase: (text = NO) => onWords(capitalized, words(text, ' ')),
  uppercamelcase: (text = NO) => apply('replace', ' ', '', onWords(capitalized, words(text, ' '))),
  quote: operation('quote'),
  replace: (text = NO, from = NO, to = NO) => apply('replace', from, to, text),
  replace_regex: (text = NO, pattern = NO, to = NO) => replaced(pattern, to, text),
  trim: operation('trim'),
  trim_start: without('^\\s+'),
  trim_end: without('\\s+$'),
  trim_start_match: (text = NO, piece = NO) => apply('withoutPrefix', piece, text),
  trim_end_match: (text = NO, piece = NO) => apply('withoutSuffix', piece, text),
  trim_start_matches: (text = NO, piece) => without(`^(${escapeRegExp(known(piece))})+`)(text),
  trim_end_matches: (text = NO, piece) => without(`(${escapeRegExp(known(piece))})+$`)(text),
  append: (suffix = NO, text = NO) => onWords((word) => join(word, suffix), text),
  prepend: (prefix = NO, text = NO) => onWords((word) => join(prefix, word), text),
  file_name: basename,
  parent_directory: dirname,
  extension: (path = NO) => without('^.*\\.')(path),
  file_stem: (path = NO) => replaced(['(.)\\.[^.]*$'], ['${1}'], basename(path)),
  without_extension: (path = NO) => replaced(['([^/])\\.[^./]*$'], ['${1}'], path),
  join: (...paths) =>
    paths.reduce((all, path) =>
      literalOf(path) && !known(path).startsWith('/')
        ? join(trimmed(all, /\/$/), '/', path)
        : under(trimmed(all, /\/$/), path),
    ),
  clean: (path = NO) =>
    literalOf(path) === undefined
      ? apply('withoutPrefix', join(ROOT, '/'), apply('absolute', path))
      : under(['.'], path).length
        ? under(['.'], path)
        : ['.'],
  error: operation('error'),
  assert: (test = NO, message = ['An assertion failed']) =>
    choose(test, NO, apply('error', message)),
  uuid,
  sha256,
  datetime: (format = NO) => printed`date ${join('+', format)}`,
  datetime_utc: (format = NO) => printed`date -u ${join('+', format)}`,
  choose: (count = NO, letters = NO) =>
    printed`LC_ALL=C tr -dc ${letters} </dev/urandom 2>/dev/null | head -c ${count}`,
  which: (name = NO) => printed`command -v ${name}`,
  require: (name = NO) =>
    either(printed`command -v ${name}`, apply('error', join(name, ' is not on PATH'))),
  style: (name) => [
    { command: '\x1b[1m', error: '\x1b[1;31m', warning: '\x1b[1;33m' }[known(name)] ??
      cannot('this style'),
  ],
};

/** For each kind of folder: XDG's variable, and its place in the home folder on Linux and on macOS. */
const HOMES: Readonly<Record<string, readonly [string, string, string]>> = {
  cache: ['CACHE', '.cache', 'Library/Caches'],
  config: ['CONFIG', '.config', 'Library/Application Support'],
  data: ['DATA', '.local/share', 'Library/Application Support'],
  executable: ['BIN', '.local/bin', '.local/bin'],
};

export function callFunction(written: string, args: readonly Value[], around: Surroundings): Value {
  const name = written.replace(/_dir(?=_native$|$)/, '_directory');
  const { host, folder, modulePath, sourcePath } = around;
  const [first = NO] = args;
  const home = HOMES[/^(\w+?)(?:_local)?_directory$/.exec(name)?.[1] ?? ''];
  if (home)
    return host.onMac(
      join(outside('HOME'), '/', home[2]),
      either(outside(`XDG_${home[0]}_HOME`), join(outside('HOME'), '/', home[1])),
    );
  const local: Record<string, () => Value> = {
    os: () => host.system,
    arch: () => host.processor,
    num_cpus: () => host.cores,
    justfile: () => absolute([around.rootPath]),
    module_file: () => absolute([modulePath]),
    source_file: () => absolute([sourcePath]),
    module_directory: () => absolute(dirname([modulePath])),
    source_directory: () => absolute(dirname([sourcePath])),
    module_path: () => join(around.moduleName),
    absolute_path: () => absolute(first, under(ROOT, folder)),
    canonicalize: () => printed`realpath ${under(folder, first)}`,
    path_exists: () => asWord(apply('exists', under(folder, first))),
    read: () => apply('output', joinAll(['cat', apply('quote', under(folder, first))], ' ')),
    sha256_file: () =>
      apply(
        'output',
        join(
          'sum=$(shasum -a 256 ',
          apply('quote', under(folder, first)),
          ') && echo "${sum%% *}"',
        ),
      ),
  };
  const work = [local, FUNCTIONS].find((table) => Object.hasOwn(table, name))?.[name];
  return (work ?? cannot(`the function ${written}()`))(...args);
}

const STYLES = 'NORMAL BOLD - ITALIC UNDERLINE - - INVERT HIDE STRIKETHROUGH'.split(' ');
const COLOURS = 'BLACK RED GREEN YELLOW BLUE MAGENTA CYAN WHITE'.split(' ');
const escape = (code: string): Value => printed`printf ${`\\033[${code}`}`;

export const CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ...STYLES.map((name, code): [string, Value] => [name, escape(`${code}m`)]),
  ...COLOURS.map((name, code): [string, Value] => [name, escape(`3${code}m`)]),
  ...COLOURS.map((name, code): [string, Value] => [`BG_${name}`, escape(`4${code}m`)]),
  ['CLEAR', printed`printf '\\033c'`],
  ['HEX', ['0123456789abcdef']],
  ['HEXLOWER', ['0123456789abcdef']],
  ['HEXUPPER', ['0123456789ABCDEF']],
  ['PATH_SEP', ['/']],
  ['PATH_VAR_SEP', [':']],
]);
