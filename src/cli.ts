// The make+ command: reads the arguments, runs one command, and reports failures.
import { spawnSync } from 'node:child_process';
import { version } from 'embedded';
import minimist, { type ParsedArgs } from 'minimist';
import { ASSIGNMENT, coreCommands, launcherParts } from './options/index.ts';
import type { Command } from './options/feature.ts';
import { assignmentsIn } from './process/flags.ts';
import { helpFor } from './options/help.ts';
import { FEATURES } from './features/index.ts';
import { announceOwnLoader } from './install/self.ts';
import { rejoinNames } from './model/disk.ts';
import { defaultMakefile, type Project } from './model/project.ts';
import { Refusal, render, UsageError, UserError } from './syntax/diagnostic.ts';
import { didYouMean, nearest } from './syntax/suggest.ts';
import { USAGE } from './usage.ts';

const COMMANDS = [
  ...coreCommands(FEATURES),
  ...FEATURES.flatMap((feature) => feature.commands ?? []),
];
const optionsOf = (takesValue: boolean): string[] =>
  COMMANDS.filter((command) => Boolean(command.takesValue) === takesValue).map(
    ({ option }) => option,
  );

/** Some editors add --stdio to --lsp. */
const SWITCHES = ['help', 'version', 'json', 'all', 'binary', 'stdio', ...optionsOf(false)];
/** After the first, what the loader and the plan pass. */
const VALUED = [
  'file',
  'output',
  'cache',
  'entry',
  'shared',
  'roots',
  'read',
  'make',
  ...optionsOf(true),
];

function parse(argv: string[]): ParsedArgs {
  const known = [...SWITCHES, ...VALUED, 'no-binary'];
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  // minimist takes some names, such as --constructor, for its own, so unknown ones are refused first.
  for (const word of argv.slice(0, end)) {
    const name = /^--([^=]*)/.exec(word)?.[1];
    if (name === undefined ? !word.startsWith('-') || /^-[hvf]?$/.test(word) : known.includes(name))
      continue;
    const suggestion =
      name &&
      nearest(
        name,
        known.filter((one) => new RegExp(`--${one}\\b`).test(USAGE) || one.endsWith('binary')),
      );
    throw new UsageError(
      `Unknown option '${word}'. ${didYouMean(suggestion && `--${suggestion}`, 'see make+ --help')}.`,
    );
  }
  return minimist(
    argv.map((word, index) => (word === '--graph' && index < end ? '--graph=tree' : word)),
    {
      boolean: SWITCHES,
      string: ['_', ...VALUED],
      alias: { h: 'help', v: 'version', f: 'file' },
      default: { binary: null },
    },
  );
}

function projectOf(options: ParsedArgs): Project {
  // Under make, the command line's variables come in MAKEFLAGS.
  const inherited = options.roots ? assignmentsIn(process.env.MAKEFLAGS) : [];
  const assignments = [...inherited, ...options._];
  const files: string[] = [options.file ?? []].flat();
  if (files.includes('')) throw new UsageError('-f needs the name of a file.');
  return {
    features: FEATURES,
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

function commandOf(options: ParsedArgs): Command {
  const [command, second] = COMMANDS.filter(
    ({ option }) => options[option] !== undefined && options[option] !== false,
  );
  const goal = options._.find((word) => !ASSIGNMENT.test(word));
  if (second)
    throw new UsageError(`--${command?.option} and --${second.option} cannot be used together.`);
  if (options.json && !['list', 'lint', 'checks'].includes(command?.option ?? ''))
    throw new UsageError('--json goes with --list, --lint, --audit or --checks.');
  if (options.all && command?.option !== 'list') throw new UsageError('--all goes with --list.');
  if (options.output !== undefined && command?.option !== 'import')
    throw new UsageError('--output goes with --import.');
  if (options.binary !== null && command?.option !== 'local')
    throw new UsageError('--binary goes with --local.');
  if (goal !== undefined && !command?.takesWords)
    throw new UsageError(`Unexpected '${goal}'. To build it, run make, not make+.`);
  if (!command) throw new UsageError('Say what to do, such as --list. See make+ --help.');
  return command;
}

/** Runs the features' part of the launcher. False if that leaves the words to the engine. */
function passedToMake(argv: string[]): boolean {
  const script = `${launcherParts(FEATURES)}echo >&3`;
  for (const name of ['SIGINT', 'SIGQUIT']) process.on(name, () => undefined);
  const { status, signal, output } = spawnSync(
    '/bin/sh',
    ['-c', script.replaceAll('exec ', 'exec 3>&- '), process.argv[1] ?? '', ...argv],
    {
      stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
    },
  );
  for (const name of ['SIGINT', 'SIGQUIT']) process.removeAllListeners(name);
  if (signal) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
  return !output[3]?.length;
}

async function run(argv: string[]): Promise<string> {
  if (!argv.length) return announceOwnLoader();
  // With no launcher before it, the engine has to do what that would.
  if (!argv[0]?.startsWith('--') && !process.env.MAKEPLUS_LAUNCHED && passedToMake(argv)) return '';
  delete process.env.MAKEPLUS_LAUNCHED;
  const leading = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  const owner = COMMANDS.find(
    ({ option, readsOwnWords }) => readsOwnWords && leading.includes(`--${option}`),
  );
  if (owner && !argv.some((word) => word === '--help' || word === '-h')) {
    const options = { _: argv.toSpliced(argv.indexOf(`--${owner.option}`), 1) };
    return owner.run({ options, project: () => projectOf(options) });
  }
  const options = parse(argv);
  const invocation = { options, project: () => projectOf(options) };
  const goal = options._.find((word) => !ASSIGNMENT.test(word));
  if (options.help) return goal ? helpFor(invocation, goal) : USAGE;
  if (options.version) return `MakePlus v${version}`;
  return commandOf(options).run(invocation);
}

function report(error: unknown): string {
  if (error instanceof Refusal) return render(error.diagnostic);
  const isExpected = error instanceof UserError || (error instanceof Error && 'syscall' in error);
  return `make+: ${isExpected ? '' : 'internal error: '}${error instanceof Error ? error.message : String(error)}`;
}

function fail(error: unknown): void {
  process.stderr.write(`${report(error)}\n`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

// A reader that stops early, such as head, is no failure.
// The stream is touched only to print: that changes its descriptor, for all who share it.
function print(output: string): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? 0 : 1),
  );
  process.stdout.write(`${output}\n`);
}

const argv = process.argv.slice(2);
run(argv).then(
  (output) => output && print(output),
  (error: unknown) => {
    fail(error);
    // Make cannot include a folder, so it stops. An empty answer would let it go on without its checks.
    if (!argv.length) print('/');
  },
);
