// The names in a Makefile and all that it includes.
import type { Position } from 'vscode-languageserver/node';
import { hasTrait, LIBRARY } from '../../../checks/library.ts';
import type { Model } from '../../../model/model.ts';
import { expressionOf, remembered } from '../../../model/queries.ts';
import { withAwaited, wordOf } from '../../../model/words.ts';
import { bodiesOf } from '../../../plan/inline.ts';
import type { Statement } from '../../../syntax/statements.ts';
import type { Reading } from '../reading.ts';
import { namesInFile } from './in-file.ts';
import type { Found } from './in-text.ts';
import { covers, type Context, type Mention } from './mention.ts';
import { vocabulary } from './pieces.ts';

export const contextOf = remembered((model: Model): Context => {
  const { variables, targetAssignments } = model;
  const defined = new Set([
    ...variables.definitions.keys(),
    ...targetAssignments.map(({ assignment }) => assignment.name),
  ]);
  const expressions = model.written.flatMap((one) => withAwaited(model, expressionOf(one)));
  const checks = new Set(
    expressions
      .filter((one) => defined.has(one.name) && !wordOf(model, one))
      .map(({ name }) => name)
      .filter((name) => !LIBRARY.has(name) || bodiesOf(model, name).length),
  );
  const texts = [...model.files.values()].map(String).join('\n');
  const templates = new Set(
    [...texts.matchAll(/\$[({]eval\s+\$[({](?:call\s+|value\s+)?([^\s,)}]+)/g)].map(
      ([, name]) => name,
    ),
  );
  const lists = variables.withSources(model.namesFrom);
  const taken = model.features.flatMap((feature) => feature.variables?.(model) ?? []);
  const exported = new Set([
    ...model.exported,
    ...(expressions.some(({ name }) => hasTrait(name, 'takes')) ? taken : []),
  ]);
  for (const name of taken) defined.add(name);
  return {
    known: vocabulary(model.features),
    isInlineCheck: (name) => checks.has(name),
    isTemplate: (name) => templates.has(name),
    isList: (name) => lists.has(name),
    isExported: (name) => exported.has(name) || (model.exportsAll && defined.has(name)),
    isDefined: (name) => defined.has(name),
  };
});

export function statementsOf(
  { model, everyBranch, names }: Reading,
  path: string,
): readonly Statement[] {
  const name = names.get(path) ?? '';
  return (everyBranch.readings.get(name) ?? model.readings.get(name))?.statements ?? [];
}

const indexes = new WeakMap<Reading, Map<string, Found>>();

/** Call it in the reading's folder. */
export function foundIn(reading: Reading, path: string): Found {
  const index = indexes.get(reading) ?? new Map<string, Found>();
  const found =
    index.get(path) ?? namesInFile(statementsOf(reading, path), contextOf(reading.everyBranch));
  indexes.set(reading, index.set(path, found));
  return found;
}

/** The innermost name at the cursor. One that the cursor only touches at its end comes second. */
export function mentionAt(
  reading: Reading,
  path: string,
  { line, character }: Position,
): Mention | undefined {
  const { mentions } = foundIn(reading, path);
  const text = mentions[0]?.line.source.physicalLines[line] ?? '';
  // On a reference's opening, the name inside is meant.
  const sign = Math.max(text.lastIndexOf('$', character), text.lastIndexOf('%', character));
  const opening = /^(?:\$[({]\+(?![DF]?[)}])!?|\$[({]?|%\(?)/.exec(text.slice(sign))?.[0] ?? '';
  const position = { line, character: Math.max(character, sign + opening.length) };
  const sizeOf = ({ range: { start, end } }: Mention): number =>
    (end.line - start.line) * 1e4 +
    end.character -
    start.character +
    (end.character === position.character ? 0.5 : 0);
  const here = mentions.filter(({ range }) => covers(range, position));
  return here.sort((one, other) => sizeOf(one) - sizeOf(other))[0];
}
