// The commands of make+ that belong to no feature.
import type { Feature } from '../model/model.ts';
import type { Command, Invocation } from './feature.ts';
import { unpack } from '../install/self.ts';
import { UsageError } from '../syntax/diagnostic.ts';
import { compile } from './compile.ts';
import { complete, completionScript, NOT_OURS, wordsOfLine } from './complete.ts';
import { list, listChecks } from './help.ts';

async function drawGraph({ options, project }: Invocation): Promise<string> {
  const { graph, GRAPH_FORMATS } = await import('./graph.ts');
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
    'all',
    'binary',
    'no-binary',
    ...commands.map(({ option }) => option),
  ];
  return features.map((feature) => feature.launcher?.(options) ?? '').join('');
}

export const coreCommands = (features: readonly Feature[]): Command[] => [
  { option: 'list', run: list },
  {
    option: 'lint',
    async run({ project, options }) {
      const { lintReport } = await import('./lint.ts');
      const { text, failed } = lintReport(project(), options.json);
      process.exitCode = Number(failed);
      return text;
    },
  },
  { option: 'graph', takesValue: true, takesWords: true, run: drawGraph },
  { option: 'licenses', run: async () => (await import('./licenses.ts')).licenses() },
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
