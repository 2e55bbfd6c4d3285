// make+ --audit and make +audit: builds, judges, and reports.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { statOf } from '../../model/disk.ts';
import { defaultMakefile, type Project } from '../../model/project.ts';
import { printFlags, readFlags, withoutJobserver } from '../../process/flags.ts';
import { restoreEnvironment, unpassedOptions } from '../../process/invocation.ts';
import { say } from '../../process/pipes.ts';
import { UserError } from '../../syntax/diagnostic.ts';
import { buildTraced } from './build.ts';
import { findingsOf } from './judge/findings.ts';
import { gapsOf } from './judge/gaps.ts';
import { Graph } from './judge/graph.ts';
import { modelAsWritten, Reader } from './judge/reading.ts';
import { keepSetUpFiles } from './keeping.ts';
import { asText, entriesOf, type Entry } from './report.ts';
import { whyNoTracing } from './trace/strace.ts';
import { enterFolders, readWords, refuseIdleOptions, type Words } from './words.ts';

interface Outcome {
  readonly entries: readonly Entry[];
  /** What was not audited, and why. */
  readonly gaps: readonly string[];
  readonly recipes: number;
}

/** MAKEFILES cannot hold a name with a space in it. */
function scratchFolder(): string {
  const usual = statOf(tmpdir())?.isDirectory() ? realpathSync(tmpdir()) : '';
  return mkdtempSync(
    join(/^[\w./+-]+$/.test(usual) ? usual : realpathSync('/tmp'), 'makeplus-audit-'),
  );
}

async function examine({ features, make, roots }: Project, words: Words): Promise<Outcome> {
  const refusal = whyNoTracing();
  if (refusal) return { entries: [], gaps: [refusal, 'No target was audited.'], recipes: 0 };
  const scratch = scratchFolder();
  try {
    const putBack = keepSetUpFiles(modelAsWritten(features, words));
    const files = words.makefiles.flatMap((name) => ['-f', name]);
    const build = await buildTraced(
      { make, files, words: words.others, isUnderMake: roots.length > 0 },
      scratch,
    ).finally(putBack);
    if (build.ending)
      return {
        entries: [],
        gaps: ['The audit was stopped, and no target was audited.'],
        recipes: 0,
      };
    const reader = new Reader(features);
    const graph = new Graph(build.makes, (one) => reader.read(one));
    return {
      entries: entriesOf(findingsOf(graph, build.startedAt)),
      gaps: gapsOf(build, graph),
      recipes: graph.workers.length,
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const counted = (count: number, thing: string): string =>
  `${count} ${thing}${count === 1 ? '' : 's'}`;

async function audit(project: Project, words: Words, isJson: boolean): Promise<string> {
  refuseIdleOptions(words);
  // The build's make cannot reach the jobserver of a make above.
  if (readFlags(process.env.MAKEFLAGS).options.some((word) => word.startsWith('--jobserver')))
    process.env.MAKEFLAGS = printFlags(readFlags(withoutJobserver(process.env.MAKEFLAGS)));
  const { entries, gaps, recipes } = await examine(project, words);
  process.exitCode = Number(entries.length > 0 || gaps.length > 0);
  for (const gap of gaps) say(gap);
  if (isJson)
    return JSON.stringify(
      entries.map(({ data }) => data),
      undefined,
      2,
    );
  if (entries.length)
    return `${asText(entries)}\n${counted(entries.length, 'finding')} in ${counted(recipes, 'recipe')}.`;
  if (!gaps.length && isatty(2)) say(`the audit found nothing in ${counted(recipes, 'recipe')}.`);
  return '';
}

/** For make+ --audit. */
export function auditWords({ features }: Project, given: readonly string[]): Promise<string> {
  const words = readWords(given.filter((word) => word !== '--json'));
  enterFolders(words);
  if (!words.makefiles.length && !defaultMakefile().length)
    throw new UserError('There is no Makefile here. Name one with -f, or its folder with -C.');
  const make = /^\S+$/.test(process.env.MAKE ?? '') ? (process.env.MAKE ?? '') : 'make';
  return audit(
    { features, make, roots: [], variables: new Map() },
    words,
    given.includes('--json'),
  );
}

/** For make +audit, whose options are those of the make above. */
export function auditGoals(project: Project, goals: readonly string[]): Promise<string> {
  const { files, ages } = unpassedOptions(project);
  restoreEnvironment();
  return audit(
    project,
    readWords([...files, ...ages, '--no-print-directory', '--', ...goals]),
    false,
  );
}
