// The commands of make+ that belong to no feature.
import type { Command, Feature, Invocation } from '../feature.ts';
import { unpack } from '../install/self.ts';
import { UsageError } from '../syntax/diagnostic.ts';
import { compile } from './compile.ts';
import { complete, completionScript, NOT_OURS, wordsOfLine } from './complete.ts';
import { graph, GRAPH_FORMATS } from './graph.ts';
import { help, listChecks } from './help.ts';
import { lintReport } from './lint.ts';

function drawGraph({ options, project }: Invocation): string {
  const draw = GRAPH_FORMATS.get(options.graph);
  if (!draw)
    throw new UsageError(`Unknown graph format '${options.graph}'. Choose tree, dot or mermaid.`);
  return graph(
    project(),
    draw,
    options._.filter((word) => !ASSIGNMENT.test(word)),
  );
}

export const ASSIGNMENT = /^([^\s:=]+):*=(.*)$/s;

/** What features add to the launcher. The options are those that it has to leave to the engine. */
export function launcherParts(features: readonly Feature[]): string {
  const commands = [...coreCommands(features), ...features.flatMap((one) => one.commands ?? [])];
  const options = [
    'help',
    'version',
    'json',
    'binary',
    'no-binary',
    ...commands.map(({ option }) => option),
  ];
  return features.map((feature) => feature.launcher?.(options) ?? '').join('');
}

export const coreCommands = (features: readonly Feature[]): Command[] => [
  { option: 'list', run: ({ project, options }) => help(project(), options.json) },
  {
    option: 'lint',
    run({ project, options }) {
      const { text, failed } = lintReport(project(), options.json);
      process.exitCode = Number(failed);
      return text;
    },
  },
  { option: 'graph', takesValue: true, takesWords: true, run: drawGraph },
  { option: 'checks', run: ({ options }) => listChecks(features, options.json) },
  {
    option: 'completion',
    takesValue: true,
    run({ options }) {
      const script = completionScript(options.completion);
      if (!script) throw new UsageError('--completion needs a shell: bash, zsh or fish.');
      return script;
    },
  },
  {
    option: 'complete',
    takesValue: true,
    takesWords: true,
    run({ options }) {
      const words = options.complete.includes('line') ? wordsOfLine(options._[0] ?? '') : options._;
      const offers = complete(features, words, /make(?:\+|plus)$/.test(options.complete));
      process.exitCode = offers ? 0 : NOT_OURS;
      return offers?.join('\n') ?? '';
    },
  },
  {
    option: 'compile',
    run({ options: { cache, entry, shared, roots, read } }) {
      process.exitCode = compile({ features, cache, entry, shared, roots, read });
      return '';
    },
  },
  {
    option: 'unpack',
    takesValue: true,
    run({ options }) {
      unpack(options.unpack, launcherParts(features));
      return '';
    },
  },
];
