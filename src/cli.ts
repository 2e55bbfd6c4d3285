// The make+ command: reads the arguments, runs one command, and reports failures.
import { version } from 'embedded';
import minimist, { type ParsedArgs } from 'minimist';
import { compile } from './commands/compile.ts';
import { complete, completionScript, NOT_OURS } from './commands/complete.ts';
import { graph, GRAPH_FORMATS } from './commands/graph.ts';
import { help, listChecks } from './commands/help.ts';
import { lintReport } from './commands/lint.ts';
import { bundleLocally } from './commands/local.ts';
import { update } from './commands/update.ts';
import { watch } from './commands/watch.ts';
import { announceOwnLoader, unpack } from './install/self.ts';
import { rejoinNames } from './model/disk.ts';
import { defaultMakefile, type Project } from './model/project.ts';
import { Refusal, render, UserError } from './syntax/diagnostic.ts';
import { didYouMean, nearest } from './syntax/suggest.ts';
import { USAGE } from './usage.ts';

class UsageError extends Error {}

const SWITCHES = ['help', 'version', 'list', 'lint', 'checks', 'local', 'update', 'json', 'binary'];
/** What the launcher, the loader and the install scripts pass. */
const INTERNAL = [
  'unpack',
  'cache',
  'entry',
  'shared',
  'roots',
  'read',
  'make',
  'watch',
  'complete',
];
const COMMANDS = [
  'list',
  'lint',
  'graph',
  'checks',
  'local',
  'update',
  'completion',
  'compile',
  'unpack',
  'watch',
  'complete',
];
const ASSIGNMENT = /^([^\s:=]+):*=(.*)$/s;

function parse(argv: string[]): ParsedArgs {
  const known = [...SWITCHES, 'graph', 'file', 'completion', 'no-binary', 'compile', ...INTERNAL];
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  // minimist takes some names, such as --constructor, for its own, so unknown ones are refused first.
  for (const word of argv.slice(0, end)) {
    const name = /^--([^=]*)/.exec(word)?.[1];
    if (name === undefined ? !word.startsWith('-') || /^-[hvf]$/.test(word) : known.includes(name))
      continue;
    const suggestion = name && nearest(name, known.slice(0, known.indexOf('compile')));
    throw new UsageError(
      `Unknown option '${word}'. ${didYouMean(suggestion && `--${suggestion}`, 'see make+ --help')}.`,
    );
  }
  return minimist(
    argv.map((word, index) => (word === '--graph' && index < end ? '--graph=tree' : word)),
    {
      boolean: [...SWITCHES, 'compile'],
      string: ['_', 'graph', 'file', 'completion', ...INTERNAL],
      alias: { h: 'help', v: 'version', f: 'file' },
      default: { binary: null },
    },
  );
}

function projectOf(options: ParsedArgs): Project {
  // Under make, the command line's variables come in MAKEFLAGS.
  const inherited = options.roots
    ? (/(?:^| )-- (.*)/s.exec(process.env.MAKEFLAGS ?? '')?.[1]?.match(/(?:\\.|\S)+/gs) ?? [])
    : [];
  const assignments = [
    ...inherited.map((word) => word.replace(/\\(.)/gs, '$1').replaceAll('$$', '$')),
    ...options._,
  ];
  const files: string[] = [options.file ?? []].flat();
  if (files.includes('')) throw new UsageError('-f needs the name of a file.');
  return {
    roots: options.roots ? rejoinNames(options.roots) : files.length ? files : defaultMakefile(),
    variables: new Map(
      assignments.flatMap((word) => {
        const [, name, value = ''] = ASSIGNMENT.exec(word) ?? [];
        return name ? [[name, value] as const] : [];
      }),
    ),
    make: options.make || 'make',
  };
}

function commandOf(options: ParsedArgs, goals: string[]): string | undefined {
  const [command, second] = COMMANDS.filter(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (second) throw new UsageError(`--${command} and --${second} cannot be used together.`);
  if (options.json && !['list', 'lint', 'checks'].includes(command ?? ''))
    throw new UsageError('--json goes with --list, --lint or --checks.');
  if (options.binary !== null && command !== 'local')
    throw new UsageError('--binary goes with --local.');
  if (goals.length && !['graph', 'watch', 'complete'].includes(command ?? ''))
    throw new UsageError(`Unexpected '${goals[0]}'. To build it, run make, not make+.`);
  return command;
}

function run(argv: string[]): string {
  if (!argv.length) return announceOwnLoader();
  const options = parse(argv);
  if (options.help) return USAGE;
  if (options.version) return `MakePlus v${version}`;
  const goals = options._.filter((word) => !ASSIGNMENT.test(word));
  switch (commandOf(options, goals)) {
    case 'list':
      return help(projectOf(options), options.json);
    case 'checks':
      return listChecks(options.json);
    case 'local':
      return bundleLocally(projectOf(options), options.binary ?? undefined);
    case 'update':
      return update(projectOf(options));
    case 'lint': {
      const { text, failed } = lintReport(projectOf(options), options.json);
      process.exitCode = Number(failed);
      return text;
    }
    case 'graph': {
      const draw = GRAPH_FORMATS.get(options.graph);
      if (!draw)
        throw new UsageError(
          `Unknown graph format '${options.graph}'. Choose tree, dot or mermaid.`,
        );
      return graph(projectOf(options), draw, goals);
    }
    case 'watch':
      watch(projectOf({ ...options, _: [] }), options._).catch(fail);
      return '';
    case 'completion': {
      const script = completionScript(options.completion);
      if (!script) throw new UsageError('--completion needs a shell: bash, zsh or fish.');
      return script;
    }
    case 'complete': {
      const offers = complete(options._);
      process.exitCode = offers ? 0 : NOT_OURS;
      return offers?.join('\n') ?? '';
    }
    case 'compile':
      process.exitCode = compile({
        cache: options.cache,
        entry: options.entry,
        shared: options.shared,
        roots: options.roots,
        read: options.read,
      });
      return '';
    case 'unpack':
      unpack(options.unpack);
      return '';
    default:
      throw new UsageError('Say what to do, such as --list. See make+ --help.');
  }
}

function report(error: unknown): string {
  if (error instanceof Refusal) return render(error.diagnostic);
  const isExpected =
    error instanceof UserError ||
    error instanceof UsageError ||
    (error instanceof Error && 'syscall' in error);
  return `make+: ${isExpected ? '' : 'internal error: '}${error instanceof Error ? error.message : String(error)}`;
}

function fail(error: unknown): void {
  process.stderr.write(`${report(error)}\n`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

// A reader that stops early, such as head, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : 1),
);

const argv = process.argv.slice(2);
try {
  const output = run(argv);
  if (output) process.stdout.write(`${output}\n`);
} catch (error) {
  fail(error);
  // Make cannot include a folder, so it stops. An empty answer would let it go on without its checks.
  if (!argv.length) process.stdout.write('/\n');
}
