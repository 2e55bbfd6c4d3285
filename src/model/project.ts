// Reads the makefiles for the run at hand, asking make where it must.
import { spawnSync } from 'node:child_process';
import { hasTrait } from '../checks/library.ts';
import { scratch, service } from '../runtime/spelling.ts';
import { UserError } from '../syntax/diagnostic.ts';
import { decode, words } from '../syntax/text.ts';
import { entriesOf, rejoinNames, statOf } from './disk.ts';
import type { Feature, Model } from './model.ts';
import { isDependencyFile, isKnown } from './names.ts';
import { expressionOf, hasComputedIncludes, lazyNames, modulesOf, namesIn } from './queries.ts';
import { thisWorld } from './read.ts';
import { walk } from './walk.ts';

/** The makefiles that a command is about, and how make was or would be run on them. */
export interface Project {
  readonly features: readonly Feature[];
  readonly roots: readonly string[];
  readonly variables: Map<string, string>;
  readonly make: string;
}

export const DEFAULT_MAKEFILES = ['GNUmakefile', 'makefile', 'Makefile'];
const ASKING_TIME_MS = 60_000;

/** Make goes by the folder's listing, so a disk that ignores case does not turn Makefile into makefile. */
export function defaultMakefile(): string[] {
  const present = DEFAULT_MAKEFILES.filter((name) => statOf(name));
  const listed = present.length > 1 ? entriesOf('.') : present;
  return present.filter((name) => listed.includes(name)).slice(0, 1);
}

function requireMakefiles({ roots }: Project): void {
  if (!roots.length)
    throw new UserError(
      'There is no Makefile here. Name one with -f, or run make+ --local to start one.',
    );
  const missing = roots.find((name) => !statOf(name)?.isFile());
  if (missing) throw new UserError(`There is no makefile ${missing}.`);
}

function isComplete(model: Model): boolean {
  return (
    !model.opaque &&
    !model.uses.some((use) => hasTrait(expressionOf(use)?.name, 'loads')) &&
    !hasComputedIncludes(model) &&
    modulesOf(model).every(({ name, path }) => isKnown(name + path)) &&
    model.rules.every(
      (rule) =>
        !rule.guard.length &&
        rule.targets.every(isKnown) &&
        namesIn(rule.prerequisites).every(isKnown),
    )
  );
}

/** The -f options that have make read the same files. */
export function makefileOptions({ roots }: Project, model: Model | undefined): string[] {
  const included = [...(model?.includes.values() ?? [])].flat();
  return roots
    .filter((name, index) => index === 0 || !included.includes(name))
    .flatMap((name) => ['-f', name]);
}

/** Whether it leads to a lazy variable, and no condition has it expanded as make reads. */
function isOnlyForChecks(model: Model, name: string): boolean {
  const leadsToLazy = (one: string): boolean =>
    lazyNames(model).has(one) ||
    model.variables
      .piecesOf(one)
      .some(({ text }) => [...lazyNames(model)].some((lazy) => text.includes(lazy)));
  const conditions = [...model.rules, ...model.uses].flatMap(({ guard }) =>
    guard.flatMap(({ tests }) => tests),
  );
  return leadsToLazy(name) && !conditions.some(({ text }) => text.includes(name));
}

/**
 * Has make read the makefiles, print some variables and stop.
 * It builds nothing, and the + goal keeps checks from running.
 */
function askMake(
  project: Project,
  model: Model,
): { facts: Map<string, string>; loaded: Map<string, string> } {
  const { variables, make } = project;
  const isAskable = (name: string): boolean =>
    /^[\w.-]+$/.test(name) && (model.namesFrom.has(name) || !isOnlyForChecks(model, name));
  const names = ['MAKEFILE_LIST', ...[...model.unknowns].filter(isAskable)];
  const loop = scratch('name');
  const { stdout } = spawnSync(
    make,
    [
      ...makefileOptions(project, model),
      '-f',
      '-',
      ...[...variables].map((pair) => pair.join('=')),
      '+makeplus',
    ],
    {
      input: [
        ...names.map((name) => `$(info <+fact>${name}=$(${name})<+end>)`),
        `$(foreach ${loop},$(value ${service('loaded-names')}),$(info <+loaded>$(${loop})=$(subst $$,$$$$,$($(${loop})))<+end>))`,
        '$(error)\n',
      ].join('\n'),
      env: { ...process.env, MAKEFLAGS: '', MFLAGS: '', MAKELEVEL: '0' },
      timeout: ASKING_TIME_MS,
      maxBuffer: Infinity,
    },
  );
  const answers = [
    ...decode(stdout ?? Buffer.alloc(0)).matchAll(/<\+(fact|loaded)>([^=]+)=(.*?)<\+end>/gs),
  ];
  const ofKind = (wanted: string): Map<string, string> =>
    new Map(
      answers
        .filter(([, kind]) => kind === wanted)
        .map(([, , name = '', value = '']) => [name, value]),
    );
  return { facts: ofKind('fact'), loaded: ofKind('loaded') };
}

/**
 * The model of the run at hand, and the files that make reads for it. Make is asked only for what cannot be worked out.
 */
export function readThisRun(project: Project): { model: Model; learned: string[] } {
  requireMakefiles(project);
  const { features, roots, variables } = project;
  const guess = walk({ features, roots, learned: [], world: thisWorld(variables) });
  if (isComplete(guess)) return { model: guess, learned: [] };
  const { facts, loaded } = askMake(project, guess);
  const listed = words(facts.get('MAKEFILE_LIST') ?? '')
    .slice(0, -1)
    .join(' ');
  const learned = rejoinNames(listed).filter((name) => !isDependencyFile(name));
  return {
    model: walk({
      features,
      roots,
      learned,
      world: thisWorld(new Map([...loaded, ...variables]), facts),
    }),
    learned,
  };
}
