// --list and --checks: the tables of targets and of library checks.
import { LIBRARY } from '../checks/library.ts';
import type { Feature } from '../feature.ts';
import {
  argumentsOf,
  listTargets,
  printParameter,
  requirementOf,
  type ListedTarget,
} from '../insight/targets.ts';
import {
  nameColumn,
  paint,
  printable,
  table,
  terminalWidth,
  wrap,
  type Row,
} from '../insight/terminal.ts';
import type { Model } from '../model/model.ts';
import { addTo, isKnown } from '../model/names.ts';
import { readThisRun, type Project } from '../model/project.ts';
import { defaultGoal } from '../model/queries.ts';
import { listedPlusTargets } from '../plan/specials.ts';
import type { Trait } from '../runtime/contract.ts';

function rowOf(
  model: Model,
  { name, description, uses }: ListedTarget,
  goal: string | undefined,
): Row {
  const requirements = [...new Set(uses.flatMap((use) => requirementOf(use) ?? []))];
  const notes = [
    ...(requirements.length ? [`requires ${requirements.join(', ')}`] : []),
    ...model.features.flatMap((feature) => feature.notes?.(model, uses) ?? []),
  ];
  return {
    name: printable([name, ...argumentsOf(model, name).map(printParameter)].join(' ')),
    text: printable(`${description ?? ''}${name === goal ? ' (default)' : ''}`),
    note: printable(notes.join('; ')),
  };
}

export function help(project: Project, json: boolean): string {
  const { model } = readThisRun(project);
  const targets = listTargets(model);
  if (json)
    return JSON.stringify(
      targets.map(({ uses, ...target }) => ({
        ...target,
        checks: uses.map(({ lookup }) => lookup.written),
      })),
      null,
      2,
    );

  const goal = defaultGoal(model)?.name;
  const groups = new Map<string, Row[]>([['Targets', []]]);
  if (goal && isKnown(goal) && !targets.some(({ name }) => name === goal))
    addTo(groups, 'Targets', { name: printable(goal), text: '(default)' });
  for (const target of targets)
    addTo(groups, printable(target.group ?? 'Targets'), rowOf(model, target, goal));
  for (const { name, description } of listedPlusTargets(model))
    addTo(groups, 'MakePlus', { name, text: description });

  const column = nameColumn([...groups.values()].flat());
  const sections = [...groups]
    .filter(([, rows]) => rows.length)
    .map(([title, rows]) => [paint('bold', title), ...table(rows, column)].join('\n'));
  const advice =
    'No target has a description. Add one after its rule, as in "build: ## Compile it", or on a "## " line above. "##@ Title" starts a group.';
  if (!targets.some(({ description }) => description))
    sections.splice(-1, 0, wrap(advice, terminalWidth()).join('\n'));
  return sections.join('\n\n');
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
