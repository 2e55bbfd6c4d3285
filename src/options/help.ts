// --list, --help GOAL and --checks.
import { LIBRARY } from '../checks/library.ts';
import { nameColumn, paint, table, type Row } from '../insight/terminal.ts';
import type { Feature } from '../model/model.ts';
import { addTo } from '../model/names.ts';
import { defaultMakefile } from '../model/project.ts';
import type { Trait } from '../runtime/contract.ts';
import type { Invocation } from './feature.ts';

/** For "make+ GOAL --help", the front door has make run +help with the goal in MAKEPLUS_HELP. */
export async function list({ project, options }: Invocation): Promise<string> {
  const goal = process.env.MAKEPLUS_HELP;
  if (goal) return (await import('./explain.ts')).explain(project(), goal);
  const { listJson, listText } = await import('./list.ts');
  return options.json ? listJson(project(), options.all) : listText(project(), '', options.all);
}

/** As the front door does. */
export function goToMakefile(): void {
  const home = process.cwd();
  while (!defaultMakefile().length && process.cwd() !== '/') process.chdir('..');
  if (!defaultMakefile().length) process.chdir(home);
}

export async function helpFor({ project, options }: Invocation, goal: string): Promise<string> {
  if (!options.file) goToMakefile();
  return (await import('./explain.ts')).explain(project(), goal);
}

function headingFor(traits: readonly Trait[]): string {
  if (traits.includes('command')) return 'Commands';
  return traits.includes('remembers') ? 'Checks that remember: true when' : 'Checks: true when';
}

export function listChecks(features: readonly Feature[], json: boolean): string {
  const checks = [...LIBRARY.values()];
  const ownWords = features.flatMap((feature) => feature.words ?? []);
  if (json)
    return JSON.stringify(
      [...checks, ...ownWords].map(({ name, usage, means }) => ({
        name,
        usage,
        description: means,
      })),
      null,
      2,
    );
  const groups = new Map<string, Row[]>();
  for (const { usage, means, traits } of checks)
    addTo(groups, headingFor(traits), { name: usage, text: means });
  for (const { usage, means } of ownWords)
    addTo(groups, 'Words for targets', { name: usage, text: means });
  const column = nameColumn([...groups.values()].flat());
  return [...groups]
    .map(([title, rows]) => [paint('bold', title), ...table(rows, column)].join('\n'))
    .join('\n\n');
}
