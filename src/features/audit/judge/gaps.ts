// Says what the audit has not seen. With any such gap, it does not pass.
import { relative } from 'node:path';
import type { Build } from '../build.ts';
import { closure, type Graph } from './graph.ts';
import type { Target } from './target.ts';

const MOST_NAMED = 20;

const HINTS: Readonly<Record<string, string>> = {
  sudo: 'A recipe ran sudo, which cannot work under a tracer. Audit goals that do without it.',
  LeakSanitizer:
    'LeakSanitizer cannot work under a tracer. Set ASAN_OPTIONS=detect_leaks=0 for the audit.',
};

const folderOf = (folder: string): string => relative('.', folder) || '.';

export function titleOf({ name, run }: Target): string {
  return `'${name}'${folderOf(run.make.folder) === '.' ? '' : ` in ${folderOf(run.make.folder)}`}`;
}

function listed(targets: readonly Target[]): string {
  const titles = [...new Set(targets.map(titleOf))];
  const more = titles.length - MOST_NAMED;
  return titles.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function failure({ touchy }: Build, { runs, workers }: Graph): string[] {
  const stopped = runs.filter(({ make }) => make.status !== 0);
  const failed = workers.filter(({ job, run }) => job?.hasFailed && stopped.includes(run));
  const wanted = closure(
    stopped.flatMap(({ goals }) => goals),
    ({ sure }) => sure,
  );
  const waiting = [...wanted].filter((one) => one.hasRecipe && !one.job && !one.isOurs);
  const missed = listed([...failed, ...waiting]) || listed(stopped.flatMap(({ goals }) => goals));
  return [
    `The build failed${failed.length ? ` at ${listed(failed)}` : ''}. Mend that, and audit again.`,
    ...[...touchy].flatMap((name) => HINTS[name] ?? []),
    missed ? `Not audited: ${missed}.` : 'No target was audited.',
  ];
}

export function gapsOf(build: Build, graph: Graph): string[] {
  if (build.broken !== undefined)
    return [
      `No target was audited, as strace gave only part of a trace${build.broken && ` (${build.broken})`}. Audit again.`,
    ];
  if (build.hasPassed && !build.makes.length)
    return ['No target was audited: the trace shows no GNU make. Set MAKE to one.'];
  const skipped = graph.workers.filter(({ declared, job }) => declared.maySkip && !job?.hasRun);
  const hiding = graph.workers.filter(({ job }) => job?.hasHiddenMake);
  const unread = [...new Set(graph.unread.map(({ folder }) => folderOf(folder)))];
  return [
    build.hasPassed ? [] : failure(build, graph),
    skipped.length
      ? `Not audited, as a check chose +skip: ${listed(skipped)}. Audit when that check lets it run.`
      : [],
    hiding.length
      ? `Not audited: the make that ${listed(hiding)} starts, as it did not get MAKEFILES. Leave that variable to it.`
      : [],
    build.hasPassed && unread.length
      ? `Not audited: the make in ${unread.join(', ')}, which gave no rules. See that "make -n" works there.`
      : [],
  ].flat();
}
