// Reads one Makefile with all that it includes, without running anything.
import { basename, dirname } from 'node:path';
import { hasTrait } from '../../checks/library.ts';
import { mayHideRules } from '../../insight/lint-unseen.ts';
import { statOf, withFiles, type Files } from '../../model/disk.ts';
import { forgetMakefiles } from '../../model/makefiles.ts';
import type { Feature, Model } from '../../model/model.ts';
import { isKnown, UNKNOWN } from '../../model/names.ts';
import { DEFAULT_MAKEFILES } from '../../model/project.ts';
import { expressionOf, hasComputedIncludes } from '../../model/queries.ts';
import { thisWorld } from '../../model/read.ts';
import { walk } from '../../model/walk.ts';
import type { Line } from '../../syntax/lines.ts';
import { locate, Refusal, UserError, type Diagnostic } from '../../syntax/diagnostic.ts';
import type { Statement } from '../../syntax/statements.ts';
import { canonical } from './buffers.ts';

/** An expansion that takes longer is left unknown, so that the editor gets its answers. */
const PATIENCE_MS = 2000;
const MAX_CLIMB = 5;

export interface Reading {
  /** The Makefile's path, and the folder in which make would run it. */
  readonly root: string;
  readonly folder: string;
  /** As for +lint: the run at hand, and every branch. */
  readonly model: Model;
  readonly everyBranch: Model;
  /** The model's name for each file, by its path, and the other way round. */
  readonly names: ReadonlyMap<string, string>;
  readonly paths: ReadonlyMap<string, string>;
  /** It looks like a part of a Makefile that was not found. */
  readonly isFragment: boolean;
  /** Variables may come from a file that was not read. */
  readonly isPartial: boolean;
  /** What kept it from being read whole. */
  readonly failure?: Diagnostic;
}

const cpuTime = (): number => process.cpuUsage().user / 1000;
let allowance = 0;
let nextLook = 0;

function startClock(): void {
  allowance = cpuTime() + PATIENCE_MS;
  nextLook = performance.now() + PATIENCE_MS;
}

/** It counts the processor's time, so a busy machine gives the same answers. The wall clock is cheaper to ask. */
export function isOverdue(): boolean {
  if (performance.now() < nextLook) return false;
  const left = allowance - cpuTime();
  if (left > 0) nextLook = performance.now() + left;
  return left <= 0;
}

/** A buffer's folder may not be there yet, or no longer. */
function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch {
    process.chdir('/');
  }
}

let depth = 0;

/** The model takes paths from the current folder, as make does. Between requests, the server holds none. */
export function inFolder<Result>(folder: string, files: Files, action: () => Result): Result {
  const outer = depth++ ? process.cwd() : '/';
  enter(folder);
  startClock();
  try {
    return withFiles(files, action);
  } finally {
    depth--;
    enter(outer);
  }
}

/** `$(TOP)/rules.mk`, where a command gives TOP, is most likely here or above. That is good enough to go there. */
function withGuesses(includes: Model['includes']): Map<string, string[]> {
  const guessesFor = (name: string): string[] => {
    const rest = name.slice(name.lastIndexOf(UNKNOWN) + 1).replace(/^\//, '');
    if (isKnown(name) || !name.startsWith(UNKNOWN) || !/^\w.*\w$/.test(rest)) return [name];
    const places = Array.from({ length: MAX_CLIMB }, (_, up) => '../'.repeat(up) + rest);
    return [places.find((path) => statOf(path)?.isFile()) ?? name];
  };
  return new Map([...includes].map(([line, names]) => [line, names.flatMap(guessesFor)]));
}

function failureOf(error: unknown, line: Line, root: string): Diagnostic | undefined {
  if (error instanceof Refusal) return error.diagnostic;
  if (!(error instanceof UserError)) return undefined;
  const [message = '', mend = ''] = error.message.replace(/\.$/, '').split(/\. (?=[A-Z])/);
  const location = { ...locate(line, 'include'), file: line.source.name || root };
  return { severity: 'error', message, mend, location };
}

/** Whether another run could read something that this one has not. */
function hasBranches(model: Model): boolean {
  const differs = (statement: Statement): boolean =>
    statement.kind === 'if' ||
    (statement.kind === 'assignment' &&
      statement.operator === '?=' &&
      statement.name in process.env);
  // Only the reading of every branch refuses a file that includes itself.
  const named = [...model.includes.values()].flat();
  const [root] = model.files.keys();
  return (
    new Set([root, ...named]).size <= named.length ||
    hasComputedIncludes(model) ||
    [...model.readings.values()].some(({ statements }) => statements.some(differs)) ||
    (model.written.length > 0 &&
      [...model.files.values()].some((bytes) => /\$[({]if\s.*\$[({]\+/.test(String(bytes))))
  );
}

/** Call it in the Makefile's folder. */
export function read(root: string, features: readonly Feature[], earlier?: Reading): Reading {
  forgetMakefiles();
  const name = process.cwd() === dirname(root) ? basename(root) : root;
  const basis = { features, roots: [name], learned: [], isOverdue };
  let failure: Diagnostic | undefined;
  const tolerant = (more: Partial<Parameters<typeof walk>[0]>): Model =>
    walk({
      ...basis,
      ...more,
      onFailure: (error, line) => (failure ??= failureOf(error, line, name)),
    });

  const isFragmentBy = (model: Model): boolean =>
    !DEFAULT_MAKEFILES.includes(basename(root)) && !model.includeLine;
  const lacksFacts = (model: Model): boolean =>
    isFragmentBy(model) ||
    mayHideRules(model) ||
    model.uses.some((use) => hasTrait(expressionOf(use)?.name, 'loads'));
  // It is read twice only when an edit has changed which way is right.
  let isPartial = earlier?.isPartial ?? false;
  let model = tolerant({ world: { ...thisWorld(), isPartial } });
  if (lacksFacts(model) !== isPartial) {
    isPartial = !isPartial;
    model = tolerant({ world: { ...thisWorld(), isPartial } });
  }
  // +lint would ask make here.
  model.opaque ||= mayHideRules(model);
  const isFragment = isFragmentBy(model);
  startClock();
  const everyBranch = hasBranches(model)
    ? tolerant({ includes: withGuesses(model.includes) })
    : model;
  const all = new Set([name, ...everyBranch.files.keys(), ...model.files.keys()]);
  const paths = new Map([...all].map((one) => [one, canonical(one)]));
  const names = new Map([...paths].reverse().map(([one, path]) => [path, one]));
  return {
    root,
    folder: dirname(root),
    model,
    everyBranch,
    names,
    paths,
    isFragment,
    isPartial,
    failure,
  };
}
