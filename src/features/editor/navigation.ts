// Where a name is defined, and where it is used.
import { resolve } from 'node:path';
import type { Location, Position, Range } from 'vscode-languageserver/node';
import { glob, statOf } from '../../model/disk.ts';
import type { Moment } from '../../model/guards.ts';
import type { ReadRule } from '../../model/model.ts';
import { isKnown, isPattern, patternOf, stemOf, withoutMarks } from '../../model/names.ts';
import { asPatternRule, rulesByTarget } from '../../model/queries.ts';
import { fileNames } from '../../syntax/text.ts';
import { canonical } from './buffers.ts';
import { homeOf, modulesIn, namesOutside } from './modules.ts';
import { foundIn, mentionAt } from './names/index.ts';
import { rangeIn, type Mention } from './names/mention.ts';
import type { Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

/** What a mention stands for: a name in the Makefile that has it, which may be a module. */
export interface Subject {
  readonly reading: Reading;
  readonly mention: Mention;
  readonly path: string;
  readonly name: string;
}

export interface Place {
  readonly path: string;
  readonly range: Range;
  readonly mention?: Mention;
}

const START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function subjectAt(
  workspace: Workspace,
  path: string,
  position: Position,
): Subject | undefined {
  const reading = workspace.readingOf(path);
  return workspace.within(reading, () => {
    const mention = mentionAt(reading, path, position);
    if (!mention) return undefined;
    const isComputed = mention.name.includes('$') && !mention.name.includes('eval');
    const expanded = isComputed ? fileNames(withoutMarks(reading.model.expand(mention.name))) : [];
    const name = expanded.length === 1 && expanded.every(isKnown) ? expanded.join() : mention.name;
    const home =
      mention.kind === 'target' ? homeOf(workspace, { reading, name }) : { reading, name };
    return { ...home, mention, path };
  });
}

export function mentionsIn(
  workspace: Workspace,
  reading: Reading,
  fits: (one: Mention) => boolean,
): Place[] {
  return workspace.within(reading, () =>
    [...reading.names.keys()].flatMap((path) =>
      foundIn(reading, path)
        .mentions.filter(fits)
        .map((mention) => ({ path, range: mention.range, mention })),
    ),
  );
}

/** The rules that name the target, those with a recipe first; or else the pattern rules that fit it. */
export function rulesFor({ model, everyBranch }: Reading, name: string): ReadRule[] {
  const own = [everyBranch, model].flatMap((one) => rulesByTarget(one).get(name) ?? []);
  const fits = (target: string): boolean => {
    const pattern = asPatternRule(target);
    const stem =
      isPattern(pattern) && patternOf(pattern) !== '%' && stemOf(patternOf(pattern), name);
    return Boolean(stem);
  };
  const all = own.length ? own : model.rules.filter(({ targets }) => targets.some(fits));
  const once = new Map(all.map((rule) => [`${rule.line.source.name}:${rule.line.first}`, rule]));
  const lacksRecipe = ({ statement }: ReadRule): number => Number(!statement.recipe.length);
  return [...once.values()].sort((one, other) => lacksRecipe(one) - lacksRecipe(other));
}

function sameAs({ mention, name }: Subject): (one: Mention) => boolean {
  return ({ kind, name: other, scope, line }) =>
    kind === mention.kind &&
    other === name &&
    (kind !== 'local' || (line === mention.line && scope === mention.scope));
}

function definitionsOf(workspace: Workspace, subject: Subject): Place[] {
  const { reading, mention, name } = subject;
  const written = mentionsIn(
    workspace,
    reading,
    (one) => one.defines === true && sameAs(subject)(one),
  );
  // A name that is computed is defined by the line that computes it.
  const placeOf = ({ line }: Moment): Place => {
    const path = reading.paths.get(line.source.name) ?? '';
    const here = written.find((one) => one.path === path && one.mention?.line.first === line.first);
    return here ?? { path, range: rangeIn(line, 0, line.raw.search(/:|$/m)) };
  };
  const files = (pattern: string): Place[] =>
    workspace.within(reading, () =>
      glob(pattern)
        .filter((path) => statOf(path)?.isFile())
        .map((path) => ({ path: canonical(resolve(path)), range: START })),
    );
  switch (mention.kind) {
    case 'target': {
      const rules = rulesFor(reading, name);
      if (written.length && rules.every(({ fromTemplate }) => fromTemplate)) return written;
      const file = rules.some(({ targets }) => targets.includes(name)) ? [] : files(name);
      return rules.length && !(file.length && !/\.o$/.test(name)) ? rules.map(placeOf) : file;
    }
    case 'variable':
      return written.length
        ? written
        : (reading.model.variables.definitions.get(name) ?? []).map(placeOf);
    case 'file':
      return files(name.replace(/\?$/, ''));
    case 'module':
      return [modulesIn(workspace, reading).get(name) ?? []]
        .flat()
        .map((path) => ({ path, range: START }));
    case 'check': {
      const folders = workspace.within(reading, () => reading.model.expand('$(MAKEPLUS_PATH)'));
      const paths = folders
        .split(':')
        .filter(Boolean)
        .map((folder) => `${folder}/${name}`);
      return (name.includes('/') ? [name] : paths).flatMap(files).slice(0, 1);
    }
    default:
      return written;
  }
}

/** The readings in which the name means the same: all that share a file which defines or names it. */
export function readingsSharing(workspace: Workspace, subject: Subject): Reading[] {
  if (subject.mention.kind === 'local') return [subject.reading];
  const readings = new Map([[subject.reading.root, subject.reading]]);
  const seen = new Set<string>();
  for (const reading of readings.values()) {
    for (const { path } of mentionsIn(workspace, reading, sameAs(subject))) {
      if (seen.has(path)) continue;
      seen.add(path);
      for (const other of workspace.readingsWith(path))
        if (!readings.has(other.root)) readings.set(other.root, other);
    }
  }
  return [...readings.values()];
}

/** Where other Makefiles name the target. Only the last part of `web:build` is its own name. */
function placesOutside(workspace: Workspace, reading: Reading, name: string): Place[] {
  return namesOutside(workspace, { reading, name })
    .flatMap((goal) =>
      mentionsIn(workspace, goal.reading, (one) => one.kind === 'target' && one.name === goal.name),
    )
    .map(({ range: { end }, ...rest }) => ({
      ...rest,
      range: { start: { ...end, character: end.character - name.length }, end },
    }));
}

export function placesOf(workspace: Workspace, subject: Subject): Place[] {
  const all = readingsSharing(workspace, subject).flatMap((reading) => [
    ...mentionsIn(workspace, reading, sameAs(subject)),
    ...(subject.mention.kind === 'target' ? placesOutside(workspace, reading, subject.name) : []),
  ]);
  const keyOf = ({ path, range: { start } }: Place): string =>
    `${path}:${start.line}:${start.character}`;
  return [...new Map(all.map((place) => [keyOf(place), place])).values()];
}

const located = (workspace: Workspace, places: Place[]): Location[] =>
  places.map(({ path, range }) => ({ uri: workspace.buffers.uriOf(path), range }));

export function definition(workspace: Workspace, path: string, position: Position): Location[] {
  const subject = subjectAt(workspace, path, position);
  return subject ? located(workspace, definitionsOf(workspace, subject)) : [];
}

export function references(
  workspace: Workspace,
  path: string,
  position: Position,
  withDefinitions: boolean,
): Location[] {
  const subject = subjectAt(workspace, path, position);
  const places = subject ? placesOf(workspace, subject) : [];
  return located(
    workspace,
    places.filter(({ mention }) => withDefinitions || !mention?.defines),
  );
}
